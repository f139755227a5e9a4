import { treeAsCondition } from '../errors';
import { operators, type OperatorTag } from '../operators';
import { defer, tryMethod } from '../protocol';
import { buildNode } from '../tree/domain';
import type { Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';

/** An operator that a tree on the left decides: its wrapper's method if it has one, else a node. */
export function control(tag: OperatorTag, tree: Expr, ...rest: unknown[]): unknown {
  const result = tryMethod(tree, operators[tag].method, rest);
  return result === defer ? buildNode(tag, [tree, ...rest]) : result;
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
