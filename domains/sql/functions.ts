// The public functions of `proto-ops/sql`, for what has no JavaScript operator. Each checks its arguments and builds a
// node, whose tag has a translation in `translate.ts`.
import { isExpression, type Expression } from 'kysely';
import { isExpr, ProtoError } from '../../runtime/index';
import { kinds, type Kind } from './column';
import { sqlDomain, type Sql } from './sql-expr';
import { maxValues, tooLarge } from './translate';
import type { Chosen, Comparable, NullIn, NumberFrom, Numeric, Operand, ValueOf } from './types';

type Condition = Operand<boolean | number> | Expression<unknown>;
type ComparableWith<X> = Operand<Comparable<ValueOf<X>>>;

function expectCount(where: string, expected: number, given: readonly unknown[]): void {
  if (given.length === expected) return;
  throw new ProtoError(
    'wrong-arity',
    `${where}() takes ${expected} operand${expected > 1 ? 's' : ''}, but got ${given.length}.`,
  );
}

/** The functions below take rest parameters so that this can refuse a call with too many or too few arguments. */
function checkedNode<Value>(tag: string, count: number, operands: readonly unknown[]): Sql<Value> {
  expectCount(tag, count, operands);
  return sqlDomain.makeExpr<Value>(tag, ...operands);
}

/** A string is iterable too, but is never meant as a collection of items. */
const isIterableObject = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

function arrayFrom(where: string, items: unknown): unknown[] {
  if (!isIterableObject(items))
    throw new ProtoError(
      'bad-argument',
      `${where}() needs a list, such as an array or a Set, but got ${items === null ? 'null' : typeof items}.`,
    );
  const array = [...items];
  if (array.length > maxValues) throw tooLarge();
  return array;
}

/**
 * Makes an expression of a plain value. Use it where the value comes first, and would otherwise make JavaScript decide.
 * @example param(isAdmin) || u.isPublic
 */
export function param<Value>(value: Value): Sql<Value> {
  return sqlDomain.terminal(value);
}

/** States the kind of one of Kysely's own expressions, so that operators treat it like a column of that kind. */
export function asKind<Value>(expression: Expression<Value>, kind: Kind): Sql<Value> {
  if (!kinds.includes(kind))
    throw new ProtoError('bad-argument', `There is no kind '${String(kind)}'. Use one of ${kinds.join(', ')}.`);
  return sqlDomain.makeExpr<Value>('asKind', expression, kind);
}

/** Whether `value` equals one of the items, or one of a subquery's rows. It is false if there are no items. */
export function isIn<Sought>(
  value: Sought,
  items: Iterable<ComparableWith<Sought>> | Expression<unknown>,
): Sql<boolean> {
  if (isExpression(items) && !isExpr(items)) return sqlDomain.makeExpr<boolean>('isInQuery', value, items);
  return sqlDomain.makeExpr<boolean>('isIn', value, ...arrayFrom('isIn', items));
}

/** Whether the text fits the pattern, where `%` is any text, `_` is one character, and a backslash escapes. */
export function like(...operands: [text: Operand<string>, pattern: Operand<string>]): Sql<boolean> {
  return checkedNode('like', 2, operands);
}

/** `low <= value && value <= high`. */
export function between<Sought>(
  ...operands: [value: Sought, low: ComparableWith<Sought>, high: ComparableWith<Sought>]
): Sql<boolean> {
  return checkedNode('between', 3, operands);
}

type Coalesced<Options extends readonly unknown[]> = Options extends readonly [...unknown[], infer Last]
  ? Chosen<NonNullable<ValueOf<Options[number]>>> | NullIn<Last>
  : Chosen<ValueOf<Options[number]>>;

/** The first of the options that is not NULL. */
export function coalesce<Options extends [unknown, ...unknown[]]>(...options: Options): Sql<Coalesced<Options>> {
  if (options.length === 0) expectCount('coalesce', 1, options);
  const result = options.length === 1 ? sqlDomain.asExpr(options[0]) : sqlDomain.makeExpr('coalesce', ...options);
  return result as Sql<Coalesced<Options>>;
}

/** Joins the conditions in a balanced tree, because databases limit how deeply an expression can be nested. */
function joinAll(tag: string, conditions: readonly unknown[], ifEmpty: boolean): Sql<boolean> {
  if (conditions.length === 0) return param(ifEmpty);
  if (conditions.length === 1) return sqlDomain.asExpr(conditions[0]) as Sql<boolean>;
  const middle = Math.ceil(conditions.length / 2);
  const left = joinAll(tag, conditions.slice(0, middle), ifEmpty);
  const right = joinAll(tag, conditions.slice(middle), ifEmpty);
  return sqlDomain.makeExpr<boolean>(tag, left, right);
}

/** The conditions joined by `&&`. It is true if there are none. */
export function all(...operands: [conditions: Iterable<Condition>]): Sql<boolean> {
  expectCount('all', 1, operands);
  return joinAll('logicalAnd', arrayFrom('all', operands[0]), true);
}

/** The conditions joined by `||`. It is false if there are none. */
export function any(...operands: [conditions: Iterable<Condition>]): Sql<boolean> {
  expectCount('any', 1, operands);
  return joinAll('logicalOr', arrayFrom('any', operands[0]), false);
}

/** The number of rows, or of those in which `counted` is not NULL. */
export function count(...operands: [counted?: Operand<unknown>]): Sql<number> {
  return checkedNode('count', Math.min(operands.length, 1), operands);
}

/** The number of different values other than NULL. */
export function countDistinct(...operands: [counted: Operand<unknown>]): Sql<number> {
  return checkedNode('countDistinct', 1, operands);
}

/** The sum of the values that are not NULL, or NULL if there are none. */
export function sum<X extends Operand<Numeric>>(...operands: [summed: X]): Sql<NumberFrom<ValueOf<X>> | null> {
  return checkedNode('sum', 1, operands);
}

/** The mean of the values that are not NULL, or NULL if there are none. */
export function avg<X extends Operand<Numeric>>(...operands: [averaged: X]): Sql<NumberFrom<ValueOf<X>> | null> {
  return checkedNode('avg', 1, operands);
}

/** The least of the values that are not NULL, or NULL if there are none. */
export function min<X>(...operands: [compared: X]): Sql<ValueOf<X> | null> {
  return checkedNode('min', 1, operands);
}

/** The greatest of the values that are not NULL, or NULL if there are none. */
export function max<X>(...operands: [compared: X]): Sql<ValueOf<X> | null> {
  return checkedNode('max', 1, operands);
}
