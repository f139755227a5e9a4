import type { Reduction } from '../operations';
import type { Step } from '../steps';
import type { View } from '../view';

/** What is done with each element: it is stored in the target, or combined with what the target holds. */
export type Goal = 'store' | Reduction;

/** How an operand moves along the inner loop: not at all, by one element, or by any other stride. */
export type Access = 'fixed' | 'unit' | 'strided';

/** All that the code of two nested loops depends on. Operand 0 is the target, and the formula's arrays follow. */
export interface KernelSpec {
  readonly steps: readonly Step[];
  readonly goal: Goal;
  readonly types: readonly string[];
  readonly accesses: readonly Access[];
  /** Whether there is one row, which starts at index 0 of every operand. */
  readonly isFlat: boolean;
}

/** One call's share of the work. The lists have an entry for each operand, and count elements. */
export interface Tile {
  rows: number;
  count: number;
  /** Where it starts, from each operand's first element. */
  readonly starts: number[];
  readonly rowStrides: readonly number[];
  readonly strides: readonly number[];
}

export type Loop = (target: View, views: readonly View[], tile: Tile, scalars: readonly number[]) => void;

export const accessOf = (stride: number): Access => (stride === 0 ? 'fixed' : stride === 1 ? 'unit' : 'strided');

export const specKey = (formulaKey: string, { goal, types, accesses, isFlat }: KernelSpec): string =>
  `${goal} ${formulaKey} ${types.join()} ${accesses.map((access) => access[0]).join('')} ${+isFlat}`;
