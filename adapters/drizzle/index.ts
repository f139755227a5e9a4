// `import 'proto-ops/drizzle'` gives operators to Drizzle's columns and SQL. Each gives SQL of Drizzle's own.
import { Column, is, SQL } from 'drizzle-orm';
import { isDate } from '../../domains/sql/dates';
import { guardedAnd, guardedChoice, orElse } from '../../domains/sql/guards';
import { stagedChoice } from '../../domains/sql/staged-choice';
import { isDecimal } from '../../domains/sql/values';
import { defer, defineOperators, defineStaging, ProtoError } from '../../runtime/index';
import { hookDialects } from './dialect-hooks';
import { isQuery, knownOf } from './known';
import { operation } from './operation';
import { drizzle, isSubquery } from './queries';
import { hookSql } from './sql-hook';

const isDrizzles = (value: unknown): boolean => is(value, Column) || is(value, SQL) || is(value, SQL.Aliased);

const valueTags = 'plus minus multiplies divides modulus negate less greater lessEqual greaterEqual';
const equalityTags = 'equalTo notEqualTo strictEqualTo strictNotEqualTo';

const building = (tags: string, unless: (...operands: unknown[]) => boolean = () => false): object =>
  Object.fromEntries(
    tags
      .split(' ')
      .map((tag) => [tag, (...operands: unknown[]) => (unless(...operands) ? defer : operation(tag, operands))]),
  );

/** Programs compare a query with other objects by identity, unless its one column can hold such an object. */
function isIdentityTest(a: unknown, b: unknown): boolean {
  const [query, other] = isSubquery(a) ? [a, b] : [b, a];
  if (Object(other) !== other || isDrizzles(other) || isDate(other) || isDecimal(other as object)) return false;
  return isQuery(other) || knownOf(query).kind !== 'other';
}

/** As in Drizzle's `and` and `or`, a missing test is left out. */
const join = (tag: string, first: unknown, second: unknown): unknown =>
  second === undefined ? (is(first, SQL) ? first : defer) : operation(tag, [first, second]);

function ifElse(test: unknown, consequent: unknown, alternate: unknown): unknown {
  if (consequent === alternate && isQuery(consequent))
    throw new ProtoError(
      'object-as-condition',
      'SQL is the test of this ?:, so both branches ran, and they change one query. To test for absence, write test !== undefined ? … : ….',
    );
  return orElse(guardedChoice(drizzle, test, consequent, alternate), () =>
    operation('ifElse', [test, consequent, alternate]),
  );
}

hookSql(SQL.prototype);
hookDialects();

defineOperators(
  isDrizzles,
  {
    ...building(`${valueTags} ${equalityTags} logicalNot`),
    logicalAnd: (test: unknown, right: unknown) =>
      orElse(guardedAnd(drizzle, test, right), () => join('logicalAnd', test, right)),
    logicalOr: (test: unknown, right: unknown) => join('logicalOr', test, right),
    ifElse,
  },
  {
    having: 'getSQL',
    insteadOfIf: 'Pass it to where(), or use ?: to build a CASE. To test for absence, compare with undefined.',
  },
);

// A whole query is tested for absence, so it overloads no condition.
defineOperators(
  isSubquery,
  { ...building(valueTags), ...building(equalityTags, isIdentityTest) },
  { having: 'getSQL' },
);

const arithmetic = {
  operationOf: drizzle.operationOf,
  kindOf: (value: unknown) => knownOf(value).kind,
  build: (tag: string, ...operands: unknown[]) => operation(tag, operands),
};

defineStaging(isDrizzles, {
  choose: (test, yes, no) => stagedChoice(arithmetic, test, yes, no) ?? ifElse(test, yes, no),
  having: 'getSQL',
});
