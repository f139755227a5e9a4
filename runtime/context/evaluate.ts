import { badArgument } from '../errors';
import { sharedState } from '../state/shared-state';
import type { SharedState } from '../state/state-types';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { descend } from '../tree/recursion';
import type { Context } from './context';
import { evaluateDefault } from './evaluate-default';

/**
 * Gives each node the meaning that its operator has in a scope, so values may overload it. The tree may have any depth.
 */
export const defaultContext: Context = { eval: evaluateDefault };

/**
 * A user's context evaluates children with `evaluate(child, this)`. When it serves as the fall-back of another context,
 * those children have to go to that outer context, or the outer handlers would never see them. While `run` is running,
 * `evaluate` redirects them as `delegation` describes. `undefined` turns the redirection off.
 */
export function withDelegation<Result>(delegation: SharedState['delegation'], run: () => Result): Result {
  const previous = sharedState.delegation;
  sharedState.delegation = delegation;
  try {
    return run();
  } finally {
    sharedState.delegation = previous;
  }
}

/**
 * Computes the value of a tree in a context. Without one, each operator has its JavaScript meaning.
 * @example evaluate(proto(lit(2) * 3 + 1)); // 7
 */
export function evaluate<Value>(tree: Expr<Value>): Value;
export function evaluate<Result>(tree: Expr, context: Context<Result>): Result;
export function evaluate(tree: Expr, context: Context = defaultContext): unknown {
  expectTree('evaluate()', tree);
  if (typeof context?.eval !== 'function')
    throw badArgument('evaluate()', 'a context: an object with an eval method', context);
  const { delegation } = sharedState;
  const actualContext = delegation?.fallback === context ? delegation.outer : context;
  return descend('evaluate()', () => actualContext.eval(tree));
}
