// JavaScript treats every object as true. With overloading, that can be an accident:
//
//   if (column > 5) …     the comparison gives an object, so the branch would always run
//
// This file decides what an object means wherever its truth is asked for. It is the only reader of the description in
// condition-description.ts. In short:
//
//   the object                   in `if` or a loop           first operand of &&, || or ?:
//   overloads conditions         truthOf, or else throws     all operands are evaluated, and control.ts dispatches
//   has only `truthOf`           truthOf                     truthOf. But if that is false, && throws: see README.md
//   is a comparison's result     throws                      throws
//   is ordinary                  true                        true, and the operator short-circuits as usual
import { comparisonResultAsCondition, objectAsCondition, treeAsCondition } from '../errors';
import { isObject } from '../protocol';
import type { Staging } from '../staging/protocol';
import { isExpr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { describe, mayOverloadConditions, noteComparisonResult } from './condition-description';

export { mayOverloadConditions };

/** Whether the value gives `&&`, `||` and `?:` a meaning: it is a tree, or has a method for any one of the three. */
export function overloadsConditions(value: unknown): boolean {
  return describe(value).overloadsConditions;
}

/**
 * Whether `&&`, `||` or `?:` with this first operand is overloaded, so that it does not short-circuit. It throws for a
 * comparison's result that overloads none of them, as that object would always count as true.
 */
export function evaluatesAllOperands(first: unknown): boolean {
  const description = describe(first);
  if (description.overloadsConditions) return true;
  if (description.isComparisonResult) throw comparisonResultAsCondition(first);
  return false;
}

/** Call this before evaluating each later operand of a `&&`, `||` or `?:` that `first` overloads. */
export function callBeforeBranch(first: unknown): void {
  const { beforeBranch } = describe(first);
  beforeBranch?.(first);
}

/** What JavaScript should test in place of an operand that does not overload the operator: its `truthOf`, or itself. */
export function truthOfOperand(value: unknown): unknown {
  const { truthOf } = describe(value);
  return truthOf?.(value) ?? value;
}

/**
 * What JavaScript should test in place of an object, at a place that cannot be overloaded and needs an answer now. If
 * there is none, it throws an error that describes that place with `use`, and ends with `fix`.
 */
export function requireTruth(value: object, use: string, fix: string): unknown {
  const { truthOf } = describe(value);
  const truth = truthOf?.(value);
  if (truth !== undefined) return truth;
  if (!evaluatesAllOperands(value)) return value;
  throw isExpr(value) ? treeAsCondition(excerpt(value), use, fix) : objectAsCondition(value, use, fix);
}

/** `requireTruth`, for the condition of an `if` or a loop. */
export function truthInStatement(value: object): unknown {
  const fix =
    describe(value).insteadOfIf ??
    "Mark the function with 'use proto staged', evaluate it first, use ?:, or compare with undefined to test for absence.";
  return requireTruth(value, 'the test of an if or a loop (or of a ?: that chooses JSX)', fix);
}

/**
 * Returns what an overloaded comparison, `!`, `&&` or `||` gave. If that is an object with no meaning as a condition,
 * it is remembered, because the program may store it and put it in an `if` much later.
 */
export function recordComparisonResult(result: unknown): unknown {
  if (!isObject(result)) return result;
  const description = describe(result);
  if (!description.overloadsConditions && !description.truthOf) noteComparisonResult(result);
  return result;
}

/**
 * Whether `value == null` calls the value's method. Most classes must not be handed `null`, but one that builds
 * conditions has a meaning for it, such as SQL's IS NULL. One with `truthOf` is a plain value that may be missing.
 */
export function overloadsComparisonWithNull(value: unknown): boolean {
  const description = describe(value);
  return !description.truthOf && description.overloadsConditions;
}

// In a staged function, an `if` can run both of its branches and merge the results, so more objects have a meaning
// there.

/** What `defineStaging` was given for the value. */
export function stagingOf(value: unknown): Staging | undefined {
  return describe(value).staging;
}

/** Whether a staged function can merge two branches under this value. */
export function isStaged(value: unknown): boolean {
  if (!isObject(value)) return false;
  const description = describe(value);
  return isExpr(value) || !!description.staging || description.hasIfElse;
}

/**
 * The value as a condition in a staged function: a boolean if it can be decided now, or else the object under which
 * both branches run. `isOperand` is true for the first operand of `&&`, `||` or `?:`, and false for a statement's
 * condition.
 */
export function stagedConditionOf(value: unknown, isOperand: boolean): unknown {
  if (!mayOverloadConditions(value)) return !!value;
  const { staging } = describe(value);
  // The option `test` gives `undefined` for an object that it regards as ordinary, and so as true.
  if (staging?.test) return staging.test(value) ?? true;
  if (isStaged(value) || (isOperand && overloadsConditions(value))) return value;
  return !!truthInStatement(value);
}
