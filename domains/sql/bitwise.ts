// JavaScript's bitwise operators, for lifted functions. They work on the low 32 bits of a number, and the databases'
// work on 64, so each operand is cut down to 32 bits, and each result is read as a signed integer again.
import { mysql, postgres, sqlite, type Dialect } from './dialects';
import { castToDouble, onDoubles, withoutNaN } from './doubles';
import { trunc } from './rounding';
import { cast, sqlOf, type Term } from './term';
import type { Translation } from './translation';

const asInteger = (x: Term, dialect: Dialect): Term => cast('bigint', x, dialect.types.bigint);

/** The result of MySQL's `&` is unsigned, and then could not go below zero. */
function lowBits(integer: Term, dialect: Dialect): Term {
  const bits = sqlOf`(${integer} & 4294967295)`;
  return dialect === mysql ? asInteger(bits, dialect) : bits;
}

/** What `x >>> 0` gives. */
function unsignedOf(x: Term, dialect: Dialect): Term {
  // A cast of a number beyond 64 bits is an error on PostgreSQL, but the others would give the largest integer.
  const inRange = dialect === postgres ? withoutNaN(x, dialect) : sqlOf`MOD(${x}, 4294967296e0)`;
  return lowBits(sqlOf`COALESCE(${asInteger(trunc(inRange, dialect), dialect)}, 0)`, dialect);
}

/** Reads 32 bits as a signed integer. */
const signed = (bits: Term, dialect: Dialect): Term =>
  sqlOf`(${lowBits(sqlOf`(${bits} + 2147483648)`, dialect)} - 2147483648)`;

const shiftCount = (bits: Term, dialect: Dialect): Term => cast('integer', sqlOf`${bits} & 31`, dialect.types.integer);

function exclusiveOr(a: Term, b: Term, dialect: Dialect): Term {
  if (dialect === sqlite) return sqlOf`((${a} | ${b}) - (${a} & ${b}))`;
  return sqlOf`(${a} ${dialect === postgres ? '#' : '^'} ${b})`;
}

/** `write` is given unsigned operands, and the low 32 bits of what it gives are the result. */
const onBits = (write: (a: Term, b: Term, dialect: Dialect) => Term): Translation =>
  onDoubles(([a, b], dialect) => {
    const result = write(unsignedOf(a, dialect), unsignedOf(b, dialect), dialect);
    return castToDouble(signed(lowBits(result, dialect), dialect), dialect, true);
  });

export const bitwise = {
  bitwiseAnd: onBits((a, b) => sqlOf`(${a} & ${b})`),
  bitwiseOr: onBits((a, b) => sqlOf`(${a} | ${b})`),
  bitwiseXor: onBits(exclusiveOr),
  shiftLeft: onBits((a, b, dialect) => sqlOf`(${a} << ${shiftCount(b, dialect)})`),
  shiftRight: onBits((a, b, dialect) => sqlOf`(${signed(a, dialect)} >> ${shiftCount(b, dialect)})`),
  'Math.imul': onBits((a, b, dialect) => sqlOf`(${signed(a, dialect)} * ${signed(b, dialect)})`),
  shiftRightUnsigned: onDoubles(([a, b], dialect) =>
    castToDouble(sqlOf`${unsignedOf(a, dialect)} >> ${shiftCount(unsignedOf(b, dialect), dialect)}`, dialect, true),
  ),
  complement: onDoubles(([x], dialect) =>
    castToDouble(sqlOf`-1 - ${signed(unsignedOf(x, dialect), dialect)}`, dialect, true),
  ),
};
