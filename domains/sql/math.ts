// The translations of `**` and of the functions of `Math` that PostgreSQL, MySQL and SQLite have.
//
// Each has JavaScript's meaning, with the numbers that `doubles.ts` describes. The work is at the edges: where
// JavaScript gives NaN, Infinity or zero, PostgreSQL mostly stops the query, and MySQL mostly gives NULL.
import { mysql, postgres, sqlite, unsupported, type Dialect } from './dialects';
import { castToDouble, double, infinity, negated, onDoubles, withoutNaN, withSignOf } from './doubles';
import { roundings } from './rounding';
import { call, cast, mayBeNumber, sqlOf, term, type Piece, type Term } from './term';
import type { Translation } from './translation';

const sameInSql = (name: string): Translation => onDoubles((operands) => double(call('real', name, ...operands)));

const abs: Translation = ([x]) => {
  if (!mayBeNumber(x)) return { needs: 'a number' };
  return { ...call(x.kind, 'ABS', x), holds: 'number', isDouble: x.isDouble, isWhole: x.isWhole };
};

const sign: Translation = ([x], { dialect }) => {
  if (!mayBeNumber(x)) return { needs: 'a number' };
  if (x.isDouble) return castToDouble(withSignOf(x, sqlOf`SIGN(${withoutNaN(x, dialect)})`), dialect, true);
  return { ...cast('integer', sqlOf`SIGN(${x})`, dialect.types.integer), isSigned: true };
};

/** NULL for a negative number. It names `x` only once: GREATEST turns all of them into the one nearest to zero. */
const unlessNegative = (x: Term): Term => sqlOf`NULLIF(GREATEST(${x}, -5e-324), -5e-324)`;

const sqrt = onDoubles(([x], dialect) => double(sqlOf`SQRT(${dialect === postgres ? unlessNegative(x) : x})`));

/** Calls a function that is NaN unless `x` meets the condition `domain`. The other databases give NULL for that. */
function within(domain: string, name: string, x: Term, dialect: Dialect): Term {
  const result = call('real', name, x);
  return double(dialect === postgres ? sqlOf`CASE WHEN ${x} ${domain} THEN ${result} END` : result);
}

const upToOne = 'BETWEEN -1 AND 1';

const inverseOfSine = (name: string): Translation => onDoubles(([x], dialect) => within(upToOne, name, x, dialect));

/** The least and the greatest number whose exponential is neither zero nor Infinity. */
const [minExponent, maxExponent] = ['-745.1332191019411', '709.782712893384'];

/**
 * PostgreSQL stops if a power is too small or too large for a double, but gives 0 or Infinity for an infinite exponent.
 * So this makes such an exponent infinite. `logarithm` is that of the power.
 */
const saturated = (exponent: Term, logarithm: Term): Term =>
  sqlOf`${exponent} * CASE WHEN ${logarithm} BETWEEN ${minExponent} AND ${maxExponent} THEN 1 ELSE ${infinity(postgres)} END`;

const exp = onDoubles(([x], dialect) => double(sqlOf`EXP(${dialect === postgres ? saturated(x, x) : x})`));

const logarithm = (write: (x: Term) => Term): Translation =>
  onDoubles(([x], dialect) =>
    double(sqlOf`CASE SIGN(${x}) WHEN 1 THEN ${write(x)} WHEN 0 THEN ${negated(infinity(dialect))} END`),
  );

/**
 * The estimate, or the nearest whole number if `inverse` shows that to be the true result. Programs round such results,
 * so it matters that a quotient of logarithms is 29.000000000000004 for `2 ** 29`.
 */
function wholeIfExact(estimate: Term, inverse: (whole: Term) => Term, x: Term): Term {
  const whole = sqlOf`ROUND(${estimate})`;
  return sqlOf`CASE WHEN ${inverse(whole)} = ${x} THEN ${whole} ELSE ${estimate} END`;
}

const log2 = (x: Term): Term => wholeIfExact(sqlOf`LN(${x}) / LN(2)`, (whole) => sqlOf`POW(2, ${whole})`, x);

