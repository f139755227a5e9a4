// The last step of `&&`, `||`, `?:` and the comma. Lowered code has already found that the first operand overloads the
// operator, and has evaluated the others. README.md follows `a && b` through all of its steps.
import { noOperator } from '../errors';
import { isBooleanOperator, operators, type TagOf } from '../operators';
import { defer } from '../protocol';
import { buildNode } from '../tree/domain';
import { isExpr } from '../tree/expr';
import { recordComparisonResult } from './conditions';
import { tryMethod } from './members';

/** Calls the method of the first operand. If there is none, or it declines, a tree builds a node, and others throw. */
export function control(tag: TagOf<'control'>, first: unknown, second: unknown, third?: unknown): unknown {
  const operator = operators[tag];
  const rest = tag === 'ifElse' ? [second, third] : [second];
  const result = tryMethod(first, operator.method, rest);
  if (result !== defer) {
    // A method that returns its right operand, as in `node || fallback`, has chosen a value and made no new condition.
    const isNewCondition = isBooleanOperator(operator) && result !== second;
    return isNewCondition ? recordComparisonResult(result) : result;
  }
  if (isExpr(first)) return buildNode(tag, [first, ...rest]);
  if (tag === 'comma') return second;
  throw noOperator(operator.syntax, [first, ...rest], `[op.${tag}]`);
}

/**
 * The comma in a tree that is being evaluated. If the first operand evaluates to a tree, it is dropped like any value.
 */
export function valueComma(first: unknown, second: unknown): unknown {
  return isExpr(first) ? second : control('comma', first, second);
}

/**
 * An overloaded `?:` whose condition and consequent are known, and whose alternate is still being evaluated. In
 * `a ? b : c ? d : e` there can be several, so they form a linked list, with the latest first.
 */
export interface OpenBranch {
  readonly earlier: OpenBranch | undefined;
  readonly condition: unknown;
  readonly consequent: unknown;
}

export function openBranch(earlier: OpenBranch | undefined, condition: unknown, consequent: unknown): OpenBranch {
  return { earlier, condition, consequent };
}

/** Applies each open `?:`, from the innermost outward, now that the value at the end of the chain is known. */
export function closeBranches(latest: OpenBranch, alternate: unknown): unknown {
  let result = alternate;
  for (let branch: OpenBranch | undefined = latest; branch; branch = branch.earlier) {
    result = control('ifElse', branch.condition, branch.consequent, result);
  }
  return result;
}
