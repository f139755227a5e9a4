// Every object is true. These are the objects for which that would be an accident.
import { objectAsCondition, testResultAsCondition, treeAsCondition } from '../errors';
import { adviceKey, branchKey, conditionKey, hasKey, isObject, truthKey } from '../protocol';
import { sharedState } from '../shared-state';
import { doubt, doubts, expectConditions } from '../switches';
import { isExpr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { hasAnyKey, memberOf } from './members';

/** Whether the value gives `&&`, `||` and `?:` a meaning: a tree, or an object with a method for any of them. */
export function overloadsConditions(value: unknown): boolean {
  return memberOf(value, conditionKey) === true || hasAnyKey(value, sharedState.conditionKeys);
}

/** A quick test: only an object that passes it can matter to a condition, to `!` or to `===`. */
export function isSuspect(value: unknown): value is object {
  return (
    isObject(value) && (hasKey(value, conditionKey) || (!!doubts.on && (!doubts.key || hasKey(value, doubts.key))))
  );
}

/** Passes on what a comparison gave, and remembers an object, which may be tested much later. */
export function noteTestResult(result: unknown): unknown {
  if (isObject(result) && !overloadsConditions(result) && !memberOf(result, truthKey)) {
    (sharedState.testResults ??= new WeakSet()).add(result);
    expectConditions();
    doubt();
  }
  return result;
}

type Hook = ((test: unknown) => unknown) | undefined;

/** Says that an operand which the test has taken over comes next. */
export function announceBranch(test: unknown): void {
  if (sharedState.hasBranchHooks) (memberOf(test, branchKey) as Hook)?.(test);
}

/** What stands for a value that does not take a condition over. */
export function plainTruth(value: unknown): unknown {
  return (memberOf(value, truthKey) as Hook)?.(value) ?? value;
}

/** What stands for an object whose truth is needed now. It throws if that is not known. */
export function asTruth(value: object, use: string, fix: string): unknown {
  const truth = (memberOf(value, truthKey) as Hook)?.(value);
  if (truth !== undefined) return truth;
  if (!decides(value)) return value;
  throw isExpr(value) ? treeAsCondition(excerpt(value), use, fix) : objectAsCondition(value, use, fix);
}

export function asCondition(value: object): unknown {
  return asTruth(
    value,
    'the test of an if or a loop (or of a ?: that chooses JSX)',
    (memberOf(value, adviceKey) as string | undefined) ??
      "Mark the function with 'use proto staged', evaluate it first, use ?:, or compare with undefined to test for absence.",
  );
}

/**
 * Whether the leftmost operand of `&&`, `||` or `?:` takes the operator over, so that every operand is evaluated.
 * It throws for an object that a comparison gave and that cannot.
 */
export function decides(value: unknown): boolean {
  if (overloadsConditions(value)) return true;
  if (sharedState.testResults?.has(value as object)) throw testResultAsCondition(value);
  return false;
}
