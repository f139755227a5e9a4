// `every`, `filter` and their kin take what a callback returns for true or false.
import { hasKey, isObject, type Method } from '../protocol';
import { conditions } from '../switches';
import { asTruth } from './conditions';

/** A subclass of Array may have a method of its own under that name, which wants trees. */
function isOverridden(list: object, name: string): boolean {
  let owner: object | null = list;
  while (owner && !Reflect.getOwnPropertyDescriptor(owner, name)) owner = Reflect.getPrototypeOf(owner);
  return Array.isArray(list) && (owner === list || !Array.isArray(owner));
}

function checkResult(result: object, list: object, name: string): unknown {
  try {
    return asTruth(
      result,
      `the result of a callback of ${name}()`,
      'To join tests, use reduce() with && or ||, or all() and any() in SQL. To drop missing values, use filter(Boolean).',
    );
  } catch (error) {
    if (!isOverridden(list, name)) throw error;
  }
  return result;
}

/** What to pass to `receiver[name](…)` in place of `callback`. Any other receiver gets the callback itself. */
export function checkedCallback(receiver: unknown, name: string, callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  const call = callback as Method;
  const isList = Array.isArray(receiver) || ArrayBuffer.isView(receiver);
  if (!isList && !(hasKey(receiver, 'drop') && hasKey(receiver, 'next'))) return callback;
  return function (this: unknown, element: unknown, index: unknown, list: unknown): unknown {
    // An iterator's helpers pass no list.
    const result = !isList
      ? call(element, index)
      : this === undefined
        ? call(element, index, list)
        : Reflect.apply(call, this, [element, index, list]);
    return conditions.on && isObject(result) ? checkResult(result, receiver, name) : result;
  };
}
