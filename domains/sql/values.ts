// Terminals as SQL.
import { ProtoError, type Expr } from '../../runtime/index';
import { Fragment, isColumn, type Kind } from './column';
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { call, cast, isExact, predicate, term, type Leaf, type Term } from './term';

/** A decimal of any of the usual libraries. */
export interface DecimalLike {
  toFixed(): string;
  times(other: never): unknown;
}

const isDecimal = (value: object): value is DecimalLike => 'times' in value && 'toFixed' in value && 'e' in value;
// Kysely is not imported here, as Drizzle's users share this file.
const isKyselys = (value: object): boolean => 'expressionType' in value && 'toOperationNode' in value;
const isDate = (value: object): value is Date => Object.prototype.toString.call(value) === '[object Date]';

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
    ? cast(kind, leaf, dialect.types.bigint)
    : exactTerm(leaf.terminal, String(whole), dialect);
}

/** A fraction means what is written. In double precision, 0.1 would equal neither a `real` nor a `numeric` 0.1. */
function fractionTerm(leaf: Leaf, dialect: Dialect): Term {
  const beside = (peer: Term, isNested: boolean): Term | undefined => {
    if (isExact(peer) && Number.isFinite(leaf.value)) return exactTerm(leaf.terminal, String(leaf.value), dialect);
    if (peer.kind !== 'real' && peer.kind !== 'unknown') return undefined;
    if (dialect !== postgres || (peer.kind === 'real' && !isNested)) return term('real', leaf);
    return peer.kind === 'real' && peer.isColumn ? call('real', 'COALESCE', leaf, peer) : cast('real', leaf, 'numeric');
  };
  return { ...cast('real', leaf, dialect.types.real), beside };
}

/** A date, or text that stands for one. `peer` is a date too. */
function dateTerm(leaf: Leaf, dialect: Dialect, peer?: Term): Term {
  const { terminal, value } = leaf;
  if (dialect === sqlite)
    return term('date', typeof value === 'string' ? leaf : { terminal, value: (value as Date).toISOString() });
  if (dialect !== postgres) return cast('date', leaf, dialect === mysql ? 'DATETIME(6)' : 'datetime2');
  // The value takes the peer's type, with or without a time zone, but keeps its time of day beside a `date`.
  return peer
    ? call('date', 'COALESCE', leaf, term('date', peer, " + INTERVAL '0'"))
    : cast('date', leaf, 'timestamptz');
}

function textTerm(leaf: Leaf & { value: string }, dialect: Dialect): Term {
  const beside = (peer: Term): Term | undefined => {
    if (peer.kind === 'date') {
      if (/^\d{4}-\d\d-\d\d/.test(leaf.value) && !Number.isNaN(Date.parse(leaf.value)))
        return dateTerm(leaf, dialect, peer);
    } else if (isExact(peer) && readsAsNumber(leaf.value)) {
      return /^-?\d+$/.test(leaf.value)
        ? wholeTerm(leaf, 'bigint', dialect)
        : exactTerm(leaf.terminal, leaf.value, dialect);
    }
    return undefined;
  };
  return { ...term('text', leaf), bare: leaf, beside };
}

function objectTerm(leaf: Leaf & { value: object }, dialect: Dialect): Term {
  const { terminal, value } = leaf;
  if (isColumn(value)) {
    // SQLite may hold either as text.
    const type = dialect === sqlite && { numeric: 'numeric', bigint: 'bigint' }[value.kind as string];
    return type ? cast(value.kind, leaf, type) : { ...term(value.kind, leaf), isColumn: true };
  }
  // Kysely puts no parentheses around its own comparisons, or around a raw fragment.
  if (value instanceof Fragment || isKyselys(value))
    return 'isSelectQueryBuilder' in value ? term('unknown', leaf) : term('unknown', '(', leaf, ')');
  if (isDecimal(value)) return exactTerm(terminal, value.toFixed(), dialect);
  const asItIs: Term = { ...term('other', leaf), bare: leaf };
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) refuse('an invalid Date');
    const beside = (peer: Term, isNested: boolean): Term | undefined =>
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
      return cast('integer', leaf, value === (value | 0) ? types.integer : types.bigint);
    case 'bigint':
      return wholeTerm(leaf, 'integer', dialect);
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
