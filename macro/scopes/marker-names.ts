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
