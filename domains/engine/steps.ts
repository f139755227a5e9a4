import { ProtoError } from '../../runtime/index';
import { broadcast, type Shape } from './shape';
import type { View } from './view';

/** One value of an element's computation. `index` counts the arrays, or the scalars. */
export type Step =
  | { readonly kind: 'array'; readonly index: number }
  | { readonly kind: 'scalar'; readonly index: number; readonly isTwo: boolean }
  | {
      readonly kind: 'operation';
      readonly tag: string;
      readonly operands: readonly number[];
      /** If it is left out, the operands decide. */
      readonly precision?: 'single' | 'double';
      /** The meaning of a tag that the engine does not have. Steps with one tag must have one meaning. */
      readonly compute?: (...operands: number[]) => number;
    };

/** The values that a tree's steps read. */
export interface Inputs {
  readonly views: View[];
  readonly scalars: readonly number[];
}

export function isSquare(steps: readonly Step[], step: Step): boolean {
  const exponent = step.kind === 'operation' && step.tag === 'power' ? steps[step.operands[1]!] : undefined;
  return exponent?.kind === 'scalar' && exponent.isTwo;
}

/** Equal for programs that can share code. */
export function keyOf(steps: readonly Step[]): string {
  return steps
    .map((step) =>
      step.kind === 'array'
        ? 'a'
        : step.kind === 'scalar'
          ? +step.isTwo
          : step.tag + step.operands.join() + (step.precision?.[0] ?? ''),
    )
    .join(' ');
}

/** For each step, the highest rank among the arrays under it, or 0 if there are none. */
export function highestUnder(steps: readonly Step[], rankOf: (array: number) => number): number[] {
  const ranks: number[] = [];
  for (const step of steps) {
    if (step.kind === 'operation')
      ranks.push(step.operands.reduce((rank, operand) => Math.max(rank, ranks[operand]!), 0));
    else ranks.push(step.kind === 'array' ? rankOf(step.index) : 0);
  }
  return ranks;
}

/** A step is single precision if it has arrays under it and all are Float32Arrays. Scalars take what they meet. */
export type Precision = 'scalar' | 'single' | 'double';

const precisions = ['scalar', 'single', 'double'] as const;

export function precisionsOf(steps: readonly Step[], types: readonly string[]): Precision[] {
  const ranks: number[] = [];
  for (const step of steps) {
    if (step.kind !== 'operation')
      ranks.push(step.kind === 'scalar' ? 0 : types[step.index] === 'Float32Array' ? 1 : 2);
    else if (step.precision) ranks.push(precisions.indexOf(step.precision));
    else ranks.push(step.operands.reduce((rank, operand) => Math.max(rank, ranks[operand]!), 0));
  }
  return ranks.map((rank) => precisions[rank]!);
}

export const areSingle = (views: readonly View[]): boolean =>
  views.every(({ storage }) => storage.type === 'Float32Array');

/** The shape that all the arrays stretch to. */
export function shapeOf(views: readonly View[]): Shape {
  if (views.length === 0)
    throw new ProtoError('bad-argument', 'This expression has no array in it, and so no shape. Wrap one with array().');
  return views.reduce((shape, view) => broadcast(shape, view.shape), views[0]!.shape);
}
