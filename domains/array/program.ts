import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { checkNotRagged, copyNested, isNested, shapeOfNested } from './nested';
import { isOperation } from '../engine/operations';
import type { Inputs, Step } from '../engine/steps';
import { allocate, describe, isTypedArray } from '../engine/storage';
import { checkAlive, isView, viewOf, type View } from '../engine/view';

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
