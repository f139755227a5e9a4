import { readFileSync } from 'node:fs';
import { check } from '../../typecheck/command/check';
import { findMisusedMarker } from '../misused-markers';

/** Implements `proto-ops check`. Resolves to the exit code. */
export function checkProject(args: readonly string[]): Promise<number> {
  return check(args, (file) => findMisusedMarker(file, readFileSync(file, 'utf8')));
}
