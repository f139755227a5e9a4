// An array's `every`, `filter` and similar methods use their callback's result as a condition, inside the engine:
//
//   columns.every((column) => column > 0)     each comparison gives an object, so the answer would always be true
//
// Lowered code therefore wraps such a callback, and the wrapper checks each result as an `if` would.
import { hasKey, isObject, type Method } from '../protocol';
import { conditions } from '../state/feature-flags';
import { requireTruth } from './conditions';

/** Whether an array, or a subclass of Array, has its own version of the method, which may well expect trees. */
function overridesArrayMethod(receiver: object, name: string): boolean {
  if (!Array.isArray(receiver)) return false;
  let owner: object | null = receiver;
  while (owner && !Reflect.getOwnPropertyDescriptor(owner, name)) owner = Reflect.getPrototypeOf(owner);
  // Of all prototypes, only `Array.prototype` is itself an array. This holds for an array from another realm too.
  const isBuiltIn = owner !== receiver && Array.isArray(owner);
  return !isBuiltIn;
}

function checkResult(result: object, receiver: object, name: string): unknown {
  try {
    return requireTruth(
      result,
      `the result of a callback of ${name}()`,
      'To join tests, use reduce() with && or ||, or all() and any() in SQL. To drop missing values, use filter(Boolean).',
    );
  } catch (error) {
    // The search for an override is slow, so it is left until a result has been refused.
    if (!overridesArrayMethod(receiver, name)) throw error;
  }
  return result;
}

const hasIteratorHelpers = (value: unknown): value is object => hasKey(value, 'drop') && hasKey(value, 'next');

/**
 * What to pass to `receiver[name](…)` in place of `callback`. Only arrays, typed arrays and iterators get a wrapper.
 */
export function checkedCallback(receiver: unknown, name: string, callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  const call = callback as Method;
  const isArray = Array.isArray(receiver) || ArrayBuffer.isView(receiver);
  if (!isArray && !hasIteratorHelpers(receiver)) return callback;

  return function (this: unknown, element: unknown, index: unknown, array: unknown): unknown {
    let result: unknown;
    // An iterator passes only two arguments. A direct call is quicker than `Reflect.apply`, where there is no `this`.
    if (!isArray) result = call(element, index);
    else if (this === undefined) result = call(element, index, array);
    else result = Reflect.apply(call, this, [element, index, array]);
    return conditions.on && isObject(result) ? checkResult(result, receiver, name) : result;
  };
}
