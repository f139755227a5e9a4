// In `a * b + c * d`, the tree of `a * b` may be deferred only if evaluating `c * d` runs none of the user's code,
// which could change `a`. The compiler checks the syntax, and emits calls of these functions to check the values. They
// run just before `a * b`, so they must have no effects themselves. ../finishing/README.md has the whole design.
import { isInFinishingDomain, memberOf } from '../dispatch/members';
import { isFusible } from '../finishing/fusible';
import type { TemporaryList } from '../finishing/temporaries';
import { fusibleKey, isObject, subscriptKey } from '../protocol';
import { finishing } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';

function isPureOperand(value: unknown): boolean {
  return !isObject(value) || isInFinishingDomain(value);
}

/**
 * Whether operators on these values are pure: they are primitives, or belong to a domain with `finish`. The result is
 * used as a code of ../finishing/result-use.ts: `true` is "deferred", and 0 is a temporary of the current task.
 */
export function arePure(...values: unknown[]): true | 0 | undefined {
  return finishing.on && (values.every(isPureOperand) || 0);
}

/**
 * Stands for a value that cannot be found out without running the user's code. As it is an object, it fails `arePure`.
 */
function unknownValue(): void {}

function findProperty(holder: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  for (let owner: object | null = Object(holder); owner; owner = Reflect.getPrototypeOf(owner)) {
    const property = Reflect.getOwnPropertyDescriptor(owner, key);
    if (property) return property;
  }
  return undefined;
}

/**
 * The value of `holder[key]`, if reading it is pure, and otherwise `unknownValue`. Only a data property or a fusible
 * getter is pure, and only on a pure operand: any other object could be a Proxy, which cannot be detected.
 */
export function peek(holder: unknown, key: string): unknown {
  if (!finishing.on || holder === undefined || holder === null || !isPureOperand(holder)) return unknownValue;
  const property = findProperty(holder, key);
  if (!property?.get) return property?.value;
  return isFusible(property.get) ? Reflect.apply(property.get, holder, []) : unknownValue;
}

/** The value itself, if a subscript of it is pure. Without `[op.subscript]`, the key could name a getter. */
export function peekIndexed(value: unknown): unknown {
  const isPure = finishing.on && (typeof value === 'string' || memberOf(value, subscriptKey));
  return isPure ? value : unknownValue;
}

/**
 * Whether a call of `holder`, or of its method `key`, accepts deferred trees. It gives `undefined` rather than `false`,
 * because that is the code for "final": an ordinary function may keep its argument, which must then not be released.
 */
export function callsFusible(holder: unknown, key?: string | symbol): true | undefined {
  const callee = key === undefined ? holder : methodOf(holder, key);
  return (finishing.on && isFusible(callee)) || undefined;
}

function methodOf(holder: unknown, key: string | symbol): unknown {
  if (!finishing.on || !isInFinishingDomain(holder)) return undefined;
  return typeof key === 'string' ? peek(holder, key) : Reflect.get(holder as object, key);
}

/** The original function inside a fusible one. Unlike the fusible one, it leaves the tree that it returns deferred. */
export function deferringForm(fusibleFunction: object): unknown {
  return Reflect.get(fusibleFunction, fusibleKey);
}

/**
 * Gives a function call its list of temporaries, which is also its code for "temporary". While no domain has `release`
 * there is nothing to track, and the code is `false`. This is kept tiny, so that engines always inline it.
 */
export function trackTemporaries(): object | false {
  return finishing.on ? newListIfNeeded() : false;
}

function newListIfNeeded(): object | false {
  return sharedState.newTemporaryList?.() ?? false;
}

/** Called in the `finally` block around code that uses `trackTemporaries`. */
export function releaseTemporaries(list: TemporaryList | false): void {
  if (list) list.releaseUnused();
}

/** `isPure || temporary`, for code that must have no branches of ours. */
export function deferIf(isPure: unknown, temporary: unknown): unknown {
  return isPure || temporary;
}
