// The tests of values in format 2.
import { and, decider } from '../control';

/** Whether `in` can be applied. */
export { isObject as isReceiver } from '../../protocol';

/** For `goesOn(a) && logicalAnd(a, b)`. */
export const goesOn = (a: unknown): unknown => decider(a) || a;
export const $logicalAnd = (a: unknown, b: unknown): unknown => and(decider(a), b);

const numbers = {};
const others = { isOther: true };

/** For a variable that a loop leaves alone. */
export const kindOf = (value: unknown): { readonly isOther?: boolean } =>
  typeof value === 'number' ? numbers : others;
