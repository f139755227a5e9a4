// What a staged function calls in place of JavaScript's own functions and syntax, or just before them, because they
// would treat a staged value as any other object. macro/staging/built-ins.ts shows the lowered forms.
import { binary } from '../dispatch/binary';
import { isStaged, stagingOf } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { defer, isObject, subscriptKey } from '../protocol';
import { checkStagedArgument, stagedCall, stagedElement } from '../staging/built-ins';
import { isElementwise } from '../staging/logic';
import { isIn, mergedCopies, nullableChoices, primitiveStandIns } from '../staging/merged-values';
import { refusals } from '../staging/refusals';
import { conditions, loaded, tracing } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { isExpr } from '../tree/expr';

/** A tracer converts itself to a primitive where that is exact, and otherwise refuses, so it needs no checks here. */
export const isTracer = (value: unknown): boolean => !!tracing.on && !!sharedState.trace?.isTracer(value);

/** A call of a numeric global, such as `Math.max` or `isNaN`, whose arguments may not all be numbers. */
export function math(
  where: string,
  path: string,
  native: (...args: unknown[]) => unknown,
  ...args: unknown[]
): unknown {
  if (loaded.on && args.some(isObject)) {
    if (args.some(isTracer)) return sharedState.trace!.callee(native, path)(...args);
    const result = stagedCall(where, path, native, args);
    if (result !== defer) return result;
  }
  return Reflect.apply(native, undefined, args);
}

/** Whether `object[key]` has a staged key, and an object that does not overload subscripts. */
export function isLookUp(object: unknown, key: unknown): boolean {
  return !!conditions.on && isStaged(key) && object != null && !memberOf(object, subscriptKey);
}

/** `array[key]`, once `isLookUp` has held. */
export function lookUp(where: string, array: ArrayLike<unknown>, key: unknown): unknown {
  return isTracer(key) ? sharedState.trace!.lookUp(array, key) : stagedElement(where, array, key);
}

/** Passes on an argument of a method such as `includes` or `has`, unless the method would misread it. */
export function checkedArgument(value: unknown, receiver: unknown, name: string, where: string): unknown {
  if (typeof value === 'object' && conditions.on && isStaged(value) && !isTracer(value))
    checkStagedArgument(receiver, name, value, where);
  return value;
}

/** Passes on a part of a template, or the key of `in`, unless converting it to a string would give nonsense. */
export function checkedForString(value: unknown, where: string, isKey: boolean): unknown {
  if (typeof value !== 'object' || value === null || !conditions.on || isTracer(value)) return value;
  if (isKey && isStaged(value)) throw refusals.stagedKey(where, value);
  // A language that generates source code may well put its own variables into templates.
  const hasOwnToString = !isExpr(value) && value.toString !== Object.prototype.toString;
  if (primitiveStandIns.has(value) && !hasOwnToString) throw refusals.usedAsString(where);
  return value;
}

/**
 * The condition of `value ?? other`, which is whether `value` is present. The value's language decides that. If it does
 * not, the condition is staged for a choice that may be null, and for a value like a column with a primitive default.
 */
export function presence(value: unknown, isOtherPrimitive: boolean): unknown {
  if (!isObject(value) || !conditions.on) return value !== undefined && value !== null;
  const ownCondition = stagingOf(value)?.isPresent?.(value);
  if (ownCondition !== undefined) return ownCondition;
  const isColumnWithDefault = isOtherPrimitive && !!stagingOf(value)?.choose && !isElementwise(value);
  return isColumnWithDefault || nullableChoices.has(value) ? binary('notEqualTo', value, null) : true;
}

/** Whether `a === b` compares elements. It refuses to compare the identity of a merged object with another's. */
export function areElementwise(a: unknown, b: unknown, where: string): boolean {
  if (a !== b && isObject(a) && isObject(b) && (isIn(mergedCopies, a) || isIn(mergedCopies, b)))
    throw refusals.mergedCopy(where);
  const isComparable = (operand: unknown): boolean => typeof operand === 'boolean' || isElementwise(operand);
  return (isObject(a) || isObject(b)) && isComparable(a) && isComparable(b);
}
