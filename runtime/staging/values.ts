// How a staged function combines values under a staged condition.
import { overloadsConditions, stagedConditionOf, stagingOf } from '../dispatch/conditions';
import { control } from '../dispatch/control';
import { isInFinishingDomain, memberOf } from '../dispatch/members';
import { unary } from '../dispatch/unary';
import { operators } from '../operators';
import { isExpr } from '../tree/expr';

export function choose(test: unknown, yes: unknown, no: unknown): unknown {
  const staging = stagingOf(test);
  return staging?.choose ? staging.choose(test, yes, no) : control('ifElse', test, yes, no);
}

/** Whether its logic and its `===` have to be made by `choose`, as an array's do. */
export const isElementwise = (value: unknown): boolean =>
  !!stagingOf(value)?.choose && (!overloadsConditions(value) || isInFinishingDomain(value));

export function negate(value: unknown): unknown {
  const test = stagedConditionOf(value, true);
  if (typeof test === 'boolean') return !test;
  // SQL's own NOT would leave a NULL as it is, and so in the same branch.
  const isOwn = !stagingOf(test)?.choose && memberOf(test, operators.logicalNot.method);
  return isOwn ? unary('logicalNot', test) : choose(test, false, true);
}

/** `left && right` or `left || right`. `test` stands for `left`, and `right` was evaluated under it. */
export function joinTests(tag: 'logicalAnd' | 'logicalOr', left: unknown, test: unknown, right: unknown): unknown {
  const isOwn =
    isExpr(left) || (memberOf(left, operators[tag].method) && (!stagingOf(left)?.statements || isTestLike(right)));
  if (isOwn && left === test && !isElementwise(left)) return control(tag, left, right);
  return tag === 'logicalAnd' ? choose(test, right, left) : choose(test, left, right);
}

export const isTestLike = (value: unknown): boolean => typeof value === 'boolean' || overloadsConditions(value);
