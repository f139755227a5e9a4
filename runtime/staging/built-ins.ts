// What `Math`'s functions and ordinary collections do with a staged value. A function that was written for numbers
// takes them for granted, so each either gets a staged meaning or is refused.
//
//   Math.sqrt(x)                 the language's own `math`, or a call node if `x` is a tree
//   Math.max(x, 0)               the same, or else `0 > x ? 0 : x`
//   [10, 20][i]                  `i < 1 ? 10 : 20`, in a language with statements
//   [10, 20].includes(x)         refused, as it would always be false
import { binary } from '../dispatch/binary';
import { isStaged, stagedConditionOf, stagingOf } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { unary } from '../dispatch/unary';
import { operators } from '../operators';
import { defer, isObject } from '../protocol';
import { isExpr } from '../tree/expr';
import { makeExpr } from '../tree/factories';
import { chooseParts } from './choices';
import { choose } from './logic';
import { refusals } from './refusals';

/** `value ? yes : no`, whether or not `value` is staged. */
function ifElse(value: unknown, yes: unknown, no: unknown): unknown {
  const condition = stagedConditionOf(value, true);
  if (typeof condition === 'boolean') return condition ? yes : no;
  return choose(condition, yes, no);
}

type Fallback = (args: unknown[]) => unknown;

// `x - x` is NaN for NaN and for the infinities, and NaN is the only number that differs from itself.
const isFinite: Fallback = ([x]) => binary('equalTo', binary('minus', x, x), 0);
const isNaN: Fallback = ([x]) => binary('notEqualTo', x, x);

/** The functions that can be written with operators alone, for a language that has no version of its own. */
const fallbacks: Readonly<Record<string, Fallback>> = {
  'Math.min': (args) => args.reduce((a, b) => ifElse(binary('less', b, a), b, a)),
  'Math.max': (args) => args.reduce((a, b) => ifElse(binary('greater', b, a), b, a)),
  'Math.abs': ([x]) => ifElse(binary('less', x, 0), unary('negate', x), x),
  'Math.sign': ([x]) => ifElse(binary('less', x, 0), -1, ifElse(binary('greater', x, 0), 1, 0)),
  'Math.pow': ([x, y]) => binary('power', x, y),
  'Number.isFinite': isFinite,
  'Number.isNaN': isNaN,
  'Number.isInteger': ([x]) => binary('equalTo', binary('modulus', x, 1), 0),
  isFinite,
  isNaN,
  Boolean: ([x]) => ifElse(x, true, false),
};

const overloadsLess = (value: unknown): boolean => !!memberOf(value, operators.less.method);

/** Whether JavaScript would convert the value to a number by way of '[object Object]', which always gives NaN. */
function hasNoConversion(value: unknown): boolean {
  const { valueOf, toString } = Object.prototype;
  return isObject(value) && !(Symbol.toPrimitive in value) && value.valueOf === valueOf && value.toString === toString;
}

/** A function of `Math` on values that are not staged but may have operators, such as a decimal or a subquery. */
function mathOnUnstaged(where: string, path: string, args: unknown[]): unknown {
  const overloaded = args.filter(overloadsLess);
  if (overloaded.length === 0) return defer;
  // `Math` would convert a decimal to a number and lose digits.
  const fallback = fallbacks[path];
  if (fallback) return fallback(args);
  const unreadable = overloaded.find(hasNoConversion);
  if (unreadable) throw refusals.math(where, path, unreadable);
  return defer;
}

/**
 * The result of calling the global function `native`, whose path is such as `'Math.max'`, or `defer` to call it
 * natively.
 */
export function stagedCall(where: string, path: string, native: unknown, args: unknown[]): unknown {
  const value = args.find(isStaged);
  const mathName = /^Math\.(.*)/.exec(path)?.[1];
  const fallback = fallbacks[path];
  if (!value) return mathName ? mathOnUnstaged(where, path, args) : defer;
  // Between objects, `Object.is` compares identities, which works for staged values too.
  if (path === 'Object.is' && !args.some((argument) => typeof argument === 'number')) return defer;

  const math = mathName ? stagingOf(value)?.math : undefined;
  // The grammar of a domain may not allow calls, so its trees use the fallback where there is one.
  if (!math && isExpr(value) && (value.domain.isDefault || !fallback)) return makeExpr('function', native, ...args);
  const ownResult = mathName ? math?.(mathName, args) : undefined;
  const result = ownResult ?? fallback?.(args);
  if (result === undefined) throw refusals.math(where, path, value);
  return result;
}

const isArrayOrTypedArray = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** Whether a built-in `receiver[name](…)` would give a wrong answer for a staged argument. */
function misreadsStagedArgument(receiver: unknown, name: string): boolean {
  // A search among objects is by identity, which is right. A search among primitives could never find a staged value.
  const hasPrimitive = (values: Iterable<unknown>): boolean => [...values].some((value) => !isObject(value));
  if (receiver instanceof Map || receiver instanceof Set) return hasPrimitive(receiver.keys());
  if (isArrayOrTypedArray(receiver)) return name === 'at' || name === 'slice' || hasPrimitive(receiver);
  return typeof receiver === 'string' || receiver instanceof RegExp;
}

/** Runs before a method such as `includes` or `has` is given the staged `value`. */
export function checkStagedArgument(receiver: unknown, name: string, value: unknown, where: string): void {
  if (misreadsStagedArgument(receiver, name)) throw refusals.stagedKey(where, value);
}

/**
 * `array[key]`, for an ordinary array or string and a staged key. A language with statements has to support this,
 * because it turns a loop's counter into a variable. It gets a choice among all the elements.
 */
export function stagedElement(where: string, array: ArrayLike<unknown>, key: unknown): unknown {
  const staging = stagingOf(key);
  if (typeof array !== 'string' && !isArrayOrTypedArray(array)) throw refusals.stagedKey(where, key);
  if (!staging && isExpr(key)) return makeExpr('subscript', array, key);
  if (!staging?.statements || array.length === 0) throw refusals.stagedKey(where, key);

  // This is a binary search, so that the choices do not nest deeply.
  const chooseAmong = (from: number, to: number): unknown => {
    const middle = (from + to) >> 1;
    if (middle === from) return array[from];
    const isInFirstHalf = stagedConditionOf(binary('less', key, middle), true);
    return chooseParts(isInFirstHalf, chooseAmong(from, middle), chooseAmong(middle, to), where);
  };
  return chooseAmong(0, array.length);
}
