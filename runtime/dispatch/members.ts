// Ordinary values pass through here, so nothing iterates: a program may have changed how arrays do.
import { defer, finishKey, hasKey, isObject, type Method } from '../protocol';
import { sharedState } from '../shared-state';

/** What a value has under one of our keys: its own member, or one that a brand or a predicate gives it. */
export function memberOf(value: unknown, key: symbol): unknown {
  if (hasKey(value, key)) return value[key];
  return isObject(value) ? sharedState.claims?.[key]?.(value) : undefined;
}

/** Whether the value belongs to a domain with `finish`. */
export function isFinishing(value: unknown): boolean {
  return memberOf(value, finishKey) !== undefined;
}

/** The result of `receiver[key](...operands)`, or `defer` when there is no such method. */
export function tryMethod(receiver: unknown, key: symbol, operands: readonly unknown[]): unknown {
  const method = memberOf(receiver, key);
  return method === undefined || method === null ? defer : Reflect.apply(method as Method, receiver, operands);
}

export function hasAnyKey(value: unknown, keys: readonly symbol[]): boolean {
  for (let index = 0; index < keys.length; index++) if (hasKey(value, keys[index]!)) return true;
  return false;
}

export function hasAnyMethod(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { adopters, methodKeys } = sharedState;
  for (let index = 0; index < adopters.length; index++) if (adopters[index]!(value)) return true;
  return hasAnyKey(value, methodKeys);
}
