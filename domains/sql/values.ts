// Terminals as SQL.
import { ProtoError, type Expr } from '../../runtime/index';
import { Fragment, holdingOf, isColumn, type Holding, type Kind } from './column';
import { dateTerm, dateText, isDate } from './dates';
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { inPrecisionOf } from './single-precision';
import { call, cast, isExact, predicate, term, withOwnSample, type Leaf, type Place, type Term } from './term';

/** A decimal of any of the usual libraries. */
export interface DecimalLike {
  toFixed(): string;
  times(other: never): unknown;
}

export const isDecimal = (value: object): value is DecimalLike =>
  'times' in value && 'toFixed' in value && 'e' in value;
// Kysely is not imported here, as Drizzle's users share this file.
const isKyselys = (value: object): boolean => 'expressionType' in value && 'toOperationNode' in value;

const numeral = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i;
export const readsAsNumber = (value: unknown): boolean => typeof value === 'string' && numeral.test(value.trim());

function refuse(what: string): never {
  throw new ProtoError('bad-argument', `SQL has no value for ${what}. For a missing value, use null.`);
}

/** The sign, and the digits before and after the point, with no exponent and no needless zeros. */
function digitsOf(text: string): [sign: string, whole: string, fraction: string] {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    numeral.exec(text.trim()) ?? refuse(`the exact number ${text}`);
  const point = whole.length + Number(exponent);
  const digits = ('0'.repeat(Math.max(0, -point)) + whole + fraction).padEnd(point, '0');
  const split = Math.max(0, point);
  return [sign === '-' ? sign : '', digits.slice(0, split).replace(/^0+/, ''), digits.slice(split).replace(/0+$/, '')];
}

function exactTerm(terminal: Expr, text: string, dialect: Dialect): Term {
  const [sign, whole, fraction] = digitsOf(text);
  const value = `${sign}${whole || 0}${fraction && '.'}${fraction}`;
  const leaf = { terminal, value };
  if (!fraction && BigInt.asIntN(64, BigInt(value)) === BigInt(value) && dialect === sqlite)
    return cast('numeric', leaf, dialect.types.bigint);
  const [precision, scale] = dialect.digits;
  const length =
    dialect === sqlite ? (whole + fraction).replace(/^0+|0+$/g, '').length : whole.length + fraction.length;
  if (length > precision || fraction.length > scale)
    throw unsupported(
      dialect,
      `hold ${value.slice(0, 80)} exactly`,
      `Round it to ${Math.min(precision, scale)} digits first.`,
    );
  const type = `DECIMAL(${Math.max(1, length)}, ${fraction.length})`;
  return cast('numeric', leaf, dialect === postgres ? 'numeric' : dialect === sqlite ? dialect.types.real : type);
}

function wholeTerm(leaf: Leaf, kind: Kind, dialect: Dialect): Term {
  const whole = BigInt(leaf.value as bigint | string);
  return BigInt.asIntN(64, whole) === whole
    ? { ...cast(kind, leaf, dialect.types.bigint), isSigned: true }
    : exactTerm(leaf.terminal, String(whole), dialect);
}

/** A fraction means what is written. In double precision, 0.1 would equal neither a `real` nor a `numeric` 0.1. */
function fractionTerm(leaf: Leaf, dialect: Dialect): Term {
  const beside = (peer: Term, { isNested, isCompared }: Place): Term | undefined => {
    if (isExact(peer) && Number.isFinite(leaf.value)) return exactTerm(leaf.terminal, String(leaf.value), dialect);
    if (peer.kind !== 'real' && peer.kind !== 'unknown') return undefined;
    if (dialect === mysql && isCompared && peer.kind === 'real') return inPrecisionOf(leaf, peer.sample ?? peer);
    if (dialect !== postgres || (peer.kind === 'real' && !isNested)) return term('real', leaf);
    return peer.kind === 'real' && peer.sample
      ? call('real', 'COALESCE', leaf, peer.sample)
      : cast('real', leaf, 'numeric');
  };
  return { ...cast('real', leaf, dialect.types.real), beside };
}

