// `import 'proto-ops/drizzle'` gives operators to Drizzle's columns and SQL. Each gives SQL of Drizzle's own.
import { Column, is, SQL } from 'drizzle-orm';
import { defer, defineOperators } from '../../runtime/index';
import { operation } from './operation';

const isDrizzles = (value: unknown): boolean => is(value, Column) || is(value, SQL) || is(value, SQL.Aliased);

const tags = `plus minus multiplies divides modulus negate less greater lessEqual greaterEqual
  equalTo notEqualTo strictEqualTo strictNotEqualTo logicalNot ifElse`.split(/\s+/);

/** As in Drizzle's `and` and `or`, a missing test is left out. */
const joining = (tag: string) => (first: unknown, second: unknown) =>
  second === undefined ? (is(first, SQL) ? first : defer) : operation(tag, [first, second]);

defineOperators(
  isDrizzles,
  {
    ...Object.fromEntries(tags.map((tag) => [tag, (...operands: unknown[]) => operation(tag, operands)])),
    logicalAnd: joining('logicalAnd'),
    logicalOr: joining('logicalOr'),
  },
  { insteadOfIf: 'Pass it to where(), or use ?: to build a CASE. To test for absence, compare with undefined.' },
);
