import { readFileSync } from 'node:fs';
import { check } from '../../typecheck/command/check';
import { misuseIn } from '../misused-markers';

/** `proto-ops check`. */
export const checkProject = (args: readonly string[]): Promise<number> =>
  check(args, (file) => misuseIn(file, readFileSync(file, 'utf8')));
