// A `'use proto'` directive or a `proto:` label is valid JavaScript, so a marked file that escapes lowering still runs,
// and gives wrong results without any error. Each integration therefore looks at the code once more, as late as its
// tool allows, and fails the build if a marker is left. Lowering removes every marker, so lowered code always passes.
import { SourceError } from '../macro/source-error';
import { scanMarkers } from './lower-source';
import { isOwnFile } from './paths';

const adviceByCause = {
  excludedByOptions: "The options 'include' and 'exclude' leave it out. Change them, or take the marker out.",
  missedByPlugin:
    'proto-ops did not get its code. Put proto-ops first among the plugins, or move the marked code to a .js or .ts file.',
  ignoredByTransformer: 'The next transformer does not use the text that it is handed. Give Jest one that does.',
  inlineScript:
    'An inline script goes to the browser as it is. Make it a module that is bundled, or move its code to a file.',
};

export function unloweredMarkerError(file: string, cause: keyof typeof adviceByCause): SourceError {
  return new SourceError(
    `${file}: a proto marker in this file would reach the bundle unlowered. ${adviceByCause[cause]}`,
  );
}

/** Whether code has a marker. It may come from any stage of a build, and counts as unmarked if it cannot be parsed. */
export function isStillMarked(source: string, file: string): boolean {
  return !isOwnFile(file) && scanMarkers({ source, file, format: 'bundled' }) !== undefined;
}
