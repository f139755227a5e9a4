// How dispatch looks things up on an operand. A "member" is whatever is stored under one of our symbols: usually a
// method, and sometimes an option or a domain. It is on the object itself, or else a registered predicate provides it.
//
// Ordinary values pass through these functions, so they loop with an index: a program may have changed how arrays
// iterate.
import { defer, domainKey, finishKey, hasKey, isObject, type Method } from '../protocol';
import { sharedState } from '../state/shared-state';
import type { Domain } from '../tree/domain-types';

/** The value's member under one of our keys, or `undefined`. A primitive has none. */
export function memberOf(value: unknown, key: symbol): unknown {
  if (hasKey(value, key)) return value[key];
  return isObject(value) ? sharedState.predicateMembers?.[key]?.(value) : undefined;
}

/** The domain into which `adaptTerminals` has adapted the value, if any. For a tree it is `undefined`. */
export function adaptedDomainOf(value: unknown): Domain | undefined {
  return memberOf(value, domainKey) as Domain | undefined;
}

/** Whether the value is a tree or an adapted object of a domain that has `finish`. */
export function isInFinishingDomain(value: unknown): boolean {
  return memberOf(value, finishKey) !== undefined;
}

/**
 * The result of `receiver[key](...operands)`. It is `defer` if there is no such method, just as if one had declined.
 */
export function tryMethod(receiver: unknown, key: symbol, operands: readonly unknown[]): unknown {
  const method = memberOf(receiver, key);
  return method === undefined || method === null ? defer : Reflect.apply(method as Method, receiver, operands);
}

export function hasAnyKey(value: unknown, keys: readonly symbol[]): boolean {
  for (let index = 0; index < keys.length; index++) {
    if (hasKey(value, keys[index]!)) return true;
  }
  return false;
}

/** Whether the value has a method for at least one operator. */
export function hasAnyMethod(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { predicates, methodKeys } = sharedState;
  for (let index = 0; index < predicates.length; index++) {
    if (predicates[index]?.(value)) return true;
  }
  return hasAnyKey(value, methodKeys);
}
