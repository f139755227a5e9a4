// `import 'proto-ops/drizzle'` gives operators to Drizzle's columns, SQL and subqueries. Each operator returns
// Drizzle's own `SQL`, so the results mix with `and`, `eq` and the rest. See README.md for the design.
import { Column, is, SQL } from 'drizzle-orm';
import { isDate } from '../../domains/sql/dates';
import { isDecimal } from '../../domains/sql/exact-numbers';
import { sqlLifting } from '../../domains/sql/lifting';
import { arithmeticTags, definitionsFor, equalityTags, orderTags } from '../../domains/sql/operator-tags';
import { andAsPresenceCheck, choiceAsPresenceCheck, isObject } from '../../domains/sql/presence-checks';
import { stagedChoice, type ExpressionLibrary } from '../../domains/sql/staged-choice';
import { stagedDefaults } from '../../domains/sql/staged-defaults';
import { stagedMath } from '../../domains/sql/staged-math';
import { defer, defineLifting, defineOperators, defineStaging, ProtoError } from '../../runtime/index';
import { clauseKindOf } from './clause-kinds';
import { isEnumOrUuid } from './columns';
import { describeChunk } from './describe';
import { hookDialects } from './dialect-hooks';
import { buildOperation } from './operation';
import { drizzle, isQuery, isSubquery } from './queries';
import { hookSql } from './sql-hook';

const isColumnOrSql = (value: unknown): boolean => is(value, Column) || is(value, SQL) || is(value, SQL.Aliased);

/**
 * Whether an equality with a subquery on one side only compares the objects' identity. That is assumed beside another
 * query, and beside any object that the subquery's one column could not hold.
 */
function comparesIdentity([a, b]: readonly unknown[]): boolean {
  const subquery = isSubquery(a) ? a : b;
  const other = subquery === a ? b : a;
  if (!isObject(other) || isColumnOrSql(other) || isDate(other) || isDecimal(other)) return false;
  return isQuery(other) || describeChunk(subquery).kind !== 'other';
}

function buildSubqueryEquality(tag: string, operands: readonly unknown[]): unknown {
  return comparesIdentity(operands) ? defer : buildOperation(tag, operands);
}

/** Builds AND or OR. A right operand that is `undefined` is left out, as it is by Drizzle's `and` and `or`. */
function joinConditions(tag: 'logicalAnd' | 'logicalOr', left: unknown, right: unknown): unknown {
  if (right !== undefined) return buildOperation(tag, [left, right]);
  return is(left, SQL) ? left : defer;
}

function logicalAnd(condition: unknown, right: unknown): unknown {
  const nativeResult = andAsPresenceCheck(drizzle, condition, right);
  return nativeResult === defer ? joinConditions('logicalAnd', condition, right) : nativeResult;
}

function logicalOr(condition: unknown, right: unknown): unknown {
  return joinConditions('logicalOr', condition, right);
}

function ifElse(condition: unknown, consequent: unknown, alternate: unknown): unknown {
  // Drizzle's methods change a query in place and return it. Both branches have run, so it has the changes of both.
  if (consequent === alternate && isQuery(consequent))
    throw new ProtoError(
      'object-as-condition',
      'SQL is the test of this ?:, so both branches ran, and they change one query. To test for absence, write test !== undefined ? … : ….',
    );
  const nativeResult = choiceAsPresenceCheck(drizzle, condition, consequent, alternate);
  return nativeResult === defer ? buildOperation('ifElse', [condition, consequent, alternate]) : nativeResult;
}

hookSql(SQL.prototype);
hookDialects();

defineOperators(
  { predicate: isColumnOrSql },
  {
    ...definitionsFor([...arithmeticTags, ...orderTags, ...equalityTags, 'logicalNot'], buildOperation),
    logicalAnd,
    logicalOr,
    ifElse,
  },
  {
    having: 'getSQL',
    insteadOfIf: 'Pass it to where(), or use ?: to build a CASE. To test for absence, compare with undefined.',
  },
);

// A subquery does not overload conditions, because programs write `if (query)` to check that a query is there.
defineOperators(
  { predicate: isSubquery },
  {
    ...definitionsFor([...arithmeticTags, ...orderTags], buildOperation),
    ...definitionsFor(equalityTags, buildSubqueryEquality),
  },
  { having: 'getSQL' },
);

const expressions: ExpressionLibrary = {
  partsOf: drizzle.partsOf,
  kindOf: (expression) => describeChunk(expression).kind,
  build: (tag, ...operands) => buildOperation(tag, operands),
};

const defaults = stagedDefaults({
  roleOf: drizzle.roleOf,
  build: expressions.build,
  kindOf: (sql) => clauseKindOf(sql) ?? describeChunk(sql).kind,
});

defineStaging(
  { predicate: isColumnOrSql },
  {
    choose: (condition, ifTrue, ifFalse) =>
      defaults.choose(condition, ifTrue, ifFalse) ??
      stagedChoice(expressions, condition, ifTrue, ifFalse) ??
      ifElse(condition, ifTrue, ifFalse),
    isPresent: defaults.isPresent,
    math: (name, args) => stagedMath(expressions, name, args),
    having: 'getSQL',
  },
);

/** The kind of JavaScript value that the program would get from the expression. */
function plainKindOf(expression: unknown): string | undefined {
  if (clauseKindOf(expression) === 'condition') return 'boolean';
  const { kind, column } = describeChunk(expression);
  return isEnumOrUuid(column) ? 'text' : kind;
}

defineLifting(
  { predicate: (value) => isColumnOrSql(value) || isSubquery(value) },
  { ...sqlLifting({ ...expressions, kindOf: plainKindOf }), having: 'getSQL' },
);
