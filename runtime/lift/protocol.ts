// How a library tells `lift` what its values stand for. docs/languages/statements.md has an example.
import { memberOf } from '../dispatch/members';
import { addMembers, resolveTarget, type Target } from '../dispatch/targets';
import { badArgument } from '../errors';

/** The types of JavaScript value that a library's value can stand for. */
export type PlainType = 'number' | 'boolean' | 'string';

/** The elements of some arrays, broadcast to one shape. */
export interface Columns {
  /** For each array, its elements in row order. All have the same length, and a boolean is 0 or 1. */
  readonly columns: readonly ArrayLike<number>[];
  /** Makes an array of that shape. Numbers come as a Float64Array, and booleans as a Uint8Array. */
  toArray(elements: Float64Array | Uint8Array): unknown;
}

/** How `lift` treats the objects of a class or a domain. Every member is optional. */
export interface Lifting<Value = unknown> {
  /**
   * The type of JavaScript value that an argument stands for, which is 'number' by default. Return 'object' to pass the
   * argument on untouched, and `undefined` to refuse any use of it.
   */
  typeOf?(value: Value): PlainType | 'object' | undefined;
  /** The value to compute with in place of an argument, such as an integer converted to a float. */
  enter?(value: Value): unknown;
  /**
   * JavaScript's meaning of an operation, which is an operator's tag or a path such as 'Math.round'. Each operand is a
   * value of the library or a plain number. Only 'ifElse' is given booleans, and only it and 'strictEqualTo' strings.
   * Return `defer` for the default, and `undefined` to refuse the operation.
   */
  apply?(operation: string, operands: unknown[]): unknown;
  /** The library's value for a plain one in the function's result. `sample` is one of the arguments. */
  constant?(plain: number | boolean | string, sample: Value): unknown;
  /** Makes the whole call, for example in order to free what it has left behind. */
  around?(call: () => unknown): unknown;
  /** For a value that is already known, such as a decimal: the nearest number. */
  toNumber?(value: Value): number;
  /** For arrays whose elements are already known. With this, the function is simply called for each element. */
  elements?(arrays: Value[]): Columns;
}

const liftingKey = /* @__PURE__ */ Symbol.for('proto-ops.lifting');

/**
 * Defines what `lift` does with the objects of a class, a brand or a predicate. For a domain, give its wrapper. Returns
 * a function that undoes it.
 * @example defineLifting(Fraction, { toNumber: (fraction) => fraction.n / fraction.d });
 */
export function defineLifting<Value>(
  target: Target<Value>,
  lifting: Lifting<Value> & { readonly having?: PropertyKey },
): () => void {
  const where = 'defineLifting()';
  if (typeof lifting !== 'object' || !lifting) throw badArgument(where, 'an object of functions', lifting);
  return addMembers(resolveTarget(where, target, lifting.having), new Map([[liftingKey, lifting]]));
}

/** What `defineLifting` was given for the value. */
export const declaredLiftingOf = (value: unknown): Lifting | undefined =>
  memberOf(value, liftingKey) as Lifting | undefined;