const cbrt = onDoubles(([x], dialect) => {
  if (dialect === postgres) return double(sqlOf`CBRT(${x})`);
  const estimate = withSignOf(x, sqlOf`POW(ABS(${x}), 1e0 / 3e0)`);
  return double(wholeIfExact(estimate, (whole) => sqlOf`POW(${whole}, 3)`, x));
});

/** MySQL has no hyperbolic functions. `domain` is for PostgreSQL, which stops at a number that is outside it. */
const hyperbolic = (name: string, domain?: string): Translation =>
  onDoubles(([x], dialect) => {
    if (dialect === mysql)
      throw unsupported(dialect, `compute Math.${name.toLowerCase()}()`, 'Write it with Math.exp() or Math.log().');
    return domain ? within(domain, name, x, dialect) : double(call('real', name, x));
  });

/** Whether the operand may pass the check. That is known for a constant, and unknown for anything else. */
const may = ({ constant }: Term, check: (value: number) => boolean): boolean =>
  constant === undefined || check(constant);

/** The cases in which POW differs from `**`, leaving out those that a constant operand rules out. */
function specialPowers(base: Term, exponent: Term, dialect: Dialect): Piece[] {
  const cases: Piece[] = [];
  // Even NaN to the power of 0 is 1.
  if (base.constant === undefined && may(exponent, (y) => y === 0)) cases.push(sqlOf` WHEN ${exponent} = 0 THEN 1.0`);
  if (dialect !== mysql && may(base, (x) => Math.abs(x) === 1) && may(exponent, (y) => !Number.isFinite(y)))
    cases.push(sqlOf` WHEN ABS(${base}) = 1 AND ABS(${exponent}) >= ${infinity(dialect)} THEN NULL`);
  if (dialect === sqlite) return cases;

  if (!exponent.isWhole && may(base, (x) => x < 0)) {
    const isFraction = exponent.constant === undefined ? sqlOf` AND ${exponent} <> FLOOR(${exponent})` : '';
    cases.push(sqlOf` WHEN ${base} < 0${isFraction} THEN NULL`);
  }
  if (dialect === postgres && may(base, (x) => x === 0) && may(exponent, (y) => y < 0))
    cases.push(sqlOf` WHEN ${base} = 0 AND ${exponent} < 0 THEN ${infinity(dialect)}`);
  return cases;
}

const power = onDoubles(([base, exponent], dialect) => {
  const { constant = NaN } = base;
  const isExponential = constant > 0 && constant !== 1 && constant !== Infinity;
  if (dialect === postgres && isExponential)
    return double(sqlOf`POW(${base}, ${saturated(exponent, sqlOf`${exponent} * LN(${base})`)})`);

  const cases = specialPowers(base, exponent, dialect);
  const usual = sqlOf`POW(${base}, ${exponent})`;
  return double(cases.length === 0 ? usual : term('real', 'CASE', ...cases, ' ELSE ', usual, ' END'));
});

export const math = {
  ...roundings,
  power,
  'Math.abs': abs,
  'Math.sign': sign,
  'Math.sqrt': sqrt,
  'Math.cbrt': cbrt,
  'Math.exp': exp,
  // LOG has the base 10 on PostgreSQL and SQLite, and the base e on MySQL.
  'Math.log': logarithm((x) => sqlOf`LN(${x})`),
  'Math.log10': logarithm((x) => sqlOf`LOG10(${x})`),
  'Math.log2': logarithm(log2),
  'Math.sin': sameInSql('SIN'),
  'Math.cos': sameInSql('COS'),
  'Math.tan': sameInSql('TAN'),
  'Math.asin': inverseOfSine('ASIN'),
  'Math.acos': inverseOfSine('ACOS'),
  'Math.atan': sameInSql('ATAN'),
  'Math.atan2': sameInSql('ATAN2'),
  'Math.sinh': hyperbolic('SINH'),
  'Math.cosh': hyperbolic('COSH'),
  'Math.tanh': hyperbolic('TANH'),
  'Math.asinh': hyperbolic('ASINH'),
  'Math.acosh': hyperbolic('ACOSH', '>= 1'),
  'Math.atanh': hyperbolic('ATANH', upToOne),
} satisfies Record<string, Translation>;
