import { badArgument } from '../errors';
import { sharedState } from '../state/shared-state';
import type { SharedState } from '../state/state-types';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { descend } from '../tree/recursion';
import type { Context } from './context';
import { evaluateDirectly } from './directly';

/** Gives each node its JavaScript meaning, value overloads included, at any depth. */
export const defaultContext: Context = { eval: evaluateDirectly };

/** While `run` runs, what a fall-back context asks of itself goes to the context that fell back on it. */
export function withDelegation<Result>(next: SharedState['delegation'], run: () => Result): Result {
  const previous = sharedState.delegation;
  sharedState.delegation = next;
  try {
    return run();
  } finally {
    sharedState.delegation = previous;
  }
}

/**
 * The value of a tree in a context.
 * @example evaluate(proto(lit(2) * 3 + 1)); // 7
 */
export function evaluate<Value>(tree: Expr<Value>): Value;
export function evaluate<Result>(tree: Expr, context: Context<Result>): Result;
export function evaluate(tree: Expr, context: Context = defaultContext): unknown {
  expectTree('evaluate()', tree);
  if (typeof context?.eval !== 'function')
    throw badArgument('evaluate()', 'a context: an object with an eval method', context);
  const { delegation } = sharedState;
  const current = delegation?.fallback === context ? delegation.outer : context;
  return descend('evaluate()', () => current.eval(tree));
}
