import { SourceError } from '../macro/source-error';
import { isOwnFile } from './dependencies';
import { markingOf } from './lower-source';

const fixes = {
  excluded: "The options 'include' and 'exclude' leave it out. Change them, or take the marker out.",
  missed:
    'proto-ops did not get its code. Put proto-ops first among the plugins, or move the marked code to a .js or .ts file.',
  ignored: 'The next transformer does not use the text that it is handed. Give Jest one that does.',
  inline:
    'An inline script goes to the browser as it is. Make it a module that is bundled, or move its code to a file.',
};

export function unlowered(file: string, cause: keyof typeof fixes): SourceError {
  return new SourceError(`${file}: a proto marker in this file would reach the bundle unlowered. ${fixes[cause]}`);
}

/** Whether code, at any stage of a build, still has a marker. */
export function isStillMarked(source: string, file: string): boolean {
  return !isOwnFile(file) && markingOf({ source, file, format: 'bundled' }) !== undefined;
}
