// Writes lowered code back into a component. Every edit leaves the rest of the file on its original lines, because a
// source map alone is not enough: Vue's plugin drops the map of the step before it, and Svelte's applies it twice. A
// map that takes each line to itself is right in both cases.
import { composeMaps, type MappedCode, type SourceMap } from '../source-maps';

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  /** The text that replaces the range. */
  readonly code: string;
}

export const countLineBreaks = (text: string): number => text.split('\n').length - 1;

export function replaceRange(text: string, { start, end }: Range, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/**
 * Replaces the first `count` line breaks with spaces. The lines are not dropped, as they may hold generated imports.
 */
export function joinFirstLines(code: string, count: number): string {
  const lines = code.split('\n');
  return [lines.slice(0, count + 1).join(' '), ...lines.slice(count + 1)].join('\n');
}

/** A map that takes each token to the same line of the source, and to the same column if that line is long enough. */
function lineForLineMap(code: string, source: string, file: string): SourceMap {
  const sourceLines = source.split('\n');
  const mappings = code.split('\n').map((text, line) => {
    const lastColumn = sourceLines[line]?.length ?? 0;
    // A segment is [column in the output, index of the source file, line in the source, column in the source].
    return [...text.matchAll(/^|\w+|\S/g)].map(({ index }) => [index, 0, line, Math.min(index, lastColumn)]);
  });
  // With a single map, `composeMaps` only encodes the segments.
  return composeMaps({ version: 3, file, names: [], sources: [file], sourcesContent: [source], mappings });
}

/** Applies edits, which must not overlap. One that has fewer lines than the text that it replaces is padded. */
export function applyEdits(source: string, file: string, edits: readonly Edit[]): MappedCode {
  let code = source;
  // Going from the last edit to the first keeps the positions of the remaining ones valid.
  for (const edit of edits.toSorted((a, b) => b.start - a.start)) {
    const missingLines = countLineBreaks(source.slice(edit.start, edit.end)) - countLineBreaks(edit.code);
    code = replaceRange(code, edit, edit.code + '\n'.repeat(Math.max(0, missingLines)));
  }
  return { code, map: lineForLineMap(code, source, file) };
}
