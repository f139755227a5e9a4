import { isExpression, type Expression } from 'kysely';
import { isExpr, ProtoError, type Expr } from '../../runtime/index';
import { kinds, type Kind } from './column';
import { queries, type Sql } from './sql-expr';
import { maxValues, tooLarge } from './translate';
import type { Chosen, Comparable, NullIn, NumberFrom, Numeric, Operand, ValueOf } from './types';

type Test = Operand<boolean | number> | Expression<unknown>;
type Like<X> = Operand<Comparable<ValueOf<X>>>;

function expectCount(where: string, expected: number, given: readonly unknown[]): void {
  if (given.length === expected) return;
  throw new ProtoError(
    'wrong-arity',
    `${where}() takes ${expected} operand${expected > 1 ? 's' : ''}, but got ${given.length}.`,
  );
}

function node<Value>(tag: string, count: number, operands: readonly unknown[]): Sql<Value> {
  expectCount(tag, count, operands);
  return queries.makeExpr<Value>(tag, ...operands);
}

function listOf(where: string, items: unknown): unknown[] {
  if (typeof items !== 'object' || items === null || !(Symbol.iterator in items))
    throw new ProtoError(
      'bad-argument',
      `${where}() needs a list, such as an array or a Set, but got ${items === null ? 'null' : typeof items}.`,
    );
  const list = [...(items as Iterable<unknown>)];
  if (list.length > maxValues) throw tooLarge();
  return list;
}

/** A bound value as an expression, for where no column starts one: `param(isAdmin) || u.isPublic`. */
export function param<Value>(value: Value): Sql<Value> {
  return queries.terminal(value);
}

/** One of Kysely's expressions with a kind, so that operators treat it as they would such a column. */
export function asKind<Value>(expression: Expression<Value>, kind: Kind): Sql<Value> {
  if (!kinds.includes(kind))
    throw new ProtoError('bad-argument', `There is no kind '${String(kind)}'. Use one of ${kinds.join(', ')}.`);
  return queries.makeExpr<Value>('asKind', expression, kind);
}

/** Whether `tested` equals one of the items, or one of a subquery's rows. Of an empty list, it is false. */
export function isIn<Tested>(tested: Tested, items: Iterable<Like<Tested>> | Expression<unknown>): Sql<boolean> {
  if (isExpression(items) && !isExpr(items)) return queries.makeExpr<boolean>('isInQuery', tested, items);
  return queries.makeExpr<boolean>('isIn', tested, ...listOf('isIn', items));
}

/** Whether the text fits the pattern, where `%` is any text, `_` is one character, and a backslash escapes. */
export function like(...operands: [text: Operand<string>, pattern: Operand<string>]): Sql<boolean> {
  return node('like', 2, operands);
}

/** `low <= tested && tested <= high`. */
export function between<Tested>(...operands: [tested: Tested, low: Like<Tested>, high: Like<Tested>]): Sql<boolean> {
  return node('between', 3, operands);
}

type Coalesced<Options extends readonly unknown[]> = Options extends readonly [...unknown[], infer Last]
  ? Chosen<NonNullable<ValueOf<Options[number]>>> | NullIn<Last>
  : Chosen<ValueOf<Options[number]>>;

/** The first of the options that is not NULL. */
export function coalesce<Options extends [unknown, ...unknown[]]>(...options: Options): Sql<Coalesced<Options>> {
  if (options.length === 0) expectCount('coalesce', 1, options);
  return (options.length === 1 ? queries.asExpr(options[0]) : queries.makeExpr('coalesce', ...options)) as Sql<
    Coalesced<Options>
  >;
}

/** Halving keeps the SQL shallow, which databases need of a long list. */
function joinAll(tag: string, tests: readonly unknown[], ofNone: boolean): Expr {
  if (tests.length < 2) return tests.length === 0 ? param(ofNone) : (queries.asExpr(tests[0]) as Expr);
  const half = Math.ceil(tests.length / 2);
  return queries.makeExpr(tag, joinAll(tag, tests.slice(0, half), ofNone), joinAll(tag, tests.slice(half), ofNone));
}

/** The tests joined by `&&`. Of none, it is true. */
export function all(...operands: [tests: Iterable<Test>]): Sql<boolean> {
  expectCount('all', 1, operands);
  return joinAll('logicalAnd', listOf('all', operands[0]), true) as Sql<boolean>;
}

/** The tests joined by `||`. Of none, it is false. */
export function any(...operands: [tests: Iterable<Test>]): Sql<boolean> {
  expectCount('any', 1, operands);
  return joinAll('logicalOr', listOf('any', operands[0]), false) as Sql<boolean>;
}

/** The number of rows, or of those in which `counted` is not NULL. */
export function count(...operands: [counted?: Operand<unknown>]): Sql<number> {
  return node('count', Math.min(operands.length, 1), operands);
}

/** The number of different values other than NULL. */
export function countDistinct(...operands: [counted: Operand<unknown>]): Sql<number> {
  return node('countDistinct', 1, operands);
}

// These leave NULL out, and give NULL if nothing is left.

export function sum<X extends Operand<Numeric>>(...operands: [summed: X]): Sql<NumberFrom<ValueOf<X>> | null> {
  return node('sum', 1, operands);
}

export function avg<X extends Operand<Numeric>>(...operands: [averaged: X]): Sql<NumberFrom<ValueOf<X>> | null> {
  return node('avg', 1, operands);
}

export function min<X>(...operands: [compared: X]): Sql<ValueOf<X> | null> {
  return node('min', 1, operands);
}

export function max<X>(...operands: [compared: X]): Sql<ValueOf<X> | null> {
  return node('max', 1, operands);
}
