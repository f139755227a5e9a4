// What a staged function calls in place of, or before, JavaScript's own functions and syntax.
import { isStaged, stagingOf } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { binary } from '../dispatch/binary';
import { defer, isObject, subscriptKey } from '../protocol';
import { copies, isIn, nullables, standIns } from '../staging/made-values';
import { expectAnswerable, stagedCall, stagedElement } from '../staging/plain-library';
import { refusals } from '../staging/refusals';
import { isElementwise } from '../staging/values';
import { conditions, loaded } from '../state/feature-flags';
import { isExpr } from '../tree/expr';

/** A call of `Math.max` or its like, for arguments that are not all numbers. */
export function math(where: string, path: string, own: (...args: unknown[]) => unknown, ...args: unknown[]): unknown {
  const isAsked = loaded.on && args.some(isObject);
  const result = isAsked && stagedCall(where, path, own, args);
  return isAsked && result !== defer ? result : Reflect.apply(own, undefined, args);
}

/** Whether `object[key]` asks an ordinary object for a staged key. */
export function isLookUp(object: unknown, key: unknown): boolean {
  return !!conditions.on && isStaged(key) && object != null && !memberOf(object, subscriptKey);
}

export function lookUp(where: string, list: ArrayLike<unknown>, key: unknown): unknown {
  return stagedElement(where, list, key);
}

/** An argument of `includes`, `has` or their like. */
export function asked(value: unknown, receiver: unknown, name: string, where: string): unknown {
  if (typeof value === 'object' && conditions.on && isStaged(value)) expectAnswerable(receiver, name, value, where);
  return value;
}

/** A part of a template, or the key of `in`. */
export function asText(value: unknown, where: string, isKey: boolean): unknown {
  if (typeof value !== 'object' || !conditions.on) return value;
  if (isKey && isStaged(value)) throw refusals.key(where, value);
  // A language with statements may well write its own variables into text.
  const hasOwnText = !isExpr(value) && (value as object | null)?.toString !== Object.prototype.toString;
  if (isIn(standIns, value) && !hasOwnText) throw refusals.text(where);
  return value;
}

/** The test of `value ?? other`. A column beside another may be an option, and so is only there. */
export function presence(value: unknown, isOtherPlain: boolean): unknown {
  if (typeof value !== 'object' || value === null || !conditions.on) return value !== undefined && value !== null;
  const isColumn = isOtherPlain && !!stagingOf(value)?.choose && !isElementwise(value);
  return isColumn || isIn(nullables, value) ? binary('notEqualTo', value, null) : true;
}

/** Whether `===` compares elements. */
export function areElementwise(a: unknown, b: unknown, where: string): boolean {
  if (a !== b && isObject(a) && isObject(b) && (isIn(copies, a) || isIn(copies, b))) throw refusals.copy(where);
  const isValue = (one: unknown): boolean => typeof one === 'boolean' || isElementwise(one);
  return (isObject(a) || isObject(b)) && isValue(a) && isValue(b);
}
