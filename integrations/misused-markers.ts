// `proto-ops check` and the editor report a misused marker by running the compiler's own scan, so that they always
// agree with the build. typecheck/ may not import from integrations/, so it receives this function as an argument.
import { mayMisuseMarker } from '../macro/scopes/marker-names';
import { scriptBlocks } from '../macro/scopes/script-blocks';
import type { SourceError } from '../macro/source-error';
import { scriptOfBlock } from './components/scripts';
import { scanMarkers } from './lower-source';
import { isComponentFile } from './paths';
import { withoutByteOrderMark } from './read-source';
import type { Script } from './run-babel';

/** The error for the first misused marker in a script or a component. */
export function findMisusedMarker(file: string, text: string): SourceError | undefined {
  const source = withoutByteOrderMark(text);
  if (!mayMisuseMarker(source)) return undefined;
  const scripts: Script[] = isComponentFile(file)
    ? scriptBlocks(source).map((block) => scriptOfBlock(source, file, block))
    : [{ source, file, format: 'bundled' }];
  return scripts.map((script) => scanMarkers(script)?.misuse).find(Boolean);
}
