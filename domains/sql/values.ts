// The translation of a terminal: a column, a piece of another library's SQL, or a JavaScript value to bind.
//
// A fraction, a string or a Date has no one type in SQL. Its term has a default form, and an `adaptTo` that gives
// another form once the operator above knows what the value stands beside. See `unify.ts`.
import type { Expr } from '../../runtime/index';
import { Fragment, hintFromRawSql, isColumn, type Column, type ContentHint } from './column';
import { dateTerm, isDate, normalizedDateText } from './dates';
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { bigIntegerTerm, exactTerm, isDecimal, isNumeral, noSqlValue } from './exact-numbers';
import { inPrecisionOf } from './single-precision';
import { call, cast, isExact, predicate, term, type Leaf, type PeerRelation, type Term } from './term';

/**
 * A number that is not a safe integer. It means what is written in the source. If it were always bound as a double, 0.1
 * would not equal the 0.1 in a single-precision column, nor the one in an exact column.
 */
function fractionTerm(leaf: Leaf<number>, dialect: Dialect): Term {
  function adaptTo(peer: Term, { isIndirect, isCompared }: PeerRelation): Term | undefined {
    if (isExact(peer) && Number.isFinite(leaf.value)) return exactTerm(leaf.terminal, String(leaf.value), dialect);
    if (peer.kind !== 'real' && peer.kind !== 'unknown') return undefined;

    const isPeerReal = peer.kind === 'real';
    if (dialect === mysql && isCompared && isPeerReal) return inPrecisionOf(leaf, peer.typeSample ?? peer);
    if (dialect !== postgres) return term('real', leaf);

    // PostgreSQL gives a value with no cast the type of the operand beside it. COALESCE can put the two side by side.
    if (isPeerReal && !isIndirect) return term('real', leaf);
    if (isPeerReal && peer.typeSample) return call('real', 'COALESCE', leaf, peer.typeSample);
    return cast('real', leaf, 'numeric');
  }
  return { ...cast('real', leaf, dialect.types.real), adaptTo };
}

/** A number is cast, or PostgreSQL would take its `$1` for text, or for the type of the integer beside it. */
function numberTerm(leaf: Leaf<number>, dialect: Dialect): Term {
  const { value } = leaf;
  if (Number.isNaN(value)) throw noSqlValue('NaN');
  if (!Number.isSafeInteger(value)) return fractionTerm(leaf, dialect);
  const fitsIn32Bits = value === (value | 0);
  return { ...cast('integer', leaf, fitsIn32Bits ? dialect.types.integer : dialect.types.bigint), isSigned: true };
}

/** Some SQLite drivers refuse to bind a boolean, so it is bound as 0 or 1. */
function booleanTerm({ terminal, value }: Leaf<boolean>, dialect: Dialect): Term {
  const bit = cast('boolean', { terminal, value: Number(value) }, dialect.types.integer);
  return dialect === sqlServer ? bit : predicate(bit, ' = 1');
}

/** A string is text, unless it reads as a date or a number and stands beside a date or an exact number. */
function stringTerm(leaf: Leaf<string>, dialect: Dialect): Term {
  function adaptTo(peer: Term): Term | undefined {
    if (peer.kind === 'date') {
      const value = normalizedDateText(leaf.value, dialect);
      return value === undefined ? undefined : dateTerm({ ...leaf, value }, dialect, peer);
    }
    if (!isExact(peer) || !isNumeral(leaf.value)) return undefined;
    const isInteger = /^-?\d+$/.test(leaf.value);
    return isInteger ? bigIntegerTerm(leaf, 'bigint', dialect) : exactTerm(leaf.terminal, leaf.value, dialect);
  }
  return { ...term('text', leaf), uncastValue: leaf, adaptTo };
}

