import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { checkNotRagged, copyNested, isNested, shapeOfNested } from './nested';
import { isOperation } from './operations';
import { broadcast, type Shape } from './shape';
import { allocate, describe, isTypedArray } from './storage';
import { checkAlive, isView, viewOf, type View } from './view';

/** One value of an element's computation. `index` counts the arrays, or the scalars. */
export type Step =
  | { readonly kind: 'array'; readonly index: number }
  | { readonly kind: 'scalar'; readonly index: number; readonly isTwo: boolean }
  | { readonly kind: 'operation'; readonly tag: string; readonly operands: readonly number[] };

/** The values that a tree's steps read. */
export interface Inputs {
  readonly views: View[];
  readonly scalars: readonly number[];
}

/** A tree as a list of steps, operands first. A shared subtree is one step. The steps hold no values. */
export interface Program extends Inputs {
  readonly steps: readonly Step[];
}

/** Trees of this domain remember their views. */
export interface Leaf extends Expr {
  readonly view?: View | undefined;
}

/** The view of what a terminal holds; `undefined` for a scalar. */
export function viewIn(leaf: Leaf): View | undefined {
  const { value } = leaf;
  if (typeof value === 'number' || typeof value === 'boolean') return undefined;
  if (isView(value)) return checkAlive(value);
  if (isNested(value)) {
    const shape = shapeOfNested(value);
    const data = allocate(shape, Float64Array);
    copyNested(value, shape, data);
    return viewOf(data, shape);
  }
  if (Array.isArray(value) || isTypedArray(value))
    return leaf.view ?? checkAlive(viewOf(checkNotRagged(value as number[])));
  throw new ProtoError(
    'bad-argument',
    `An array expression takes numbers and arrays of numbers, but got ${describe(value)}.`,
  );
}

export function programOf(root: Expr): Program {
  const steps: Step[] = [];
  const views: View[] = [];
  const scalars: number[] = [];

  const leafStep = (leaf: Expr): Step => {
    const view = viewIn(leaf);
    if (view) return { kind: 'array', index: views.push(view) - 1 };
    return { kind: 'scalar', index: scalars.push(Number(leaf.value)) - 1, isTwo: false };
  };

  const operationStep = ({ tag }: Expr, operands: number[]): Step => {
    if (!isOperation(tag, operands.length)) {
      throw new ProtoError(
        'unknown-tag',
        `A ${tag} node has no meaning on arrays. Use the operators and the functions of proto-ops/array.`,
      );
    }
    // Squaring is common, far cheaper than other powers, and exact in SIMD.
    const exponent = tag === 'power' ? steps[operands[1]!] : undefined;
    if (exponent?.kind === 'scalar') steps[operands[1]!] = { ...exponent, isTwo: scalars[exponent.index] === 2 };
    return { kind: 'operation', tag, operands };
  };

  foldUp<number>(root, (node, operands) => {
    if (node.tag === 'view' || node.tag === 'copied') return operands[0]!;
    return steps.push(node.tag === 'terminal' ? leafStep(node) : operationStep(node, operands)) - 1;
  });
  return { steps, views, scalars };
}

export function isSquare(steps: readonly Step[], step: Step): boolean {
  const exponent = step.kind === 'operation' && step.tag === 'power' ? steps[step.operands[1]!] : undefined;
  return exponent?.kind === 'scalar' && exponent.isTwo;
}

/** Equal for programs that can share code. */
export function keyOf(steps: readonly Step[]): string {
  return steps
    .map((step) =>
      step.kind === 'array' ? 'a' : step.kind === 'scalar' ? +step.isTwo : step.tag + step.operands.join(),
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
  return highestUnder(steps, (array) => (types[array] === 'Float32Array' ? 1 : 2)).map((rank) => precisions[rank]!);
}

export const areSingle = (views: readonly View[]): boolean =>
  views.every(({ storage }) => storage.type === 'Float32Array');

/** The shape that all the arrays stretch to. */
export function shapeOf(views: readonly View[]): Shape {
  if (views.length === 0)
    throw new ProtoError('bad-argument', 'This expression has no array in it, and so no shape. Wrap one with array().');
  return views.reduce((shape, view) => broadcast(shape, view.shape), views[0]!.shape);
}
