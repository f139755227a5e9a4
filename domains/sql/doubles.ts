// JavaScript's numbers in SQL. `Math`, `**` and lifted functions compute with these.
//
// A number is a double on every database, but the values that are not finite differ:
//
//                  NaN                                         Infinity
//   PostgreSQL     NULL, or its own NaN, which sorts highest   Its own
//   SQLite         NULL                                        Its own
//   MySQL          NULL                                        An error, for a row that reaches it
//
// NULL suits NaN, since arithmetic passes both on and neither is less than anything. It would not suit Infinity, which
// can become finite again, as in `1 / (1 + Math.exp(x))`.
import { mysql, postgres, sqlite, sqlServer, unsupported, type Dialect } from './dialects';
import { call, cast, infix, mapTerms, mayBeNumber, sqlOf, term, type Piece, type Term } from './term';
import type { Operands, Translation } from './translation';

/** Marks SQL that is certain to give a double, so that the operator above it needs no cast. */
export const double = (sql: Term, isWhole = false): Term => ({
  kind: 'real',
  pieces: sql.pieces,
  isDouble: true,
  isWhole,
});

export const castToDouble = (sql: Piece, dialect: Dialect, isWhole = false): Term =>
  double(cast('real', sql, dialect.types.real), isWhole);

export const postgresNaN = "CAST('NaN' AS double precision)";

export function infinity(dialect: Dialect): Term {
  let text = "CAST('Infinity' AS double precision)";
  if (dialect === sqlite) text = '9e999';
  // This overflows, and MySQL's error quotes the expression, so the string becomes a part of the message.
  if (dialect === mysql) text = "EXP(1000 + LENGTH('MySQL has no Infinity'))";
  return { ...double(term('real', text)), constant: Infinity };
}

/** SQLite computes `-x` as `0 - x`, which never gives -0. The sign of a zero shows when it is a divisor. */
export function negated(x: Term): Term {
  const constant = x.constant === undefined ? undefined : -x.constant;
  return { ...double(infix('real', x, '*', '-1.0'), x.isWhole), constant };
}

/** The size of `size` with the sign of `x`, even if either is a zero. Unlike SIGN, ATAN2 tells 0 from -0. */
export const withSignOf = (x: Term, size: Term): Term => sqlOf`(ABS(${size}) * SIGN(ATAN2(${x}, -1)))`;

export function asDouble(operand: Term, dialect: Dialect): Term {
  if (operand.isDouble) return operand;
  const { boundNumber, kind } = operand;
  if (!boundNumber) return castToDouble(operand, dialect, kind === 'integer' || kind === 'bigint');

  const constant = boundNumber.value;
  if (Number.isFinite(constant)) return { ...castToDouble(boundNumber, dialect, Number.isInteger(constant)), constant };
  return constant > 0 ? infinity(dialect) : negated(infinity(dialect));
}

/** The double with NULL in place of PostgreSQL's NaN, which would count as greater than every number. */
export function withoutNaN(x: Term, dialect: Dialect): Term {
  if (dialect !== postgres || x.constant !== undefined) return x;
  return double(call('real', 'NULLIF', x, postgresNaN), x.isWhole);
}

export function expectDoubles(dialect: Dialect): void {
  if (dialect !== sqlServer) return;
  throw unsupported(dialect, "compute with JavaScript's numbers", 'Use its own functions in a raw fragment.');
}

/** A translation whose operands are all converted to doubles first. */
export function onDoubles(write: (operands: Operands, dialect: Dialect) => Term): Translation {
  return (operands, { dialect }) => {
    if (!operands.every(mayBeNumber)) return { needs: 'numbers' };
    expectDoubles(dialect);
    const doubles = mapTerms(operands, (operand) => asDouble(operand, dialect));
    return write(doubles, dialect);
  };
}
