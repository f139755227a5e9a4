import { badArgument } from '../errors';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { descend } from '../tree/recursion';
import type { Context } from './context';
import { meaning, type Steps } from './meaning';

/** Gives `root` its JavaScript meaning. `expands` picks the subtrees that get theirs too; `valueOf` does the rest. */
export function runMeaning(root: Expr, expands: (node: Expr) => boolean, valueOf: (node: Expr) => unknown): unknown {
  const suspended: Steps[] = [];
  let steps: Steps | undefined = meaning(root);
  let value: unknown;
  while (steps) {
    const step: IteratorResult<Expr, unknown> = steps.next(value);
    if (step.done) {
      value = step.value;
      steps = suspended.pop();
    } else if (expands(step.value)) {
      suspended.push(steps);
      steps = meaning(step.value);
    } else value = valueOf(step.value);
  }
  return value;
}

/** Gives each node its JavaScript meaning, value overloads included, at any depth. */
export const defaultContext: Context = {
  eval: (expr) =>
    runMeaning(
      expr,
      (node) => node.tag !== 'terminal',
      (node) => node.value,
    ),
};

/**
 * The value of a tree in a context.
 * @example evaluate(proto(lit(2) * 3 + 1)); // 7
 */
export function evaluate(tree: Expr): unknown;
export function evaluate<Result>(tree: Expr, context: Context<Result>): Result;
export function evaluate(tree: Expr, context: Context = defaultContext): unknown {
  expectTree('evaluate()', tree);
  if (typeof context?.eval !== 'function')
    throw badArgument('evaluate()', 'a context: an object with an eval method', context);
  return descend('evaluate() in this context', () => context.eval(tree));
}
