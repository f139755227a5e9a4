// `import 'proto-ops/drizzle'` gives operators to Drizzle's columns and SQL. Each gives SQL of Drizzle's own.
import { Column, is, SQL } from 'drizzle-orm';
import { guardedAnd, guardedChoice, orElse } from '../../domains/sql/guards';
import { defer, defineOperators, ProtoError } from '../../runtime/index';
import { operation } from './operation';
import { drizzle, isQuery } from './queries';

const isDrizzles = (value: unknown): boolean => is(value, Column) || is(value, SQL) || is(value, SQL.Aliased);

const tags = `plus minus multiplies divides modulus negate less greater lessEqual greaterEqual
  equalTo notEqualTo strictEqualTo strictNotEqualTo logicalNot`.split(/\s+/);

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

defineOperators(
  isDrizzles,
  {
    ...Object.fromEntries(tags.map((tag) => [tag, (...operands: unknown[]) => operation(tag, operands)])),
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
