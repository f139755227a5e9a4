import { ambiguousConjunction, noOperator } from '../errors';
import { isBooleanOperator, operatorOf, operators, type TagOf } from '../operators';
import { andAssignKey, defer, orAssignKey } from '../protocol';
import { buildNode } from '../tree/domain';
import { isExpr, type Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { isSuspect, noteTestResult, overloadsConditions } from './conditions';
import { memberOf, tryMethod } from './members';

/** An operator that its leftmost operand has taken over: that one's method if it answers, else a node for a tree. */
export function control(tag: TagOf<'control'>, first: unknown, second: unknown, third?: unknown): unknown {
  const operator = operators[tag];
  const rest = tag === 'ifElse' ? [second, third] : [second];
  const result = tryMethod(first, operator.method, rest);
  if (result !== defer) return isBooleanOperator(operator) && result !== second ? noteTestResult(result) : result;
  if (isExpr(first)) return buildNode(tag, [first, ...rest]);
  if (tag === 'comma') return second;
  throw noOperator(operator.syntax, [first, ...rest], `[op.${tag}]`);
}

/** The comma in a tree that is being evaluated. A first operand that gives a tree is dropped like any other. */
export function valueComma(first: unknown, second: unknown): unknown {
  return isExpr(first) ? second : control('comma', first, second);
}

/** The links of a `?:` chain whose tests took it over, last first. Each waits for the value of the chain's rest. */
export interface OpenBranch {
  readonly earlier: OpenBranch | undefined;
  readonly test: unknown;
  readonly consequent: unknown;
}

export function openBranch(earlier: OpenBranch | undefined, test: unknown, consequent: unknown): OpenBranch {
  return { earlier, test, consequent };
}

export function closeBranches(last: OpenBranch, alternate: unknown): unknown {
  let result = alternate;
  for (let branch: OpenBranch | undefined = last; branch; branch = branch.earlier) {
    result = control('ifElse', branch.test, branch.consequent, result);
  }
  return result;
}

function isTestTree(value: unknown): boolean {
  const operator = isExpr(value) ? operatorOf(value.tag) : undefined;
  return operator !== undefined && isBooleanOperator(operator);
}

function contains(root: Expr, wanted: unknown): boolean {
  const reached = new Set<unknown>([root]);
  for (const node of reached) for (const child of (node as Expr).children) reached.add(child);
  return reached.has(wanted);
}

/**
 * What `current &&= next` stores. Natively that is `next`, which suits a tree that is being replaced. But a test
 * would be lost, so two tests are joined.
 */
export function conjoin(current: unknown, next: unknown): unknown {
  const own = isSuspect(current) ? tryMethod(current, andAssignKey, [next]) : defer;
  if (own !== defer) return own;
  if (next === undefined || next === null || !overloadsConditions(current)) return next;
  if (!isExpr(current)) return control('logicalAnd', current, next);
  const wraps = isExpr(next) && next !== current && contains(next, current);
  // A wrapper's own method knows which of its trees are tests.
  const joined = tryMethod(current, operators.logicalAnd.method, [next]);
  if (joined === defer)
    return !wraps && (isTestTree(current) || isTestTree(next)) ? buildNode('logicalAnd', [current, next]) : next;
  if (wraps && current.tag !== 'terminal') throw ambiguousConjunction(excerpt(current));
  return joined;
}

export const overloadsOrAssign = (value: unknown): boolean => isSuspect(value) && !!memberOf(value, orAssignKey);

/** What `current ||= next` stores, if `current` has the method. */
export function disjoin(current: unknown, next: unknown): unknown {
  const own = tryMethod(current, orAssignKey, [next]);
  return own === defer ? current : own;
}
