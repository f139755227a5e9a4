// How lowered code learns that a tree may stay unfinished: nothing that is evaluated meanwhile can run other code.
// A test gives `undefined` where the expression ends, as `false` says that the tree is an operand.
import { isFinishing } from '../dispatch/members';
import { fusibleKey, isObject } from '../protocol';
import { finishing } from '../switches';

function isQuiet(value: unknown): boolean {
  return !isObject(value) || isFinishing(value);
}

/** Whether operators on these values run nothing but a domain with `finish`. */
export function quiet(...values: unknown[]): boolean | undefined {
  return finishing.on && values.every(isQuiet);
}

/** Whether the function, or the method that an object of such a domain has under `key`, takes trees that are not finished. */
export function takes(holder: unknown, key?: PropertyKey): true | undefined {
  const called: unknown = key === undefined ? holder : isFinishing(holder) && Reflect.get(holder as object, key);
  return (typeof called === 'function' && fusibleKey in called) || undefined;
}

/** The form of a `fusible` function that leaves its result unfinished. */
export function opened(target: unknown): unknown {
  return Reflect.get(target as object, fusibleKey);
}
