// What lowered code calls for conditions, `!`, `&&`, `||` and the comma. The user's own `&&` or `||` stays in the
// output, so it short-circuits natively, and these functions only change what it sees. Each reads the flag `conditions`
// first, and is short enough that engines inline it and, while the flag is off, reduce it to nothing.
import { constantAssigned, storeLogicalResult } from '../dispatch/assignment';
import {
  callBeforeBranch,
  evaluatesAllOperands,
  mayOverloadConditions,
  overloadsConditions,
  truthInStatement,
  truthOfOperand,
} from '../dispatch/conditions';
import { control } from '../dispatch/control';
import { keyListOf, keysIn, takesEveryKey } from '../dispatch/key-lists';
import { andAssign, orAssign, overloadsOrAssign } from '../dispatch/logical-assignment';
import { unary } from '../dispatch/unary';
import { falseBeforeAnd } from '../errors';
import { conditions, subscripts } from '../state/feature-flags';

function checkCondition(value: unknown): unknown {
  return mayOverloadConditions(value) ? truthInStatement(value) : value;
}

/** `if (a)` becomes `if (condition(a))`, and likewise for loops. */
export function condition(value: unknown): unknown {
  return conditions.on ? checkCondition(value) : value;
}

export function $logicalNot(a: unknown): unknown {
  return conditions.on && mayOverloadConditions(a) ? unary('logicalNot', a) : !a;
}

// `a && b` becomes `a && and(overloaderOfAnd(a), b)`. Every object is truthy, so the native `&&` goes on to `b` for
// each value that could overload it.

/** `a` itself if it overloads the operator, and otherwise a falsy value. It runs before `b` is evaluated. */
export function overloaderOfAnd(a: unknown): unknown {
  return conditions.on && mayOverloadConditions(a) && checkAndOperand(a);
}

function checkAndOperand(a: object): object | false {
  if (evaluatesAllOperands(a)) {
    callBeforeBranch(a);
    return a;
  }
  // If `truthOf` says false, `b` should be skipped, but the native `&&` has already decided to evaluate it.
  if (!truthOfOperand(a)) throw falseBeforeAnd(a);
  return false;
}

/** The value of `a && b` for a truthy `a`. `overloader` is what `overloaderOfAnd(a)` gave. */
export function and(overloader: unknown, b: unknown): unknown {
  return overloader ? control('logicalAnd', overloader, b) : b;
}

// `a || b` becomes `shortCircuitOr(a) || logicalOr(a, b)`.

/** `a` itself, or `false` if `b` has to be evaluated although `a` is an object. */
export function shortCircuitOr(a: unknown): unknown {
  return conditions.on && mayOverloadConditions(a) ? checkOrOperand(a) : a;
}

function checkOrOperand(a: object): object | false {
  if (evaluatesAllOperands(a)) {
    callBeforeBranch(a);
    return false;
  }
  return truthOfOperand(a) ? a : false;
}

/** The value of `a || b` once `b` has been evaluated. */
export function $logicalOr(a: unknown, b: unknown): unknown {
  return a && overloadsConditions(a) ? control('logicalOr', a, b) : b;
}

export function $comma(a: unknown, b: unknown): unknown {
  return conditions.on && mayOverloadConditions(a) ? control('comma', a, b) : b;
}

/** The comma between the keys of `object[soFar, next]`. */
export function joinKeys(object: unknown, soFar: unknown, next: unknown): unknown {
  return subscripts.on && takesEveryKey(object) ? keyListOf([...keysIn(soFar), next]) : $comma(soFar, next);
}

/** `a &&= b` becomes `ifTrue(a)?.(a = andAssignValue(a, b))`. */
export function andAssignValue(a: unknown, b: unknown): unknown {
  return conditions.on ? andAssign(a, b) : b;
}

function ignore(): void {}

/** `a ||= b` becomes `ifOrAssigns(a)?.(a = orAssignValue(a, b))`. This gives a function only if `b` is needed. */
export function ifOrAssigns(a: unknown): ((step: unknown) => void) | undefined {
  return !a || (conditions.on && overloadsOrAssign(a)) ? ignore : undefined;
}

export function orAssignValue(a: unknown, b: unknown): unknown {
  return a ? orAssign(a, b) : b;
}

/** Takes the place of the write in `&&=` or `||=`, where the target is a constant that holds `current`. */
export function writeConstant(current: unknown, value: unknown): unknown {
  if (!conditions.on) throw constantAssigned();
  return storeLogicalResult(current, value);
}

/** `after(step, value)` is `(step, value)`, for React Compiler, which refuses some uses of the comma. */
export function after(_step: unknown, value: unknown): unknown {
  return value;
}
