// Every edit keeps the lines where they are. Vue's plugin drops the map of the step before it, and Svelte's applies it twice.
import type { Lowered } from '../lower-source';
import { composeMaps } from '../source-maps';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly code: string;
}

export const breaksIn = (text: string): number => text.split('\n').length - 1;

/** Code that was lowered below some blank lines, without them. */
export const withoutMargin = (code: string, lines: number): string =>
  code.replace(/\n/g, () => (lines-- > 0 ? ' ' : '\n'));

/** Applies edits that do not overlap. */
export function splice(source: string, file: string, edits: readonly Edit[]): Lowered {
  let code = source;
  for (const edit of edits.toSorted((a, b) => b.start - a.start)) {
    const missing = breaksIn(source.slice(edit.start, edit.end)) - breaksIn(edit.code);
    code = code.slice(0, edit.start) + edit.code + '\n'.repeat(Math.max(0, missing)) + code.slice(edit.end);
  }
  const lines = source.split('\n');
  const mappings = code
    .split('\n')
    .map((text, line) =>
      [...text.matchAll(/^|\w+|\S/g)].map(({ index }) => [index, 0, line, Math.min(index, lines[line]?.length ?? 0)]),
    );
  return {
    code,
    map: composeMaps({ version: 3, file, names: [], sources: [file], sourcesContent: [source], mappings }, undefined),
  };
}
