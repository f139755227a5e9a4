import { treeAsCondition } from '../errors';
import { operators, type TagOf } from '../operators';
import { defer, type Overloading } from '../protocol';
import { buildNode } from '../tree/domain';
import type { Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';

/** An operator that a tree on the left decides: its wrapper's method if it has one, else a node. */
export function control(tag: TagOf<'control'>, tree: Expr, second: unknown, third?: unknown): unknown {
  const method = (tree as Expr & Overloading)[operators[tag].method];
  const result = !method ? defer : tag === 'ifElse' ? method.call(tree, second, third) : method.call(tree, second);
  return result === defer ? buildNode(tag, tag === 'ifElse' ? [tree, second, third] : [tree, second]) : result;
}

/** The links of a `?:` chain whose tests were trees, last first. Each waits for the value of the chain's rest. */
export interface OpenBranch {
  readonly earlier: OpenBranch | undefined;
  readonly test: Expr;
  readonly consequent: unknown;
}

export function openBranch(earlier: OpenBranch | undefined, test: Expr, consequent: unknown): OpenBranch {
  return { earlier, test, consequent };
}

export function closeBranches(last: OpenBranch, alternate: unknown): unknown {
  let result = alternate;
  for (let branch: OpenBranch | undefined = last; branch; branch = branch.earlier) {
    result = control('ifElse', branch.test, branch.consequent, result);
  }
  return result;
}

export function rejectCondition(tree: Expr): never {
  throw treeAsCondition(excerpt(tree));
}
