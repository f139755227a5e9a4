import { readFileSync } from 'node:fs';
import { mayMisuseMarker } from '../../macro/scopes/marker-names';
import { scriptBlocks } from '../../macro/scopes/script-blocks';
import type { SourceError } from '../../macro/source-error';
import { check } from '../../typecheck/command/check';
import { componentFile, scriptOf } from '../components/lower-component';
import { markingOf } from '../lower-source';

function misuseIn(file: string): SourceError | undefined {
  const source = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  if (!mayMisuseMarker(source)) return undefined;
  const scripts = componentFile.test(file)
    ? scriptBlocks(source).map((block) => scriptOf(source, file, block))
    : [{ source, file, format: 'bundled' } as const];
  return scripts.map((script) => markingOf(script)?.misuse).find(Boolean);
}

/** `proto-ops check`. Markers are judged by the code that the build uses. */
export const checkProject = (args: readonly string[]): Promise<number> => check(args, misuseIn);
