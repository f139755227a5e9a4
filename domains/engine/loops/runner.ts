import type { Step } from '../steps';
import type { View } from '../view';
import { loopFor } from './kernel';
import { accessOf, type Goal, type KernelSpec, type Loop, type Tile } from './spec';
import { boundLoop, type BoundLoop } from './loop-source';
import { forEachTile, nestOf, type Nest } from './nest';

/** A computation that is about to be prepared. Operand 0 is the target. */
export interface Work {
  readonly steps: readonly Step[];
  readonly key: string;
  readonly isForValues: boolean;
  readonly goal: Goal;
  readonly nest: Nest;
  readonly operands: readonly View[];
}

/** `count` is the length of the inner loop. */
export type Runner = (target: View, views: readonly View[], scalars: readonly number[], count: number) => void;

/** Whether so many elements repay some work on each call. */
export const isLong = (size: number): boolean => size >= 256;

/** Code for one set of arrays takes about a millisecond to make, so they must have been used this much first. */
const [minBoundRuns, minBoundElements] = [8, 2_000_000];

/** The history of one list of arrays. Each holds the next weakly, so that code for them lasts no longer than any of them. */
interface Usage {
  next: WeakMap<View, Usage> | undefined;
  runs: number;
  loop: BoundLoop | undefined;
}

const newUsage = (): Usage => ({ next: undefined, runs: 0, loop: undefined });

function usageAfter(usage: Usage, view: View): Usage {
  const next = (usage.next ??= new WeakMap<View, Usage>());
  let found = next.get(view);
  if (found === undefined) next.set(view, (found = newUsage()));
  return found;
}

export function tileOf({ rows, inner }: Nest): Tile {
  const starts = inner.strides.map(() => 0);
  return { rows: rows.length, count: inner.length, starts, rowStrides: rows.strides, strides: inner.strides };
}

function specOf({
  steps,
  goal,
  nest,
  operands,
}: Omit<Work, 'key' | 'isForValues'>): [spec: KernelSpec, isOneCall: boolean] {
  const { outer, rows, inner, strip } = nest;
  const accesses = inner.strides.map(accessOf);
  const isOneCall = outer.length === 0 && strip >= inner.length;
  const isFlat =
    outer.length === 0 &&
    rows.length === 1 &&
    !accesses.includes('strided') &&
    operands.every(({ offset }) => offset === 0);
  const spec: KernelSpec = { steps, goal, types: operands.map(({ storage }) => storage.type), accesses, isFlat };
  return [spec, isOneCall || isFlat];
}

export function scriptRunnerOf(work: Work): Runner {
  const [spec, isOneCall] = specOf(work);
  return runnerOf(spec, loopFor(work.key, spec), work.nest, isOneCall, !work.isForValues);
}

/** An assignment between these very arrays, as one call that takes the scalars. */
export function boundStore(
  { steps }: Pick<Work, 'steps'>,
  target: View,
  views: readonly View[],
): BoundLoop | undefined {
  const operands = [target, ...views];
  const nest = nestOf(target.shape, operands, 'store');
  const [spec, isOneCall] = specOf({ steps, goal: 'store', nest, operands });
  return isOneCall && target.size > 0 ? boundLoop(spec, target, views, tileOf(nest)) : undefined;
}

// Apart from the function above, so that the closures cannot keep the operands alive.
function runnerOf(spec: KernelSpec, loop: Loop, nest: Nest, isOneCall: boolean, mayBind: boolean): Runner {
  const tile = tileOf(nest);
  if (!isOneCall)
    return (target, views, scalars, count) =>
      forEachTile(nest, tile, count, [Infinity, nest.strip], () => loop(target, views, tile, scalars));

  const first = newUsage();
  const boundFor = (target: View, views: readonly View[], size: number): BoundLoop | undefined => {
    let usage = spec.goal === 'store' ? usageAfter(first, target) : first;
    for (let index = 0; index < views.length; index++) usage = usageAfter(usage, views[index]!);
    if (usage.loop === undefined && ++usage.runs >= minBoundRuns && usage.runs * size >= minBoundElements)
      usage.loop = boundLoop(spec, target, views, tile);
    return usage.loop;
  };
  return (target, views, scalars, count) => {
    tile.count = count;
    const bound = mayBind && isLong(count * tile.rows) ? boundFor(target, views, count * tile.rows) : undefined;
    if (bound === undefined) loop(target, views, tile, scalars);
    else bound(scalars, target.data);
  };
}
