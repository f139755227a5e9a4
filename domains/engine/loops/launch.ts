import { broadcast } from '../shape';
import { settings } from '../settings';
import { simdRunnerOf } from '../simd/runner';
import type { View } from '../view';
import type { Goal } from './spec';
import { copyRunnerOf } from './block-copy';
import { nestOf } from './nest';
import { isLong, scriptRunnerOf, type Runner, type Work } from './runner';

const memoryIdOf = ({ storage }: View): number => storage.memory?.id ?? 0;

/** A formula prepared for arrays of certain layouts. It keeps none of them alive. */
export class Launch {
  readonly #goal: Goal;
  readonly #isFast = settings.isFast;
  readonly #keys: readonly string[];
  readonly #memoryIds: readonly number[];
  /** The length of each linear operand. */
  readonly #sizes: readonly number[];
  /** If all the operands are linear and of one length, any other length will do as well. */
  readonly #takesAnyLength: boolean;
  readonly #count: number;
  readonly #runner: Runner | undefined;

  constructor(formula: Pick<Work, 'steps' | 'key' | 'isForValues'>, goal: Goal, target: View, views: readonly View[]) {
    const operands = [target, ...views];
    const shape = operands.reduce((common, view) => broadcast(common, view.shape), target.shape);
    const nest = nestOf(shape, operands, goal);
    const work: Work = { ...formula, goal, nest, operands };
    this.#goal = goal;
    this.#keys = operands.map(({ key }) => key);
    this.#memoryIds = operands.map(memoryIdOf);
    this.#sizes = operands.map(({ size }) => size);
    this.#count = nest.inner.length;
    this.#runner = shape.includes(0) ? undefined : (copyRunnerOf(work) ?? simdRunnerOf(work) ?? scriptRunnerOf(work));
    this.#takesAnyLength =
      !!this.#runner &&
      views.length > 0 &&
      operands.every((view) => view.isLinear || (view === target && goal !== 'store' && view.shape.length === 0));
  }

  fits(goal: Goal, target: View, views: readonly View[]): boolean {
    const keys = this.#keys;
    const ids = this.#memoryIds;
    if (
      goal !== this.#goal ||
      target.key !== keys[0] ||
      memoryIdOf(target) !== ids[0] ||
      settings.isFast !== this.#isFast
    )
      return false;
    const size = this.#takesAnyLength ? views[0]!.size : -1;
    if (size >= 0 && isLong(size) !== isLong(this.#count)) return false;
    if (target.isLinear && target.size !== (size < 0 ? this.#sizes[0] : size)) return false;
    for (let index = 0; index < views.length; index++) {
      const view = views[index]!;
      if (view.key !== keys[index + 1] || memoryIdOf(view) !== ids[index + 1]) return false;
      if (view.size !== (size < 0 ? this.#sizes[index + 1] : size)) return false;
    }
    return true;
  }

  run(target: View, views: readonly View[], scalars: readonly number[]): void {
    this.#runner?.(target, views, scalars, this.#takesAnyLength ? views[0]!.size : this.#count);
  }
}
