// `?:`, `!`, `&&` and `||` on a staged condition, once their operands have been evaluated. Where a language has no
// suitable operator of its own, the other three are made from `?:`.
//
//   !c      is      c ? false : true            c && b      is      c ? b : c            c || b      is      c ? c : b
import { overloadsConditions, stagedConditionOf, stagingOf } from '../dispatch/conditions';
import { control } from '../dispatch/control';
import { isInFinishingDomain, memberOf } from '../dispatch/members';
import { unary } from '../dispatch/unary';
import { operators } from '../operators';
import { isObject } from '../protocol';
import { isExpr } from '../tree/expr';
import { isIn, nullableChoices } from './merged-values';

export function choose(condition: unknown, yes: unknown, no: unknown): unknown {
  const staging = stagingOf(condition);
  return staging?.choose ? staging.choose(condition, yes, no) : control('ifElse', condition, yes, no);
}

/**
 * Whether the value is like an array: a condition for each element, but only in a staged function. Its `&&` and `||`
 * have to be made with `choose`, and its `===` compares elements.
 */
export const isElementwise = (value: unknown): boolean =>
  !!stagingOf(value)?.choose && (!overloadsConditions(value) || isInFinishingDomain(value));

/** Whether the value is a boolean, or an object that a language uses as one. */
export const isBooleanLike = (value: unknown): boolean => typeof value === 'boolean' || overloadsConditions(value);

export function negate(value: unknown): unknown {
  const condition = stagedConditionOf(value, true);
  if (typeof condition === 'boolean') return !condition;
  // `choose` is preferred because of SQL. Its NOT leaves a NULL as it is, so that `c` and `!c` would take the same
  // branch.
  const usesOwnOperator = !stagingOf(condition)?.choose && memberOf(condition, operators.logicalNot.method);
  return usesOwnOperator ? unary('logicalNot', condition) : choose(condition, false, true);
}

type LogicalTag = 'logicalAnd' | 'logicalOr';

function hasOwnOperator(tag: LogicalTag, left: unknown, right: unknown): boolean {
  if (isExpr(left)) return true;
  if (!memberOf(left, operators[tag].method)) return false;
  // In a language with statements, such as a shader's, the operator takes only booleans.
  return !stagingOf(left)?.statements || isBooleanLike(right);
}

/**
 * `left && right` or `left || right`. `condition` is the staged condition that `left` stands for, which is often
 * itself.
 */
export function applyLogical(tag: LogicalTag, left: unknown, condition: unknown, right: unknown): unknown {
  if (hasOwnOperator(tag, left, right) && left === condition && !isElementwise(left)) return control(tag, left, right);
  const result = tag === 'logicalAnd' ? choose(condition, right, left) : choose(condition, left, right);
  const mayBeNull = right === null || isIn(nullableChoices, right);
  if (mayBeNull && isObject(result) && result !== left) nullableChoices.add(result);
  return result;
}
