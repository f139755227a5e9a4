// A term is the SQL for one subtree, together with what the operator above it needs to know in order to use it.
import type { Expr } from '../../runtime/index';
import type { ContentHint, Kind } from './column';
import { sqlServer, type Dialect } from './dialects';

/** A hole in the SQL text, for a column, another library's expression, or a bound value. */
export interface Leaf<Value = unknown> {
  /** The terminal of the tree that it came from. */
  readonly terminal: Expr;
  /** The terminal's value, or a conversion of it, such as the digits of a decimal. */
  readonly value: Value;
}

/** A string here is always SQL text that this folder wrote. A user's value can only be in a leaf. */
export type Piece = string | Leaf | Term;

export const isLeaf = (piece: Piece | undefined): piece is Leaf => typeof piece === 'object' && !('pieces' in piece);

/** NULL fits every kind. So does 'unknown', which is the kind of raw SQL and of Kysely's own expressions. */
export type TermKind = Kind | 'null' | 'unknown';

export interface Term {
  readonly kind: TermKind;
  readonly pieces: readonly Piece[];
  /** Whether it is a comparison or a logical operation. SQL Server does not accept those as values, nor the reverse. */
  readonly isPredicate?: boolean;
  /** For a term of unknown kind: what it is still known to hold. */
  readonly holds?: ContentHint;
  /** Whether it is certainly not an unsigned integer, so that MySQL needs no cast before arithmetic. */
  readonly isSigned?: boolean;
  /** Set if the term is just a bound value with no cast. PostgreSQL has to infer its type from the SQL around it. */
  readonly uncastValue?: Leaf;
  /** Set if the term is just a bound number, so that it can be bound again with another cast. */
  readonly boundNumber?: Leaf<number>;
  /** Whether it is certainly a double. The kind 'real' also covers single precision. See `doubles.ts`. */
  readonly isDouble?: boolean;
  /** For a double: whether it certainly has no fraction. */
  readonly isWhole?: boolean;
  /** For a double: its value, if that is the same in every row and is not NaN. */
  readonly constant?: number;
  /** A short term with the same type in the database, such as the column that this one is computed from. */
  readonly typeSample?: Term;
  /** For a value that the database picks by the type of a column: the lowest and the highest that it can be. */
  readonly range?: readonly [lowest: Term, highest: Term];
  /** For a choice that needs other SQL when it is one side of a comparison: that SQL. */
  readonly forComparison?: () => Term | undefined;
  /**
   * Set for a JavaScript value that has no fixed type in SQL, and for a term that is made only of such values. It gives
   * the term again in a type that suits `peer`, or `undefined` if no change is needed. For example, 0.1 becomes an
   * exact decimal beside a 'numeric' column, and a string becomes a date beside a 'date' column.
   */
  readonly adaptTo?: (peer: Term, relation: PeerRelation) => Term | undefined;
}

/** How a value meets the peer whose type it takes. */
export interface PeerRelation {
  /**
   * This is false if the two are the only operands of one operator, and the database can then infer the value's type.
   * It is true if the value is nested more deeply, or if there are more operands.
   */
  readonly isIndirect: boolean;
  readonly isCompared: boolean;
}

export const term = (kind: TermKind, ...pieces: Piece[]): Term => ({ kind, pieces });

/** A number's SQL, written as a template. As everywhere, a string in it must not come from the user. */
export const sqlOf = (texts: TemplateStringsArray, ...parts: Piece[]): Term =>
  term('real', ...texts.flatMap((text, index) => [text, parts[index] ?? '']));

export const cast = (kind: TermKind, operand: Piece, type: string): Term =>
  term(kind, 'CAST(', operand, ` AS ${type})`);

export const infix = (kind: TermKind, left: Piece, operator: string, right: Piece): Term =>
  term(kind, '(', left, ` ${operator} `, right, ')');

export const predicate = (...pieces: Piece[]): Term => ({
  kind: 'boolean',
  pieces: ['(', ...pieces, ')'],
  isPredicate: true,
});

export const commaList = (items: readonly Piece[]): Term => ({
  kind: 'other',
  pieces: items.flatMap((item, index) => (index === 0 ? [item] : [', ', item])),
});

export const call = (kind: TermKind, name: string, ...args: Piece[]): Term =>
  term(kind, `${name}(`, commaList(args), ')');

/** Like `terms.map`, but the type of the result still shows how many terms there are. */
export function mapTerms<Terms extends readonly Term[]>(terms: Terms, change: (term: Term) => Term): Terms {
  return terms.map(change) as readonly Term[] as Terms;
}

type HasKind = Pick<Term, 'kind'>;

/** Whether the term can stand where one of these kinds is needed. */
export const mayBe = ({ kind }: HasKind, ...wanted: Kind[]): boolean =>
  kind === 'null' || kind === 'unknown' || wanted.includes(kind);

export const mayBeNumber = (operand: HasKind): boolean => mayBe(operand, 'integer', 'real', 'numeric', 'bigint');

export const isExact = ({ kind }: HasKind): boolean => kind === 'numeric' || kind === 'bigint';

/**
 * The term in a form that `WHERE`, `WHEN` and `AND` accept. Only SQL Server needs a change, from a bit to a predicate.
 */
export function asCondition(operand: Term, dialect: Dialect): Term {
  if (dialect !== sqlServer || operand.isPredicate || operand.kind === 'unknown') return operand;
  return predicate(operand, ' = 1');
}

/** The term in a form that can be selected or compared. On SQL Server a predicate becomes 1, 0 or NULL. */
export function asValue(operand: Term, dialect: Dialect): Term {
  if (dialect !== sqlServer || !operand.isPredicate) return operand;
  return term('boolean', 'CASE WHEN ', operand, ' THEN 1 WHEN NOT ', operand, ' THEN 0 END');
}

/** Like `asValue`, for places such as `COUNT(…)` and `IS NULL`, where PostgreSQL cannot infer a bound value's type. */
export function asTypedValue(operand: Term, dialect: Dialect): Term {
  return operand.uncastValue ? cast('text', operand, dialect.types.text) : asValue(operand, dialect);
}
