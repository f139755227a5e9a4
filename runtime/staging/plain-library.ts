// `Math`'s functions and plain collections, which a function that was written for numbers takes for granted.
import { isStaged, stagingOf, stagedConditionOf } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { binary } from '../dispatch/binary';
import { unary } from '../dispatch/unary';
import { operators } from '../operators';
import { defer, isObject } from '../protocol';
import { isExpr } from '../tree/expr';
import { makeExpr } from '../tree/factories';
import { chooseParts } from './choices';
import { refusals } from './refusals';
import { choose } from './values';

function either(test: unknown, yes: unknown, no: unknown): unknown {
  const asked = stagedConditionOf(test, true);
  return typeof asked === 'boolean' ? (asked ? yes : no) : choose(asked, yes, no);
}

type Derived = ((args: unknown[]) => unknown) | undefined;

const isFinite: Derived = ([x]) => binary('equalTo', binary('minus', x, x), 0);
const isNaN: Derived = ([x]) => binary('notEqualTo', x, x);

/** What any language with comparisons and choices can express. */
const derived: Readonly<Record<string, Derived>> = {
  'Math.min': (args) => args.reduce((a, b) => either(binary('less', b, a), b, a)),
  'Math.max': (args) => args.reduce((a, b) => either(binary('greater', b, a), b, a)),
  'Math.abs': ([x]) => either(binary('less', x, 0), unary('negate', x), x),
  'Math.sign': ([x]) => either(binary('less', x, 0), -1, either(binary('greater', x, 0), 1, 0)),
  'Math.pow': ([x, y]) => binary('power', x, y),
  'Number.isFinite': isFinite,
  'Number.isNaN': isNaN,
  'Number.isInteger': ([x]) => binary('equalTo', binary('modulus', x, 1), 0),
  isFinite,
  isNaN,
  Boolean: ([x]) => either(x, true, false),
};

/** A call of the global function at `path`, or `defer` if it is to be made as it stands. */
export function stagedCall(where: string, path: string, own: unknown, args: unknown[]): unknown {
  const [value, name] = [args.find(isStaged), /^Math\.(.*)/.exec(path)?.[1]];
  // A decimal keeps its digits.
  if (!value) return name && derived[path] && args.some(isOrdered) ? derived[path](args) : defer;
  if (path === 'Object.is' && !args.some((one) => typeof one === 'number')) return defer;
  const math = name ? stagingOf(value)?.math : undefined;
  if (!math && isExpr(value) && (value.domain.isDefault || !derived[path])) return makeExpr('function', own, ...args);
  const result = math?.(name!, args) ?? derived[path]?.(args);
  if (result === undefined) throw refusals.math(where, path, value);
  return result;
}

const isOrdered = (value: unknown): boolean => !!memberOf(value, operators.less.method);

/** Before `receiver[name](…)` is given a staged value. Only a list or a set of objects can hold one. */
export function expectAnswerable(receiver: unknown, name: string, value: unknown, where: string): void {
  const isList = Array.isArray(receiver) || ArrayBuffer.isView(receiver);
  const isKeyed = receiver instanceof Map || receiver instanceof Set;
  const isSearch = isKeyed || (isList && name !== 'at' && name !== 'slice');
  const isWrong = isSearch
    ? [...(isKeyed ? receiver.keys() : (receiver as unknown[]))].some((one) => !isObject(one))
    : isList || typeof receiver === 'string' || receiver instanceof RegExp;
  if (isWrong) throw refusals.key(where, value);
}

/** `list[key]`, for a staged key. A language with statements makes one of each counter, so it gets a chain of choices. */
export function stagedElement(where: string, list: ArrayLike<unknown>, key: unknown): unknown {
  const staging = stagingOf(key);
  const isList = Array.isArray(list) || ArrayBuffer.isView(list) || typeof list === 'string';
  if (!isList) throw refusals.key(where, key);
  if (!staging && isExpr(key)) return makeExpr('subscript', list, key);
  if (!staging?.statements || list.length === 0) throw refusals.key(where, key);
  // By halves, so that the choices nest only a little.
  const among = (from: number, to: number): unknown => {
    const middle = (from + to) >> 1;
    return middle === from
      ? list[from]
      : chooseParts(
          stagedConditionOf(binary('less', key, middle), true),
          among(from, middle),
          among(middle, to),
          where,
        );
  };
  return among(0, list.length);
}
