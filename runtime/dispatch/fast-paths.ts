// Engines optimise each place in the source for the types that have passed through it. Every class in a program passes
// through the runtime's dispatch, so engines cannot optimise that for any of them. The compiler and `compile` therefore
// generate a private copy of dispatch's first step, called a fast path, close to where it is used. For `a + b` it is
// roughly this:
//
//   function _plus(a, b) {
//     return typeof a === 'object' && a !== null && keys.plus in a
//       ? resume(true, a[keys.plus](b), keys.plus, a, b)      // see resume.ts
//       : plus(a, b);                                         // the full dispatch
//   }
//
// This file produces that source text. A fast path may only call the method that the full dispatch would call first, or
// else hand over the whole operator. Engines inline only so many bytes, so every check that is added here costs speed.
// Names in the text other than the variables below are exports of `proto-ops/lowered`.
import type { Operator } from '../operators';
import { rightKeyName } from './method-keys';

/** The pieces of source text from which a fast path is put together. */
export interface FastPathSource {
  /** The operands. They are read many times, so each must be a variable or a literal. */
  readonly a: string;
  readonly b: string;
  /** Whether `a` is probably an object that the previous operator has just made. */
  readonly isNew?: boolean;
  /** Whether an operand may belong to a domain with `finish`. Such an operand is left to the full dispatch. */
  readonly mayFinish?: boolean;
  /** Three variables that start out undefined: for the method's key, whether it was found, and what it returned. */
  readonly key: string;
  readonly found: string;
  readonly result: string;
  /** The call of the full dispatch, for operands that the fast path does not handle. */
  readonly otherwise: string;
}

/** The three variables and their declaration, for a fast path that is a function of its own. */
export const localVariables = { key: 'key', found: 'found', result: 'result' } as const;
export const localDeclaration = 'let key, found, result;';

/**
 * Rules out every primitive except numbers, one by one. V8 can avoid allocating a short-lived object, but not once the
 * code asks `typeof value === 'object'` about it. These checks do not have that effect.
 */
const isNumberOrObject = (value: string): string =>
  `typeof ${value} !== 'string' && typeof ${value} !== 'bigint' && typeof ${value} !== 'symbol' &&
  ${value} !== true && ${value} !== false && ${value} !== null && ${value} !== void 0`;

/** Checks that `value` has the method `keys[keyName]`, and sets the variable `key`. A function usually fails it. */
function hasMethod(value: string, keyName: string, { key, a, isNew }: FastPathSource): string {
  const isObject =
    isNew && value === a
      ? `typeof ${a} !== 'number' && ${isNumberOrObject(a)}`
      : `typeof ${value} === 'object' && ${value} !== null`;
  return `${isObject} && (${key} = keys.${keyName}) in ${value}`;
}

/**
 * Calls the method, and sets the variables `found` and `result`. Like the full dispatch, it reads the method only once,
 * and treats one that has been set to `undefined` or `null` as missing.
 */
function callMethod(receiver: string, [first, ...rest]: readonly string[], source: FastPathSource): string {
  const { key, found, result } = source;
  const method = `${receiver}[${key}]`;
  if (first === undefined)
    return `${found} = (${result} = ${method}) != null, ${found} && (${result} = call.call(${result}, ${receiver}))`;
  // `?.()` evaluates its arguments only if the method exists, so the first argument can set `found`.
  return `${result} = ${method}?.(${[`(${found} = true, ${first})`, ...rest].join(', ')})`;
}

const resultOrDefer = ({ found, result }: FastPathSource): string => `${found} ? ${result} : defer`;

/** Calls the receiver's method with the other operand. A result that may need more work goes to resume.ts. */
function callThenResume({ family, arity }: Operator, receiver: string, other: string, source: FastPathSource): string {
  const { a, b, key, found, result } = source;
  const args = arity === 1 ? [] : [other];
  const operands = arity === 1 ? a : `${a}, ${b}`;
  // `defer` is a symbol, and `typeof` is cheaper than reading it. An object from a comparison has to be recorded too.
  const isComparison = family === 'comparison';
  const isFinal = isComparison ? `=== 'boolean'` : /* fault point: fast-path-final-result */ `!== 'symbol'`;
  const resume = isComparison ? 'resumeComparison' : 'resume';
  return `(${callMethod(receiver, args, source)}, ${found} && typeof ${result} ${isFinal}
    ? ${result} : ${resume}(${found}, ${result}, ${key}, ${operands}))`;
}

