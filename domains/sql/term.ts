import type { Expr } from '../../runtime/index';
import type { Kind } from './column';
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
  readonly isColumn?: boolean;
  /** The value that it binds with no cast, whose type PostgreSQL has to learn from what is around it. */
  readonly bare?: Leaf;
  /** For values, and for what is made only from them: the same in the type of `peer`, if that differs. */
  readonly beside?: (peer: Term, isNested: boolean) => Term | undefined;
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
