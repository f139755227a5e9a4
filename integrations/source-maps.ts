import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { Lowered } from './lower-source';

/** The map of two steps, one run on the output of the other. */
export function composeMaps(later: object | string, earlier: object | string | null | undefined): Lowered['map'] {
  const steps = (earlier ? [later, earlier] : [later]) as SourceMapInput[];
  return { ...remapping(steps, () => null) } as Lowered['map'];
}
