import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { isOperation } from './operations';
import { describe, storageOf, type Storage } from './storage';

/** A node is single precision if it has arrays under it and all are Float32Arrays. Scalars take what they meet. */
export type Precision = 'scalar' | 'single' | 'double';

/** One value of an element's computation. `index` counts the arrays, or the scalars. */
export type Step = { readonly precision: Precision } & (
  | { readonly kind: 'array'; readonly index: number; readonly type: string }
  | { readonly kind: 'scalar'; readonly index: number; readonly isTwo: boolean }
  | { readonly kind: 'operation'; readonly tag: string; readonly operands: readonly number[] }
);

/** A tree as a list of steps, operands first. A shared subtree is one step. The steps hold no values. */
export interface Program {
  readonly steps: readonly Step[];
  readonly arrays: readonly Storage[];
  readonly scalars: readonly number[];
}

/** Trees of this domain remember their storage. */
export interface Leaf extends Expr {
  readonly storage?: Storage | undefined;
}

function precisionOf(operands: readonly Step[]): Precision {
  const has = (precision: Precision): boolean => operands.some((operand) => operand.precision === precision);
  return has('double') ? 'double' : has('single') ? 'single' : 'scalar';
}

export function programOf(root: Expr): Program {
  const steps: Step[] = [];
  const arrays: Storage[] = [];
  const scalars: number[] = [];

  const leafStep = (leaf: Leaf): Step => {
    const { value } = leaf;
    if (typeof value === 'number' || typeof value === 'boolean') {
      return { kind: 'scalar', precision: 'scalar', index: scalars.push(Number(value)) - 1, isTwo: false };
    }
    const storage = leaf.storage ?? storageOf(value);
    if (!storage)
      throw new ProtoError(
        'bad-argument',
        `An array expression takes numbers and arrays of numbers, but got ${describe(value)}.`,
      );
    const { type } = storage;
    return {
      kind: 'array',
      precision: type === 'Float32Array' ? 'single' : 'double',
      index: arrays.push(storage) - 1,
      type,
    };
  };

  const operationStep = ({ tag }: Expr, operands: number[]): Step => {
    if (!isOperation(tag, operands.length)) {
      throw new ProtoError(
        'unknown-tag',
        `A ${tag} node has no meaning on arrays. Use the operators and the functions of proto-ops/array.`,
      );
    }
    // Squaring is common, far cheaper than other powers, and the only one that SIMD can do.
    const exponent = tag === 'power' ? steps[operands[1]!] : undefined;
    if (exponent?.kind === 'scalar') steps[operands[1]!] = { ...exponent, isTwo: scalars[exponent.index] === 2 };
    return { kind: 'operation', tag, operands, precision: precisionOf(operands.map((operand) => steps[operand]!)) };
  };

  foldUp<number>(
    root,
    (node, operands) => steps.push(node.tag === 'terminal' ? leafStep(node) : operationStep(node, operands)) - 1,
  );
  return { steps, arrays, scalars };
}

export function isSquare(steps: readonly Step[], step: Step): boolean {
  const exponent = step.kind === 'operation' && step.tag === 'power' ? steps[step.operands[1]!] : undefined;
  return exponent?.kind === 'scalar' && exponent.isTwo;
}

/** Equal for programs that can share kernels. */
export function keyOf(steps: readonly Step[]): string {
  return steps
    .map((step) =>
      step.kind === 'array' ? step.type : step.kind === 'scalar' ? +step.isTwo : step.tag + step.operands.join(),
    )
    .join(' ');
}

/** The length that all the arrays share, which must be `expected` if that is given. */
export function commonLength({ arrays }: Program, expected = arrays[0]?.data.length): number {
  if (expected === undefined)
    throw new ProtoError(
      'bad-argument',
      'This expression has no array in it, and so no length. Wrap one with array().',
    );
  for (const { data } of arrays) {
    if (data.length === expected) continue;
    throw new ProtoError(
      'size-mismatch',
      `Arrays of ${expected} and ${data.length} elements cannot be combined. Give them one length, perhaps with subarray().`,
    );
  }
  return expected;
}
