export const macroModule = 'proto-ops/macro';
/** Throws as it loads, so that a file which still imports it cannot run unlowered. */
export const guardModule = 'proto-ops/guard';
export const scopeDirective = 'use proto';
export const stagedDirective = 'use proto staged';
export const scopeLabel = 'proto';

export type MarkerName = 'proto' | 'native';

export function isMarkerName(name: string | undefined): name is MarkerName {
  return name === 'proto' || name === 'native';
}

export const isMarkingText = (text: string): boolean => text === scopeDirective || text === stagedDirective;

const directive = `${scopeDirective}(?: staged)?`;
const gap = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n])*`;
const labelledStatement = String.raw`\{|(?:for|while|do|if|switch|try)\b|[\w$]+\s*:`;
const markerPattern = new RegExp(
  String.raw`['"](?:${macroModule}|${guardModule}|${directive})['"]|(?<![\w$.])(${scopeLabel})${gap}:${gap}(?:${labelledStatement})`,
  'g',
);

/** Whether the position is inside an expression, where `proto:` is a key or a branch. */
function isInExpression(source: string, position: number): boolean {
  const before = source.slice(Math.max(0, position - 200), position);
  const opening = /(?:[,?]|(?:[=(,[?]|\breturn)[ \t]*\{)(\s*)$/.exec(before);
  if (!opening || !/[\r\n]/.test(opening[1]!)) return !!opening;
  // A comment can end in anything.
  const end = position - opening[1]!.length;
  return !source.slice(source.lastIndexOf('\n', end - 1) + 1, end).includes('//');
}

/** A test on the text that spares most files a parse. It can be wrong only by saying yes. */
export function mayHaveMarker(source: string): boolean {
  if (!/proto\b/.test(source)) return false;
  for (const { 1: label, index } of source.matchAll(markerPattern))
    if (!label || !isInExpression(source, index)) return true;
  return false;
}

const openingDirective = new RegExp(String.raw`^${gap}['"]${directive}['"]`);
const doubtfulPattern = new RegExp(
  String.raw`['"](?:${macroModule}|${directive})['"]|(?<!\bimport ['"])${guardModule}|(?<![\w$.])${scopeLabel}(?=${gap}:)(?!${gap}:${gap}(?:${labelledStatement}))`,
);

/** Spares a parse where every marker is in a form that cannot be misused. It too can be wrong only by saying yes. */
export function mayMisuseMarker(source: string): boolean {
  return doubtfulPattern.test(source.replace(openingDirective, ''));
}
