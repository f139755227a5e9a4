export const macroModule = 'proto-ops/macro';
/** Throws as it loads, so that a file which still imports it cannot run unlowered. */
export const guardModule = 'proto-ops/guard';
export const scopeDirective = 'use proto';
export const scopeLabel = 'proto';

export type MarkerName = 'proto' | 'native';

export function isMarkerName(name: string | undefined): name is MarkerName {
  return name === 'proto' || name === 'native';
}

const gap = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n])*`;
const labelledStatement = String.raw`\{|(?:for|while|do|if|switch|try)\b|[\w$]+\s*:`;
const markerPattern = new RegExp(
  String.raw`['"](?:${macroModule}|${guardModule}|${scopeDirective})['"]|(?<![\w$.])${scopeLabel}${gap}:${gap}(?:${labelledStatement})`,
);

/** A test on the text that spares most files a parse. It can be wrong only by saying yes. */
export function mayHaveMarker(source: string): boolean {
  return markerPattern.test(source);
}

const openingDirective = new RegExp(String.raw`^${gap}['"]${scopeDirective}['"]`);
const doubtfulPattern = new RegExp(
  String.raw`['"](?:${macroModule}|${scopeDirective})['"]|(?<!\bimport ['"])${guardModule}|(?<![\w$.])${scopeLabel}(?=${gap}:)(?!${gap}:${gap}(?:${labelledStatement}))`,
);

/** Spares a parse where every marker is in a form that cannot be misused. It too can be wrong only by saying yes. */
export function mayMisuseMarker(source: string): boolean {
  return doubtfulPattern.test(source.replace(openingDirective, ''));
}
