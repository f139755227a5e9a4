// A fast path (see fast-paths.ts) calls an operand's method directly. It then passes the outcome to one of these
// functions, which return it if it is final, and otherwise resume the full dispatch after that first step.
// The exported ones are kept short enough for engines to inline them.
import { operatorList, type Operator } from '../operators';
import { defer, type Indexed } from '../protocol';
import { subscriptWithoutMethod } from './access';
import { afterSetSubscript, assignConstantWithoutMethod } from './assignment';
import { binaryAfterFastPath } from './binary';
import { recordComparisonResult } from './conditions';
import { unaryWithoutMethod } from './unary';

/**
 * Makes a native write. A write that fails throws in strict code and is ignored in sloppy code. The runtime is strict,
 * so a file that may be sloppy passes in a function of its own.
 */
export type NativeWrite = (object: Indexed, key: PropertyKey, value: unknown) => unknown;

/** The operator that a method key belongs to. */
export const operatorOfKey = (key: symbol): Operator =>
  operatorList.find(({ method, rightMethod }) => key === method || key === rightMethod)!;

function dispatchRest(key: symbol, a: unknown, b: unknown): unknown {
  const operator = operatorOfKey(key);
  if (operator.family === 'unary') return unaryWithoutMethod(operator, a);
  if (operator.family === 'access') return subscriptWithoutMethod(a, b);
  // Of all assignments, only those to constants come here. The others use `inPlaceResult`.
  if (operator.family === 'assignment') return assignConstantWithoutMethod(operator, a, b);
  return binaryAfterFastPath(operator, a, b);
}

/** The value of an operator, given whether the method under `key` was found, and if so what it returned. */
export const resume = (isFound: boolean, result: unknown, key: symbol, a: unknown, b?: unknown): unknown =>
  isFound && result !== defer ? result : dispatchRest(key, a, b);

/** `resume`, for a comparison. */
export const resumeComparison = (isFound: boolean, result: unknown, key: symbol, a: unknown, b: unknown): unknown =>
  recordComparisonResult(resume(isFound, result, key, a, b));

/**
 * What an in-place method returned. It is wrapped so that lowered code can tell even a falsy result from "no method".
 */
export interface InPlaceResult {
  readonly result: unknown;
}

export const inPlaceResult = (result: unknown): InPlaceResult | undefined =>
  result === defer ? undefined : { result };

/** The value of `object[key] = value`, given what `[op.setSubscript]` returned. */
export function resumeSetSubscript(
  returned: unknown,
  object: Indexed,
  key: PropertyKey,
  value: unknown,
  write?: NativeWrite,
): unknown {
  const result = afterSetSubscript(returned, object, key, value);
  if (result !== defer) return result;
  if (write) return write(object, key, value);
  object[key] = value;
  return value;
}
