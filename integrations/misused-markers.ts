// The checker and the editor judge markers by the code that the build uses.
import { mayMisuseMarker } from '../macro/scopes/marker-names';
import { scriptBlocks } from '../macro/scopes/script-blocks';
import type { SourceError } from '../macro/source-error';
import { componentFile, scriptOf } from './components/lower-component';
import { markingOf } from './lower-source';

export function misuseIn(file: string, text: string): SourceError | undefined {
  const source = text.replace(/^\uFEFF/, '');
  if (!mayMisuseMarker(source)) return undefined;
  const scripts = componentFile.test(file)
    ? scriptBlocks(source).map((block) => scriptOf(source, file, block))
    : [{ source, file, format: 'bundled' } as const];
  return scripts.map((script) => markingOf(script)?.misuse).find(Boolean);
}