const isOnlyRightTree = /* fault point: fast-path-right-tree */ 'treeKey in b && !(treeKey in a)';

/**
 * Checks that `b` is a tree and the object `a` is not. The operator then builds a node, and `a`'s method must not be
 * called. `b` must not be a number.
 */
export const rightTreeCheck = (): string => `${isNumberOrObject('b')} && ${isOnlyRightTree}`;

/** Checks for the same, or for an operand from a domain with `finish`. Here `b` may be anything. */
export const rightTreeOrFinishingCheck =
  (): string => `finishing.on && (finishKey in a || isObject(b) && finishKey in b) ||
  typeof b !== 'number' && ${rightTreeCheck()}`;

const isInFinishingDomain = (object: string): string => `finishing.on && finishKey in ${object}`;

/**
 * The fast path to the method of the left or only operand. If the right operand may be a tree, `treeCheck` is the name
 * of a function of `a` and `b` that makes one of the two checks above.
 */
export function leftFastPath(operator: Operator, source: FastPathSource, treeCheck?: string): string {
  const { a, b, otherwise, mayFinish } = source;
  const checks = [hasMethod(a, operator.tag, source)];
  if (operator.tag === 'subscript') checks.push(`typeof ${b} !== 'symbol'`);
  if (treeCheck) {
    const skipNumber = mayFinish ? '' : `typeof ${b} !== 'number' &&`;
    checks.push(`!(trees.on && ${skipNumber} ${treeCheck}(${a}, ${b}))`);
  } else if (mayFinish) {
    checks.push(`!(${isInFinishingDomain(a)})`);
  }
  return `${checks.join(' && ')} ? ${callThenResume(operator, a, b, source)} : ${otherwise}`;
}

/** The fast path to the method of a right operand that has a number on its left, as in `2 * vector`. */
export function rightFastPath(operator: Operator, source: FastPathSource): string {
  const { a, b, otherwise, mayFinish } = source;
  const checks = [`typeof ${a} === 'number'`, hasMethod(b, rightKeyName(operator.tag), source)];
  if (mayFinish) checks.push(`!(${isInFinishingDomain(b)})`);
  return `${checks.join(' && ')} ? ${callThenResume(operator, b, a, source)} : ${otherwise}`;
}

/**
 * The fast path to an in-place method such as `[op.plusAssign]`. Most objects have none, and then it gives a falsy
 * value without calling the runtime, unless the method could be one that `hasMethod` does not find.
 */
export function inPlaceFastPath({ tag }: Operator, source: FastPathSource): string {
  const { a, b, otherwise } = source;
  const isFunction = /* fault point: fast-path-in-place-function */ `typeof ${a} === 'function'`;
  return `${hasMethod(a, tag, source)} ? (${callMethod(a, [b], source)}, inPlaceResult(${resultOrDefer(source)}))
    : (predicateOperators.on || ${isFunction}) && ${otherwise}`;
}

/** The fast path for `a[b] = value`. `write` names a `NativeWrite` (see resume.ts), or is empty in strict code. */
export function setSubscriptFastPath(source: FastPathSource, value: string, write: string): string {
  const { a, b, otherwise } = source;
  const resumed = `resumeSetSubscript(${resultOrDefer(source)}, ${a}, ${b}, ${value}, ${write})`;
  return `${hasMethod(a, 'setSubscript', source)} && typeof ${b} !== 'symbol'
    ? (${callMethod(a, [b, value], source)}, ${resumed}) : ${otherwise}`;
}

/** The text of `mayOverloadConditions`, for a value that is known to be an object. It throws on a revoked Proxy. */
export function conditionCheck(object: string): string {
  const hasCommonKey = /* fault point: condition-check-common-key */ `wideConditionCheck.key in ${object}`;
  return `conditionKey in ${object} || wideConditionCheck.on && (!wideConditionCheck.key || ${hasCommonKey})`;
}
