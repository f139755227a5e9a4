// The bridge between the integrations, which deal in strings, and the compiler in macro/, which deals in Babel's trees.
import type * as t from '@babel/types';
import { lowerFile, reporterFor, type FileOptions } from '../macro/lower-file';
import { findMarkers } from '../macro/scopes/find-markers';
import { mayHaveMarker } from '../macro/scopes/marker-names';
import { isSourceError, type SourceError } from '../macro/source-error';
import { isParseError, loadBabel, runBabel, type ModuleFormat, type Script } from './run-babel';
import type { MappedCode } from './source-maps';

/** Whether code in each format runs as an ES module. Where that is not known, the compiler decides from the syntax. */
const runsAsModule: Readonly<Record<ModuleFormat, boolean | undefined>> = {
  module: true,
  commonjs: false,
  detect: undefined,
  bundled: undefined,
};

/**
 * Lowers one script, and leaves its types and JSX as they are. Returns `undefined` if the script has no marker, in
 * which case it is usually not even parsed.
 */
export function lowerSource(script: Script, options: FileOptions = {}): MappedCode | undefined {
  if (!mayHaveMarker(script.source)) return undefined;
  return runBabel(script, (file) =>
    lowerFile(loadBabel(), file, { runsAsModule: runsAsModule[script.format], ...options }),
  );
}

export interface MarkerScan {
  /** The syntax nodes of the script's scopes. It is empty if a marker is misused. */
  readonly scopes: readonly t.Node[];
  /** The error that lowering would throw for a misused marker. */
  readonly misuse?: SourceError;
}

/** Finds a script's markers without lowering it. Returns `undefined` if it has none, or if it cannot be parsed. */
export function scanMarkers(script: Script): MarkerScan | undefined {
  if (!mayHaveMarker(script.source)) return undefined;
  let scan: MarkerScan | undefined;
  try {
    runBabel(script, (file) => {
      scan = findMarkers(file.path, reporterFor(file));
      return false;
    });
  } catch (error) {
    if (!isSourceError(error)) throw error;
    if (error.loc && !isParseError(error)) return { scopes: [], misuse: error };
  }
  return scan;
}
