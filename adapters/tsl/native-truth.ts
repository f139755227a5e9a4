// TSL code that was written without operators must keep its meaning inside a scope. Such code uses JavaScript's own
// conditions on nodes in two ways:
//
//   if (options.mask) …      // Is the optional node there? It may itself be a condition, such as `a.lessThan(b)`.
//   if (a === b) …           // Are these the same node?
//
// So this module records which conditions came from an operator, and what plain JavaScript would have given instead.
import type { Node } from './internals';

const operatorResults = new WeakSet<Node>();

/** The native result of `===`, `!`, `&&` or `||`, where the same code has a meaning without overloading. */
const nativeResults = new WeakMap<object, boolean>();

/**
 * Records that an operator made the condition. `a < b` has no `nativeResult`, as it is meaningless without overloading.
 */
export function recordOperatorResult(condition: Node, nativeResult?: boolean): Node {
  operatorResults.add(condition);
  if (nativeResult !== undefined) nativeResults.set(condition, nativeResult);
  return condition;
}

/** Whether the program may be checking that the condition is there. Nobody checks that of an operator's result. */
export const mayBeOptional = (condition: Node): boolean => !operatorResults.has(condition);

/** The node's truth in a JavaScript `if`. It is `undefined` if only the GPU can know, and the runtime then throws. */
export function nativeTruthOf(node: Node): boolean | undefined {
  return operatorResults.has(node) ? nativeResults.get(node) : true;
}

/** The boolean that plain JavaScript would have had in place of this value, or else the value itself. */
export function nativeValueOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return nativeResults.get(value) ?? value;
}
