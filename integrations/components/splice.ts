import { encodedMap, FlattenMap, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import type { Lowered } from '../lower-source';

/** Code for a range of the source. With no map, all of it stands for the start of the range. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly code: string;
  readonly map?: Lowered['map'];
}

class Cursor {
  line = 0;
  column = 0;

  pass(text: string): void {
    const lines = text.split('\n');
    this.line += lines.length - 1;
    this.column = (lines.length > 1 ? 0 : this.column) + lines.at(-1)!.length;
  }
}

/** Applies edits that do not overlap, and maps the whole result back to the source. */
export function splice(source: string, file: string, edits: readonly Edit[]): Lowered {
  const [from, to] = [new Cursor(), new Cursor()];
  const sections: object[] = [];
  let code = '';
  const add = (text: string, original: string, map?: Edit['map']): void => {
    const mappings = text.split('\n').map((line, index) => {
      if (text !== original) return [[0, 0, from.line, from.column]];
      const margin = index === 0 ? from.column : 0;
      return [...line.matchAll(/\w+|\S/g)].map((word) => [word.index, 0, from.line + index, margin + word.index]);
    });
    const own = { version: 3, names: [], mappings, ...map, sources: [file], sourcesContent: [source] };
    if (text) sections.push({ offset: { ...to }, map: own });
    code += text;
    from.pass(original);
    to.pass(text);
  };

  let position = 0;
  const copyUpTo = (end: number): void => add(source.slice(position, end), source.slice(position, end));
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    copyUpTo(edit.start);
    add(edit.code, source.slice(edit.start, edit.end), edit.map);
    position = edit.end;
  }
  copyUpTo(source.length);
  const map = encodedMap(new FlattenMap({ version: 3, sections } as SectionedSourceMapInput));
  return { code, map: { ...map, file } as Lowered['map'] };
}
