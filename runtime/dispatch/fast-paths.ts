// Engines learn about types at each place in the text, so the runtime's dispatch, which sees every class of a program,
// is slow for all of them. Lowered code and `compile` therefore take its first step for themselves, with this text.
// A short cut calls the method that the runtime would call first, or else hands over the whole operator. resume.ts
// takes over from what the method returns. Engines inline only so many bytes, so each test here has a price.
import type { Operator } from '../operators';
import { rightKeyName } from '../switches';

/** Source text. `a` and `b` may be read many times. */
export interface Parts {
  readonly a: string;
  readonly b: string;
  /** Whether `a` is likely to have just been made. */
  readonly isNew?: boolean;
  /** Whether an operand may be a tree that is not finished, or that lowered code would keep so. */
  readonly mayFinish?: boolean;
  /** Three variables to work with, which start out undefined. */
  readonly key: string;
  readonly found: string;
  readonly result: string;
  /** The runtime's own dispatch of the operator. */
  readonly otherwise: string;
}

/** The variables of a short cut that is a function of its own. */
export const ownVariables = { key: 'key', found: 'found', result: 'result' } as const;
export const ownDeclaration = 'let key, found, result;';

/** V8 has to allocate a new object in earnest once it is asked whether that is an object, but not if it is asked this. */
const isNumberOrObject = (value: string): string =>
  `typeof ${value} !== 'string' && typeof ${value} !== 'bigint' && typeof ${value} !== 'symbol' &&
  ${value} !== true && ${value} !== false && ${value} !== null && ${value} !== void 0`;

/** Sets `key`. The shorter test leaves a function that has the key to the runtime. */
function has(value: string, name: string, { key, a, isNew }: Parts): string {
  const isObject =
    isNew && value === a
      ? `typeof ${a} !== 'number' && ${isNumberOrObject(a)}`
      : `typeof ${value} === 'object' && ${value} !== null`;
  return `${isObject} && (${key} = keys.${name}) in ${value}`;
}

/** Reads the method once, as the runtime does, and sets `result`. One that has been set to `undefined` is not `found`. */
function callOf(receiver: string, [first, ...rest]: readonly string[], { key, found, result }: Parts): string {
  const method = `${receiver}[${key}]`;
  if (first === undefined)
    return `${found} = (${result} = ${method}) != null, ${found} && (${result} = call.call(${result}, ${receiver}))`;
  return `${result} = ${method}?.(${[`(${found} = true, ${first})`, ...rest].join(', ')})`;
}

const outcome = ({ found, result }: Parts): string => `${found} ? ${result} : defer`;

function answered({ family, arity }: Operator, receiver: string, other: string, parts: Parts): string {
  const { a, b, key, found, result } = parts;
  const [args, operands] = arity === 1 ? [[], a] : [[other], `${a}, ${b}`];
  const isFinal = family === 'comparison' ? `=== 'boolean'` : `!== 'symbol'`;
  return `(${callOf(receiver, args, parts)}, ${found} && typeof ${result} ${isFinal}
    ? ${result} : ${family === 'comparison' ? 'resumeTest' : 'resume'}(${found}, ${result}, ${key}, ${operands}))`;
}

/** Whether a right operand `b` that is no number is a tree, and so comes before the object `a`. */
export const outranksTest = `${isNumberOrObject('b')} && treeKey in b && !(treeKey in a)`;

/** The same, or whether either has a domain with `finish`. It is for any `b`. */
export const outranksOrFinishesTest = `finishing.on && (finishKey in a || isObject(b) && finishKey in b) ||
  typeof b !== 'number' && ${outranksTest}`;

const finishes = (object: string): string => `finishing.on && finishKey in ${object}`;

/** The method of the left or only operand. `outranks` names a function for that test, if the right one may be a tree. */
export function leftShortCut(operator: Operator, parts: Parts, outranks?: string): string {
  const { tag } = operator;
  const { a, b, otherwise, mayFinish } = parts;
  const tests = [has(a, tag, parts)];
  if (tag === 'subscript') tests.push(`typeof ${b} !== 'symbol'`);
  if (outranks) tests.push(`!(trees.on && ${mayFinish ? '' : `typeof ${b} !== 'number' &&`} ${outranks}(${a}, ${b}))`);
  else if (mayFinish) tests.push(`!(${finishes(a)})`);
  return `${tests.join(' && ')} ? ${answered(operator, a, b, parts)} : ${otherwise}`;
}

/** The method of a right operand that has a number on its left. */
export function rightShortCut(operator: Operator, parts: Parts): string {
  const { a, b, otherwise, mayFinish } = parts;
  return `typeof ${a} === 'number' && ${has(b, rightKeyName(operator.tag), parts)} ${mayFinish ? `&& !(${finishes(b)})` : ''} ? ${answered(operator, b, a, parts)} : ${otherwise}`;
}

/** The in-place method of `+=` or its kin. Most objects have none, and need no word from the runtime. */
export function inPlaceShortCut({ tag }: Operator, parts: Parts): string {
  const { a, b, otherwise } = parts;
  return `${has(a, tag, parts)} ? (${callOf(a, [b], parts)}, done(${outcome(parts)})) : (claims.on || typeof ${a} === 'function') && ${otherwise}`;
}

/** `a[b] = value`. `write` is the native assignment, as a function, or nothing in strict code. */
export function writeShortCut(parts: Parts, value: string, write: string): string {
  const { a, b, otherwise } = parts;
  return `${has(a, 'setSubscript', parts)} && typeof ${b} !== 'symbol'
    ? (${callOf(a, [b, value], parts)}, written(${outcome(parts)}, ${a}, ${b}, ${value}, ${write})) : ${otherwise}`;
}

/** `isSuspect` of conditions.ts, for an object. It throws on a revoked Proxy. */
export const suspectTest = (object: string): string =>
  `conditionKey in ${object} || doubts.on && (!doubts.key || doubts.key in ${object})`;
