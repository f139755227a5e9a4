// The checks that format 2 makes on values.
import { and, overloaderOfAnd } from '../control';

/** Whether `in` can be applied. */
export { isObject as isReceiver } from '../../protocol';

/** For `goesOn(a) && logicalAnd(a, b)`. */
export const goesOn = (a: unknown): unknown => overloaderOfAnd(a) || a;
export const $logicalAnd = (a: unknown, b: unknown): unknown => and(overloaderOfAnd(a), b);

const numbers = {};
const others = { isOther: true };

/** Format 2 calls this once before a loop, for a variable that the loop does not change, to learn if it is a number. */
export const kindOf = (value: unknown): { readonly isOther?: boolean } =>
  typeof value === 'number' ? numbers : others;
