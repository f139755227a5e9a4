import type * as Babel from '@babel/core';
import type * as t from '@babel/types';
import { lowerFile, reporterFor, type FileOptions } from '../macro/lower-file';
import { findMarkers } from '../macro/scopes/find-markers';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { isSourceError, type SourceError } from '../macro/source-error';
import { loadBabel, withBabel, type Script } from './with-babel';

export interface Lowered {
  readonly code: string;
  readonly map: NonNullable<Babel.BabelFileResult['map']>;
}

/** Lowers one script and leaves its types and JSX as they are. Gives `undefined`, unparsed, if it has no marker. */
export function lowerSource(script: Script, given: FileOptions = {}): Lowered | undefined {
  if (!mayHaveMarker(script.source)) return undefined;
  const runsAsModule = script.format === 'module' || (script.format === 'commonjs' ? false : undefined);
  const result = withBabel(script, (file) => lowerFile(loadBabel(), file, { runsAsModule, ...given }));
  return result && { code: result.code!, map: result.map! };
}

export interface Marking {
  readonly scopes: readonly t.Node[];
  readonly misuse?: SourceError;
}

/** How a script is marked; `undefined` if it is not, or cannot be parsed. */
export function markingOf(script: Script): Marking | undefined {
  if (!mayHaveMarker(script.source)) return undefined;
  let marking: Marking | undefined;
  try {
    withBabel(script, (file) => {
      marking = findMarkers(file.path, reporterFor(file));
      return false;
    });
  } catch (error) {
    if (!isSourceError(error)) throw error;
    if (error.loc && !('isSyntax' in error)) return { scopes: [], misuse: error };
  }
  return marking;
}

export function withInlineMap({ code, map }: Lowered): string {
  // Split, or tools would take the text for this file's own source map.
  return `${code}\n//# source${'Mapping'}URL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}\n`;
}
