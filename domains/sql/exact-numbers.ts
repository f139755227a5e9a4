// Binds decimals and large integers without losing digits. Each is sent as a string or a BigInt, and cast in the SQL.
import { ProtoError, type Expr } from '../../runtime/index';
import type { Kind } from './column';
import { postgres, sqlite, unsupported, type Dialect } from './dialects';
import { cast, type Leaf, type Term } from './term';

/** A decimal from decimal.js, big.js, bignumber.js or Prisma. */
export interface DecimalLike {
  toFixed(): string;
  times(other: never): unknown;
}

export const isDecimal = (value: object): value is DecimalLike =>
  'times' in value && 'toFixed' in value && 'e' in value;

/** It captures the sign, the digits before the point, those after it, and the exponent. */
const numeral = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i;

export const isNumeral = (value: unknown): boolean => typeof value === 'string' && numeral.test(value.trim());

/** The error for a JavaScript value that cannot be bound. */
export const noSqlValue = (what: string): ProtoError =>
  new ProtoError('bad-argument', `SQL has no value for ${what}. For a missing value, use null.`);

/** A numeral with no exponent, no leading zeros in `whole`, and no trailing zeros in `fraction`. */
interface DecimalParts {
  readonly sign: '' | '-';
  readonly whole: string;
  readonly fraction: string;
}

function parseDecimal(text: string): DecimalParts {
  const match = numeral.exec(text.trim());
  if (!match) throw noSqlValue(`the exact number ${text}`);
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;

  // The exponent moves the point. If that takes it past either end of the digits, zeros fill the gap.
  const point = whole.length + Number(exponent);
  const leadingZeros = '0'.repeat(Math.max(0, -point));
  const digits = (leadingZeros + whole + fraction).padEnd(point, '0');
  const wholeLength = Math.max(0, point);
  return {
    sign: sign === '-' ? '-' : '',
    whole: digits.slice(0, wholeLength).replace(/^0+/, ''),
    fraction: digits.slice(wholeLength).replace(/0+$/, ''),
  };
}

const fitsIn64Bits = (integer: bigint): boolean => BigInt.asIntN(64, integer) === integer;

/** The numeral as an exact decimal. It throws if the database cannot hold all of its digits. */
export function exactTerm(terminal: Expr, text: string, dialect: Dialect): Term {
  const { sign, whole, fraction } = parseDecimal(text);
  const integerPart = sign + (whole || '0');
  const value = fraction ? `${integerPart}.${fraction}` : integerPart;
  const leaf = { terminal, value };
  if (dialect === sqlite && !fraction && fitsIn64Bits(BigInt(value)))
    return cast('numeric', leaf, dialect.types.bigint);

  // SQLite will use a double, in which the zeros at either end take no room.
  const digits = whole + fraction;
  const precision = dialect === sqlite ? digits.replace(/^0+|0+$/g, '').length : digits.length;
  const { maxPrecision, maxScale } = dialect;
  if (precision > maxPrecision || fraction.length > maxScale)
    throw unsupported(
      dialect,
      `hold ${value.slice(0, 80)} exactly`,
      `Round it to ${Math.min(maxPrecision, maxScale)} digits first.`,
    );

  if (dialect === postgres) return cast('numeric', leaf, 'numeric');
  if (dialect === sqlite) return cast('numeric', leaf, dialect.types.real);
  return cast('numeric', leaf, `DECIMAL(${Math.max(1, precision)}, ${fraction.length})`);
}

/** An integer as a 64-bit one, or as an exact decimal if it is too large for that. */
export function bigIntegerTerm(leaf: Leaf<bigint | string>, kind: Kind, dialect: Dialect): Term {
  const integer = BigInt(leaf.value);
  if (!fitsIn64Bits(integer)) return exactTerm(leaf.terminal, String(integer), dialect);
  return { ...cast(kind, leaf, dialect.types.bigint), isSigned: true };
}
