import type { Expr } from '../../runtime/index';
import type { Holding, Kind } from './column';
import { sqlServer, type Dialect } from './dialects';

/** A terminal in the SQL: a column, a Kysely expression, or a bound value, which may have been converted. */
export interface Leaf {
  readonly terminal: Expr;
  readonly value: unknown;
}

/** SQL text that comes from this folder alone, and what goes between it. */
export type Piece = string | Leaf | Term;

/** A translated subtree. NULL fits every kind, and so does a Kysely expression, whose kind is unknown. */
export interface Term {
  readonly kind: Kind | 'null' | 'unknown';
  readonly pieces: readonly Piece[];
  /** Whether it is a comparison or the like. SQL Server keeps those apart from values. */
  readonly isPredicate?: boolean;
  /** A short term that has its type in the database, such as the column that it comes from. */
  readonly sample?: Term;
  /** For a choice: the same as one side of a comparison, if that differs. */
  readonly whenCompared?: () => Term;
  /** The value that it binds with no cast, whose type PostgreSQL has to learn from what is around it. */
  readonly bare?: Leaf;
  /** The little that is known of a term whose kind is unknown. */
  readonly holds?: Holding;
  /** Whether it is sure to be no unsigned integer. */
  readonly isSigned?: boolean;
  /** For a value that depends on the type of a column: the least and the most that it can be. */
  readonly range?: readonly [Term, Term];
  /** For values, and for what is made only from them: the same in the type of `peer`, if that differs. */
  readonly beside?: (peer: Term, place: Place) => Term | undefined;
}

export interface Place {
  /** Whether more than one operator stands between the value and its peer, or the operator has more operands. */
  readonly isNested: boolean;
  readonly isCompared: boolean;
}

export const term = (kind: Term['kind'], ...pieces: Piece[]): Term => ({ kind, pieces });
export const cast = (kind: Term['kind'], inner: Piece, type: string): Term =>
  term(kind, 'CAST(', inner, ` AS ${type})`);
export const predicate = (...pieces: Piece[]): Term => ({
  kind: 'boolean',
  pieces: ['(', ...pieces, ')'],
  isPredicate: true,
});
export const infix = (kind: Term['kind'], a: Piece, operator: string, b: Piece): Term =>
  term(kind, '(', a, ` ${operator} `, b, ')');

export const withOwnSample = (own: Term): Term => ({ ...own, sample: own });

export const commaList = (items: readonly Piece[]): Term => ({
  kind: 'other',
  pieces: items.flatMap((item, index) => (index === 0 ? [item] : [', ', item])),
});

export const call = (kind: Term['kind'], name: string, ...args: Piece[]): Term =>
  term(kind, `${name}(`, commaList(args), ')');

/** Whether the term can be of one of the kinds. */
export const is = ({ kind }: Term, ...wanted: Kind[]): boolean =>
  kind === 'null' || kind === 'unknown' || wanted.includes(kind);

export const isExact = ({ kind }: Term): boolean => kind === 'numeric' || kind === 'bigint';
export const isNumber = (operand: Term): boolean => is(operand, 'integer', 'real', 'numeric', 'bigint');

export function asTest(operand: Term, dialect: Dialect): Term {
  return dialect !== sqlServer || operand.isPredicate || operand.kind === 'unknown'
    ? operand
    : predicate(operand, ' = 1');
}

export function asValue(operand: Term, dialect: Dialect): Term {
  if (dialect !== sqlServer || !operand.isPredicate) return operand;
  return term('boolean', 'CASE WHEN ', operand, ' THEN 1 WHEN NOT ', operand, ' THEN 0 END');
}
