// What a value means to a staged function.
import { asCondition, isSuspect, overloadsConditions } from '../dispatch/conditions';
import { control } from '../dispatch/control';
import { memberOf } from '../dispatch/members';
import { operators } from '../operators';
import { isObject, stagingKey } from '../protocol';
import { isExpr } from '../tree/expr';
import type { Staging } from './protocol';

export const stagingOf = (value: unknown): Staging | undefined => memberOf(value, stagingKey) as Staging | undefined;

export const isStaged = (value: unknown): boolean =>
  isObject(value) && (isExpr(value) || !!stagingOf(value) || !!memberOf(value, operators.ifElse.method));

/** The staged test that the value stands for, or else its truth. `isOperand` says that `&&`, `||` or `?:` asks. */
export function testOf(value: unknown, isOperand: boolean): unknown {
  if (!isSuspect(value)) return !!value;
  const staging = stagingOf(value);
  if (staging) return staging.test ? (staging.test(value) ?? true) : value;
  return isStaged(value) || (isOperand && overloadsConditions(value)) ? value : !!asCondition(value);
}

export function choose(test: unknown, yes: unknown, no: unknown): unknown {
  const staging = stagingOf(test);
  return staging?.choose ? staging.choose(test, yes, no) : control('ifElse', test, yes, no);
}

/** `left && right` or `left || right`. `test` stands for `left`, and `right` was evaluated under it. */
export function joinTests(tag: 'logicalAnd' | 'logicalOr', left: unknown, test: unknown, right: unknown): unknown {
  const isOwn = isExpr(left) || (memberOf(left, operators[tag].method) && (!stagingOf(left) || isTestLike(right)));
  if (isOwn && left === test && !stagingOf(left)?.choose) return control(tag, left, right);
  return tag === 'logicalAnd' ? choose(test, right, left) : choose(test, left, right);
}

const isTestLike = (value: unknown): boolean => typeof value === 'boolean' || overloadsConditions(value);