function columnTerm(leaf: Leaf<Column>, dialect: Dialect): Term {
  const { kind } = leaf.value;
  // SQLite may store an exact number as text, which it would also compare as text.
  if (dialect === sqlite && isExact({ kind })) return cast(kind, leaf, kind);
  const column = term(kind, leaf);
  return { ...column, typeSample: column };
}

/** What this file reads of a Kysely expression. It must not import Kysely, because the Drizzle adapter uses it too. */
interface KyselyExpression {
  readonly isRawBuilder?: true;
  toOperationNode(): { readonly sqlFragments: readonly string[] };
}

const isKyselyExpression = (value: object): value is KyselyExpression =>
  'expressionType' in value && 'toOperationNode' in value;

function hintOf(fragment: Fragment | KyselyExpression): ContentHint | undefined {
  if (fragment instanceof Fragment) return fragment.holds;
  if (!fragment.isRawBuilder) return undefined;
  const [start = ''] = fragment.toOperationNode().sqlFragments;
  return hintFromRawSql(start);
}

/**
 * Another library's SQL gets parentheses, because Kysely puts none around its own comparisons or around raw SQL. There
 * are two exceptions: a subquery has them already, and MySQL does not allow them around an interval.
 */
function fragmentTerm(leaf: Leaf<Fragment | KyselyExpression>, dialect: Dialect): Term {
  const holds = hintOf(leaf.value);
  const omitsParentheses = 'isSelectQueryBuilder' in leaf.value || (holds === 'interval' && dialect === mysql);
  const fragment = omitsParentheses ? term('unknown', leaf) : term('unknown', '(', leaf, ')');
  return { ...fragment, holds };
}

/** A value that goes to the driver as it is, with no cast. */
const opaqueTerm = (leaf: Leaf): Term => ({ ...term('other', leaf), uncastValue: leaf });

function dateObjectTerm(leaf: Leaf<Date>, dialect: Dialect): Term {
  if (Number.isNaN(leaf.value.getTime())) throw noSqlValue('an invalid Date');
  function adaptTo(peer: Term, { isIndirect }: PeerRelation): Term | undefined {
    if (peer.kind === 'date') return dateTerm(leaf, dialect, peer);
    if (isIndirect || (peer.kind === 'unknown' && dialect === sqlite)) return undefined;
    // Directly beside anything else, it is bound as Kysely's own comparisons would bind it.
    return opaqueTerm(leaf);
  }
  return { ...dateTerm(leaf, dialect), adaptTo };
}

function objectTerm({ terminal, value }: Leaf<object>, dialect: Dialect): Term {
  if (isColumn(value)) return columnTerm({ terminal, value }, dialect);
  if (value instanceof Fragment || isKyselyExpression(value)) return fragmentTerm({ terminal, value }, dialect);
  if (isDecimal(value)) return exactTerm(terminal, value.toFixed(), dialect);
  if (isDate(value)) return dateObjectTerm({ terminal, value }, dialect);
  // MySQL's drivers would write the object's members into the query as SQL.
  if (dialect === mysql && !ArrayBuffer.isView(value))
    throw unsupported(dialect, 'bind an object or an array', 'Pass its JSON as text, or use isIn() for a list.');
  return opaqueTerm({ terminal, value });
}

export function terminalTerm(terminal: Expr, dialect: Dialect): Term {
  const { value } = terminal;
  switch (typeof value) {
    case 'number':
      return { ...numberTerm({ terminal, value }, dialect), boundNumber: { terminal, value } };
    case 'bigint':
      return bigIntegerTerm({ terminal, value }, Number.isSafeInteger(Number(value)) ? 'integer' : 'bigint', dialect);
    case 'boolean':
      return booleanTerm({ terminal, value }, dialect);
    case 'string':
      return stringTerm({ terminal, value }, dialect);
    case 'object':
      // NULL is written out. A bound one would be given a type, and MySQL would then compare large integers as doubles.
      return value === null ? term('null', 'NULL') : objectTerm({ terminal, value }, dialect);
    default:
      throw noSqlValue(typeof value);
  }
}
