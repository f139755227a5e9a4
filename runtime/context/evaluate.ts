import { badArgument } from '../errors';
import { sharedState, type SharedState } from '../shared-state';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { descend } from '../tree/recursion';
import { composed, type Context } from './context';
import { meaning, type Steps } from './meaning';

/** Gives `root` its JavaScript meaning. `expands` picks the subtrees that get theirs too; `valueOf` does the rest. */
export function runMeaning(
  root: Expr,
  expands: (node: Expr) => boolean,
  valueOf: (node: Expr) => unknown,
  handlesSubscripts = false,
): unknown {
  const suspended: Steps[] = [];
  let steps: Steps | undefined = meaning(root, handlesSubscripts);
  let value: unknown;
  while (steps) {
    const step: IteratorResult<Expr, unknown> = steps.next(value);
    if (step.done) {
      value = step.value;
      steps = suspended.pop();
    } else if (expands(step.value)) {
      suspended.push(steps);
      steps = meaning(step.value, handlesSubscripts);
    } else value = valueOf(step.value);
  }
  return value;
}

/** Gives each node its JavaScript meaning, value overloads included, at any depth. */
export const defaultContext: Context = /* @__PURE__ */ composed({ handlers: [], end: 'default' }, (expr) =>
  runMeaning(
    expr,
    (node) => node.tag !== 'terminal',
    (node) => node.value,
  ),
);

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
  if (typeof context?.eval !== 'function') throw badArgument('evaluate()', 'a context with an eval method', context);
  const { delegation } = sharedState;
  const current = delegation?.fallback === context ? delegation.outer : context;
  return descend('evaluate()', () => current.eval(tree));
}
