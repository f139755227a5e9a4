// Gives operators to Kysely's own expressions, such as `eb.ref('age')` and raw SQL. Each builds one of our trees.
import { isExpression } from 'kysely';
import { defer, defineOperators, isExpr } from '../../runtime/index';
import { isSelect, kysely } from './kysely-queries';
import { arithmeticTags, definitionsFor, equalityTags, orderTags } from './operator-tags';
import { andAsPresenceCheck, choiceAsPresenceCheck } from './presence-checks';
import { sqlDomain } from './sql-expr';

/** Our own trees are Kysely expressions too, but they have their operators already. */
const isKyselyExpression = (value: unknown): boolean => isExpression(value) && !isExpr(value);

/** Programs write `if (query)` to check that a query is there, and never mean the query as a SQL condition. */
const mayBeCondition = (value: unknown): boolean => isKyselyExpression(value) && !isSelect(value);

const buildNode = (tag: string, operands: unknown[]): unknown => sqlDomain.makeExpr(tag, ...operands);

/** Two queries are compared by identity, as they are outside a scope. */
function buildEquality(tag: string, operands: unknown[]): unknown {
  return operands.every(isSelect) ? defer : buildNode(tag, operands);
}

function logicalAnd(condition: unknown, right: unknown): unknown {
  // Neither of these can be the operand of an AND, so the program is checking that the condition is there.
  if (right === undefined || typeof right === 'string') return right;
  const nativeResult = andAsPresenceCheck(kysely, condition, right);
  return nativeResult === defer ? buildNode('logicalAnd', [condition, right]) : nativeResult;
}

function ifElse(condition: unknown, consequent: unknown, alternate: unknown): unknown {
  const nativeResult = choiceAsPresenceCheck(kysely, condition, consequent, alternate);
  return nativeResult === defer ? buildNode('ifElse', [condition, consequent, alternate]) : nativeResult;
}

export function defineKyselyOperators(): void {
  const options = { having: 'expressionType' };
  defineOperators(
    { predicate: isKyselyExpression },
    { ...definitionsFor([...arithmeticTags, ...orderTags], buildNode), ...definitionsFor(equalityTags, buildEquality) },
    options,
  );
  defineOperators(
    { predicate: mayBeCondition },
    { ...definitionsFor(['logicalOr', 'logicalNot'], buildNode), logicalAnd, ifElse },
    options,
  );
}
