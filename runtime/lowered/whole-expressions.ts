// How lowered code learns that a tree may stay unfinished: nothing that is evaluated meanwhile can run other code.
// Each test gives `undefined` for no, as `false` would say that the tree is an operand.
import { isFinishing, memberOf } from '../dispatch/members';
import { fusibleKey, isObject, subscriptKey } from '../protocol';
import { finishing } from '../switches';

function isQuiet(value: unknown): boolean {
  return !isObject(value) || isFinishing(value);
}

/** Whether operators on these values run nothing but a domain with `finish`. */
export function quiet(...values: unknown[]): boolean | undefined {
  return finishing.on && values.every(isQuiet);
}

/** Whether any of the values belongs to such a domain. */
export function involves(...values: unknown[]): true | undefined {
  return values.some(isFinishing) || undefined;
}

/** `object[key]`, if reading it runs no code. A domain's own object stands for its members, and `peek` for all else. */
export function peek(object: unknown, key: unknown): unknown {
  if (isFinishing(object)) return isQuiet(key) ? object : peek;
  if (object === peek || !isObject(object) || isObject(key) || memberOf(object, subscriptKey)) return peek;
  for (let owner: object | null = object; owner; owner = Reflect.getPrototypeOf(owner)) {
    const found = Reflect.getOwnPropertyDescriptor(owner, key as PropertyKey);
    if (found) return 'value' in found ? found.value : peek;
  }
  return undefined;
}

/** Whether the function, or the method under `key`, takes trees that are not finished. */
export function takes(holder: unknown, key?: PropertyKey): true | undefined {
  const called: unknown =
    key === undefined ? holder : isFinishing(holder) ? Reflect.get(holder as object, key) : peek(holder, key);
  return (typeof called === 'function' && fusibleKey in called) || undefined;
}

/** The form of a `fusible` function that leaves its result unfinished. */
export function opened(target: unknown): unknown {
  return Reflect.get(target as object, fusibleKey);
}
