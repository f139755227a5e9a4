// `%` on doubles. JavaScript's is exact, so `1 % 0.1` is 0.09999999999999995, where `a - b * trunc(a / b)` gives 0.
// MySQL and SQLite have the same function. PostgreSQL has a remainder only for integers and exact decimals.
import { postgres, type Dialect } from './dialects';
import { castToDouble, double, infinity, withoutNaN, withSignOf } from './doubles';
import { call, cast, sqlOf, type Term } from './term';

const isPowerOfTwo = (value: number): boolean =>
  Number.isFinite(value) && value > 0 && 2 ** Math.round(Math.log2(value)) === value;

/** An exponent that is low enough for `x / 2 ** exponent` to be whole, and high enough for it to fit in 64 bits. */
const exponentOf = (x: Term): Term => sqlOf`(FLOOR(LN(ABS(${x})) / LN(2)) - 54)`;

const digitsOf = (x: Term): Term => sqlOf`CAST(${x} / POWER(2, ${exponentOf(x)}) AS bigint)`;

/** Scales both operands by one power of two until they are whole, and takes the remainder of those exactly. */
function scaledRemainder(a: Term, b: Term): Term {
  const shift = sqlOf`POWER(CAST(2 AS numeric), CAST(${exponentOf(a)} - ${exponentOf(b)} AS integer))`;
  const scaled = castToDouble(sqlOf`(${digitsOf(a)} * ${shift}) % ${digitsOf(b)}`, postgres);
  const isDefined = sqlOf`NULLIF(${withoutNaN(b, postgres)}, 0) IS NOT NULL AND ABS(${a}) < ${infinity(postgres)}`;
  return sqlOf`CASE WHEN ${isDefined} THEN CASE WHEN ABS(${a}) < ABS(${b}) THEN ${a} ELSE ${scaled} * POWER(2, ${exponentOf(b)}) END END`;
}

/** SQL repeats an operand for each use, so the common cases have forms that are shorter than the general one. */
function postgresRemainder(a: Term, b: Term): Term {
  if (b.constant !== undefined && isPowerOfTwo(b.constant)) return sqlOf`${a} - ${b} * TRUNC(${a} / ${b})`;
  // PostgreSQL computes constants in advance, even in a branch that no row takes, so it would stop at LN(0).
  if (a.constant === 0) return sqlOf`0 * SIGN(NULLIF(${withoutNaN(b, postgres)}, 0))`;
  if (!a.isWhole || !b.isWhole) return scaledRemainder(a, b);
  const asInteger = (x: Term): Term => cast('bigint', withoutNaN(x, postgres), 'bigint');
  return castToDouble(sqlOf`${asInteger(a)} % NULLIF(${asInteger(b)}, 0)`, postgres);
}

export function remainderOfDoubles(a: Term, b: Term, dialect: Dialect): Term {
  const isWhole = a.isWhole && b.isWhole;
  // The result is `a` if that is finite, and otherwise NaN.
  if (b.constant === Infinity || b.constant === -Infinity) return double(sqlOf`(${a} + ${a} * 0)`, a.isWhole);
  if (dialect === postgres) return double(withSignOf(a, postgresRemainder(a, b)), isWhole);
  return castToDouble(call('real', 'MOD', a, sqlOf`NULLIF(${b}, 0)`), dialect, isWhole);
}
