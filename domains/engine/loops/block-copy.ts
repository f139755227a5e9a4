import type { TypedArray } from '../storage';
import { forEachTile } from './nest';
import { tileOf, type Runner, type Work } from './runner';

/** A shorter run is copied faster by a loop than by the engine's block copy. */
export const minBlockCopy = 48;

/** For a plain copy of long rows between typed arrays of one class. */
export function copyRunnerOf({ steps, goal, nest, operands }: Work): Runner | undefined {
  const [to, from] = operands.map(({ storage }) => storage.type);
  const isCopy = goal === 'store' && steps.length === 1 && to === from && to !== 'Array';
  const hasLongRows = nest.inner.length >= 4 * minBlockCopy && nest.inner.strides.every((stride) => stride === 1);
  return isCopy && hasLongRows ? runnerOf(nest) : undefined;
}

// Apart from the function above, so that the closure cannot keep the operands alive.
function runnerOf(nest: Work['nest']): Runner {
  const tile = tileOf(nest);
  return (target, [source], _, count) =>
    forEachTile(nest, tile, count, [1, Infinity], () => {
      const start = source!.offset + tile.starts[1]!;
      (target.data as TypedArray).set(
        (source!.data as TypedArray).subarray(start, start + count),
        target.offset + tile.starts[0]!,
      );
    });
}
