// The translations of what a lifted function does, which has to be what JavaScript does. The same operators on columns
// follow SQL in places: an integer may overflow, dividing by zero gives NULL, and text is compared by its collation.
// So these are nodes of their own, with tags such as 'lifted.divides'. `lifting.ts` builds them.
import { modulusOfDoubles } from './arithmetic';
import { bitwise } from './bitwise';
import { mysql, postgres, sqlite, type Dialect } from './dialects';
import {
  asDouble,
  castToDouble,
  double,
  expectDoubles,
  infinity,
  negated,
  onDoubles,
  postgresNaN,
  withoutNaN,
} from './doubles';
import { asTypedValue, call, cast, infix, mayBeNumber, predicate, sqlOf, term, type Term } from './term';
import type { Translation } from './translation';

export const liftedPrefix = 'lifted.';

/** An argument of the function, or a constant in its result. */
const value: Translation = ([operand], { dialect }) => {
  expectDoubles(dialect);
  if (!mayBeNumber(operand)) return asTypedValue(operand, dialect);
  // A single-precision 0.1 reaches JavaScript as 0.1, by way of its text. A direct cast would give 0.10000000149.
  const mayBeSingle = operand.kind === 'real' && !operand.isDouble && !operand.boundNumber && dialect !== sqlite;
  return mayBeSingle ? castToDouble(cast('text', operand, dialect.types.text), dialect) : asDouble(operand, dialect);
};

const arithmetic = (operator: '+' | '-' | '*'): Translation =>
  onDoubles(([a, b]) => double(infix('real', a, operator, b), a.isWhole && b.isWhole));

const divides = onDoubles(([a, b], dialect) => {
  if (b.constant !== undefined && b.constant !== 0) return double(infix('real', a, '/', b));
  if (dialect === mysql) return double(sqlOf`(${a} / CASE WHEN ${b} = 0 THEN ${infinity(dialect)} ELSE ${b} END)`);
  // Dividing by zero is multiplying by an infinity with the sign of that zero, which ATAN2 reveals.
  const factor = sqlOf`CASE ${b} = 0 WHEN TRUE THEN ATAN2(${b}, -1) * ${infinity(dialect)} WHEN FALSE THEN 1 END`;
  return double(sqlOf`(${a} * ${factor} / COALESCE(NULLIF(${b}, 0), 1))`);
});

/** On MySQL and SQLite, the least of some numbers is NULL if any of them is. */
const extreme = (sign: 1 | -1): Translation =>
  onDoubles((operands, dialect) => {
    const isWhole = operands.every((operand) => operand.isWhole);
    if (dialect === mysql) return double(call('real', sign > 0 ? 'GREATEST' : 'LEAST', ...operands), isWhole);
    if (dialect === sqlite) return double(call('real', sign > 0 ? 'MAX' : 'MIN', ...operands), isWhole);

    // PostgreSQL would skip a NULL, but takes NaN for the greatest number. The least is found among the negatives.
    const turned = (x: Term): Term => (sign > 0 ? x : negated(x));
    const candidates = operands
      .map(turned)
      .map((x) => (x.constant === undefined ? call('real', 'COALESCE', x, postgresNaN) : x));
    return turned(withoutNaN(double(call('real', 'GREATEST', ...candidates), isWhole), dialect));
  });

const ifElse: Translation = ([condition, ...branches], { dialect }) => {
  const yes = asDouble(branches[0], dialect);
  const no = asDouble(branches[1], dialect);
  return double(sqlOf`CASE WHEN ${condition} THEN ${yes} ELSE ${no} END`, yes.isWhole && no.isWhole);
};

/** In JavaScript a comparison with NaN is false, where SQL's would be NULL. */
const isTrue = (condition: Term): Term => predicate('(', condition, ') IS TRUE');

const isInfinite = ({ constant = 0 }: Term): boolean => !Number.isFinite(constant);

const comparison = (operator: string): Translation =>
  onDoubles((operands, dialect) => {
    // Every number of MySQL's is finite, so it compares with an infinity as 0 does with 1 or -1.
    const scaledDown = (x: Term): Term =>
      isInfinite(x) ? term('real', x.constant! > 0 ? '1' : '-1') : sqlOf`${x} * 0`;
    const needsScaling = dialect === mysql && operands.some(isInfinite);
    const side = (x: Term): Term => (needsScaling ? scaledDown(x) : withoutNaN(x, dialect));
    return isTrue(sqlOf`${side(operands[0])} ${operator} ${side(operands[1])}`);
  });

/** Text in a form that equals only the very same characters, whatever the collation of its column. */
function exactText(text: Term, dialect: Dialect): Term {
  if (dialect === mysql) return sqlOf`CAST(CONVERT(${text} USING utf8mb4) AS BINARY)`;
  return sqlOf`CAST(${text} AS text) COLLATE ${dialect === postgres ? '"C"' : 'BINARY'}`;
}

const conditions: Record<string, Translation> = {
  less: comparison('<'),
  greater: comparison('>'),
  lessEqual: comparison('<='),
  greaterEqual: comparison('>='),
  equalTo: comparison('='),
  // Only strings get here. Numbers are compared by 'equalTo'.
  strictEqualTo: ([a, b], { dialect }) => isTrue(sqlOf`${exactText(a, dialect)} = ${exactText(b, dialect)}`),
  Boolean: onDoubles(([x], dialect) => isTrue(sqlOf`${withoutNaN(x, dialect)} <> 0`)),
  'Number.isNaN': onDoubles(([x], dialect) => predicate(withoutNaN(x, dialect), ' IS NULL')),
  'Number.isFinite': onDoubles(([x], dialect) =>
    dialect === mysql ? predicate(x, ' IS NOT NULL') : isTrue(sqlOf`ABS(${x}) < ${infinity(dialect)}`),
  ),
};

const values: Record<string, Translation> = {
  ...bitwise,
  value,
  NaN: onDoubles((_, dialect) => castToDouble('NULL', dialect)),
  plus: arithmetic('+'),
  minus: arithmetic('-'),
  multiplies: arithmetic('*'),
  divides,
  modulus: modulusOfDoubles,
  negate: onDoubles(([x]) => negated(x)),
  'Math.max': extreme(1),
  'Math.min': extreme(-1),
  ifElse,
};

const withPrefix = (translations: Record<string, Translation>): Record<`lifted.${string}`, Translation> =>
  Object.fromEntries(Object.entries(translations).map(([name, translation]) => [liftedPrefix + name, translation]));

export const liftedConditions = withPrefix(conditions);

export const liftedOperations = { ...liftedConditions, ...withPrefix(values) };
