import type * as Babel from '@babel/core';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';

export type SourceMap = NonNullable<Babel.BabelFileResult['map']>;

/** The output of a compilation step, with the map that leads back to its input. */
export interface MappedCode {
  readonly code: string;
  readonly map: SourceMap;
}

/** Joins the maps of two steps, where the later one ran on the output of the earlier one. Each may be given as JSON. */
export function composeMaps(later: object | string, earlier?: object | string | null): SourceMap {
  const steps = (earlier ? [later, earlier] : [later]) as SourceMapInput[];
  // Spreading turns the library's class instance into a plain object.
  return { ...remapping(steps, () => null) } as SourceMap;
}

/** Appends the map to the code, as a comment. */
export function withInlineMap({ code, map }: MappedCode): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64');
  // The keyword is written in two parts, or some tools would take this line for the source map of this very file.
  return `${code}\n//# source${'Mapping'}URL=data:application/json;base64,${encoded}\n`;
}

const inlineMapComment = /\n\/\/# sourceMappingURL=data:[^,]*;base64,(\S*)\s*$/;

/** Separates code from the map that is appended to it, if there is one. The map is returned as JSON. */
export function splitInlineMap(text: string): { code: string; inlineMap?: string } {
  const encoded = inlineMapComment.exec(text)?.[1];
  return {
    code: text.replace(inlineMapComment, ''),
    inlineMap: encoded && Buffer.from(encoded, 'base64').toString(),
  };
}
