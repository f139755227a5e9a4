// How the markers are spelled, and two quick checks of a file's text that use those spellings. Parsing is slow and most
// files have no marker, so the integrations and the checker look at the text first.

export const macroModule = 'proto-ops/macro';
/** This module throws when it loads. The build step removes its import, so a file that has one cannot run unlowered. */
export const guardModule = 'proto-ops/guard';
export const scopeDirective = 'use proto';
export const stagedDirective = 'use proto staged';
export const scopeLabel = 'proto';

export type MarkerName = 'proto' | 'native';

export function isMarkerName(name: string | undefined): name is MarkerName {
  return name === 'proto' || name === 'native';
}

/** Whether the build step removes an import of this module, and treats the names that it imports as markers. */
export function isMarkerModule(specifier: string): boolean {
  return specifier === macroModule || specifier === guardModule;
}

/** Whether a directive with this text opens a scope. */
export function isMarkingText(text: string): boolean {
  return text === scopeDirective || text === stagedDirective;
}

// Pieces of the regular expressions below.
const eitherDirective = `${scopeDirective}(?: staged)?`;
/** Any amount of white space and comments. */
const gap = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*[\r\n])*`;
/** The word `proto`, but not as the end of a longer name or as a property. */
const labelName = String.raw`(?<![\w$.])${scopeLabel}`;
/** The colon of a label, and the start of a statement that it can mark: a block, a keyword or another label. */
const colonAndMarkable = String.raw`${gap}:${gap}(?:\{|(?:for|while|do|if|switch|try)\b|[\w$]+\s*:)`;

const anyMarker = new RegExp(
  `['"](?:${macroModule}|${guardModule}|${eitherDirective})['"]|(?<label>${labelName})${colonAndMarkable}`,
  'g',
);

/** Text that ends with `,`, with `?`, or with a `{` that opens an object literal. The group is the space after that. */
const endsInsideExpression = /(?:[,?]|(?:[=(,[?]|\breturn)[ \t]*\{)(\s*)$/;

/** Whether the `proto:` at this offset is clearly no label, as in `{ a, proto: {} }` or `ok ? proto : {}`. */
function isInExpression(source: string, offset: number): boolean {
  const textBefore = source.slice(Math.max(0, offset - 200), offset);
  const space = endsInsideExpression.exec(textBefore)?.[1];
  if (space === undefined) return false;
  if (!/[\r\n]/.test(space)) return true;
  // The punctuation is on an earlier line, where it could be the end of a comment.
  const lineEnd = offset - space.length;
  const lineStart = source.lastIndexOf('\n', lineEnd - 1) + 1;
  return !source.slice(lineStart, lineEnd).includes('//');
}

/** Whether the file needs parsing to look for markers. The answer may be true for a file that has none. */
export function mayHaveMarker(source: string): boolean {
  if (!/proto\b/.test(source)) return false;
  for (const match of source.matchAll(anyMarker)) {
    const looksLikeLabel = match.groups?.label !== undefined;
    if (!looksLikeLabel || !isInExpression(source, match.index)) return true;
  }
  return false;
}

const directiveAtTop = new RegExp(`^${gap}['"]${eitherDirective}['"]`);

const markerThatMayBeMisused = new RegExp(
  [
    // An import of the macro, or a directive that might not be the first statement of its function.
    `['"](?:${macroModule}|${eitherDirective})['"]`,
    // The guard in any form but `import 'proto-ops/guard'`.
    String.raw`(?<!\bimport ['"])${guardModule}`,
    // The label on a statement that it cannot mark.
    `${labelName}(?=${gap}:)(?!${colonAndMarkable})`,
  ].join('|'),
);

/** Whether the file needs parsing to look for misused markers. The answer may be true for a file that has none. */
export function mayMisuseMarker(source: string): boolean {
  return markerThatMayBeMisused.test(source.replace(directiveAtTop, ''));
}