function textTerm(leaf: Leaf & { value: string }, dialect: Dialect): Term {
  const beside = (peer: Term): Term | undefined => {
    if (peer.kind === 'date') {
      const value = dateText(leaf.value, dialect);
      return value === undefined ? undefined : dateTerm({ ...leaf, value }, dialect, peer);
    }
    if (isExact(peer) && readsAsNumber(leaf.value)) {
      return /^-?\d+$/.test(leaf.value)
        ? wholeTerm(leaf, 'bigint', dialect)
        : exactTerm(leaf.terminal, leaf.value, dialect);
    }
    return undefined;
  };
  return { ...term('text', leaf), bare: leaf, beside };
}

function holdingIn(value: object): Holding | undefined {
  if (value instanceof Fragment) return value.holds;
  const raw = value as { isRawBuilder?: true; toOperationNode(): { sqlFragments: readonly string[] } };
  return raw.isRawBuilder && holdingOf(raw.toOperationNode().sqlFragments[0] ?? '');
}

/** Kysely puts no parentheses around its own comparisons, or around a raw fragment. MySQL allows none on an interval. */
function fragmentTerm(leaf: Leaf & { value: object }, dialect: Dialect): Term {
  const holds = holdingIn(leaf.value);
  const isWhole = 'isSelectQueryBuilder' in leaf.value || (holds === 'interval' && dialect === mysql);
  return { ...(isWhole ? term('unknown', leaf) : term('unknown', '(', leaf, ')')), holds };
}

function objectTerm(leaf: Leaf & { value: object }, dialect: Dialect): Term {
  const { terminal, value } = leaf;
  if (isColumn(value)) {
    // SQLite may hold either as text.
    const type = dialect === sqlite && { numeric: 'numeric', bigint: 'bigint' }[value.kind as string];
    return type ? cast(value.kind, leaf, type) : withOwnSample(term(value.kind, leaf));
  }
  if (value instanceof Fragment || isKyselys(value)) return fragmentTerm(leaf, dialect);
  if (isDecimal(value)) return exactTerm(terminal, value.toFixed(), dialect);
  const asItIs: Term = { ...term('other', leaf), bare: leaf };
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) refuse('an invalid Date');
    const beside = (peer: Term, { isNested }: Place): Term | undefined =>
      peer.kind === 'date'
        ? dateTerm(leaf, dialect, peer)
        : isNested || (peer.kind === 'unknown' && dialect === sqlite)
          ? undefined
          : asItIs;
    return { ...dateTerm(leaf, dialect), beside };
  }
  // Its drivers would spell the object's members as SQL.
  if (dialect === mysql && !ArrayBuffer.isView(value))
    throw unsupported(dialect, 'bind an object or an array', 'Pass its JSON as text, or use isIn() for a list.');
  return asItIs;
}

/** Numbers are cast, or PostgreSQL would take `$1` for text, or for the integer beside it. */
export function terminalTerm(terminal: Expr, dialect: Dialect): Term {
  const { value } = terminal;
  const { types } = dialect;
  const leaf = { terminal, value };
  switch (typeof value) {
    case 'number':
      if (Number.isNaN(value)) return refuse('NaN');
      if (!Number.isSafeInteger(value)) return fractionTerm(leaf, dialect);
      return { ...cast('integer', leaf, value === (value | 0) ? types.integer : types.bigint), isSigned: true };
    case 'bigint':
      return wholeTerm(leaf, Number.isSafeInteger(Number(value)) ? 'integer' : 'bigint', dialect);
    case 'boolean': {
      // Some SQLite drivers refuse to bind a boolean.
      const bit = cast('boolean', { terminal, value: Number(value) }, types.integer);
      return dialect === sqlServer ? bit : predicate(bit, ' = 1');
    }
    case 'string':
      return textTerm({ terminal, value }, dialect);
    case 'object':
      // A bound NULL would be given a type, and MySQL would then compare large integers as doubles.
      return value === null ? term('null', 'NULL') : objectTerm({ terminal, value }, dialect);
    default:
      return refuse(typeof value);
  }
}
