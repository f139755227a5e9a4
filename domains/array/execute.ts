import type { Expr } from '../../runtime/index';
import { kernelFor, type Shortcut } from './kernel';
import type { Reduction } from './operations';
import { commonLength, programOf, type Program } from './program';
import { overlaps, storageOf, type Data, type Storage } from './storage';

/** The shortcuts that last served a target or a reduction. A loop mostly repeats the same few expressions. */
export type Recent = Shortcut[];

const maxRecent = 8;

function viaShortcut(recent: Recent, tree: Expr, target?: Storage): Data | number | undefined {
  for (let index = 0; index < recent.length; index++) {
    const outcome = recent[index]!(tree, target);
    if (outcome !== undefined) return outcome;
  }
  return undefined;
}

function run(recent: Recent, program: Program, goal: Reduction | Storage, length: number): Data | number {
  const kernel = kernelFor(program, goal);
  if (kernel.shortcut && !recent.includes(kernel.shortcut) && recent.unshift(kernel.shortcut) > maxRecent) recent.pop();
  return kernel.run(program, goal, length);
}

function computeNew(program: Program, length: number): Float64Array | Float32Array {
  const data =
    program.steps[program.steps.length - 1]!.precision === 'single'
      ? new Float32Array(length)
      : new Float64Array(length);
  run([], program, storageOf(data)!, length);
  return data;
}

export function materialise(tree: Expr): Float64Array | Float32Array {
  const program = programOf(tree);
  return computeNew(program, commonLength(program));
}

function assignWithChecks(recent: Recent, tree: Expr, target: Storage): void {
  const program = programOf(tree);
  const length = commonLength(program, target.data.length);
  // Only typed arrays can overlap.
  if (program.arrays.some((source) => overlaps(target, source)))
    (target.data as Float64Array).set(computeNew(program, length));
  else run(recent, program, target, length);
}

export function assign(recent: Recent, tree: Expr, target: Storage): void {
  if (viaShortcut(recent, tree, target) === undefined) assignWithChecks(recent, tree, target);
}

function reduceWithChecks(recent: Recent, tree: Expr, reduction: Reduction): Data | number {
  const program = programOf(tree);
  return run(recent, program, reduction, commonLength(program));
}

export function reduce(recent: Recent, tree: Expr, reduction: Reduction): number {
  return (viaShortcut(recent, tree) ?? reduceWithChecks(recent, tree, reduction)) as number;
}
