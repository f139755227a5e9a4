// `Math`'s functions and plain lists, which a function that was written for numbers takes for granted.
import { binary, unary } from '../dispatch/operands';
import { isExpr } from '../tree/expr';
import { makeExpr } from '../tree/factories';
import { chooseParts } from './choices';
import { refusals } from './refusals';
import { choose, stagingOf, testOf } from './values';

function either(test: unknown, yes: unknown, no: unknown): unknown {
  const asked = testOf(test, true);
  return typeof asked === 'boolean' ? (asked ? yes : no) : choose(asked, yes, no);
}

/** What any language with comparisons and choices can express. */
const derived: Readonly<Record<string, ((args: unknown[]) => unknown) | undefined>> = {
  min: (args) => args.reduce((a, b) => either(binary('less', b, a), b, a)),
  max: (args) => args.reduce((a, b) => either(binary('greater', b, a), b, a)),
  abs: ([x]) => either(binary('less', x, 0), unary('negate', x), x),
  sign: ([x]) => either(binary('less', x, 0), -1, either(binary('greater', x, 0), 1, 0)),
  pow: ([x, y]) => binary('power', x, y),
};

/** `Math[name](...args)`, where `value` is the first argument that is staged. */
export function stagedMath(where: string, name: string, value: unknown, args: unknown[]): unknown {
  const math = stagingOf(value)?.math;
  if (!math && isExpr(value) && (value.domain.isDefault || !derived[name]))
    return makeExpr('function', Reflect.get(Math, name), ...args);
  const result = math?.(name, args) ?? derived[name]?.(args);
  if (result === undefined) throw refusals.math(where, name, value);
  return result;
}

/** `list[key]`, for a staged key. A language with statements makes one of each counter, so it gets a chain of choices. */
export function stagedElement(where: string, list: ArrayLike<unknown>, key: unknown): unknown {
  const staging = stagingOf(key);
  if (!staging && isExpr(key)) return makeExpr('subscript', list, key);
  if (!staging?.statements || list.length === 0) throw refusals.key(where, key);
  // By halves, so that the choices nest only a little.
  const among = (from: number, to: number): unknown => {
    const middle = (from + to) >> 1;
    return middle === from
      ? list[from]
      : chooseParts(testOf(binary('less', key, middle), true), among(from, middle), among(middle, to));
  };
  return among(0, list.length);
}
