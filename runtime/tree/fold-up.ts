import { badArgument } from '../errors';
import { expectTree } from './accessors';
import type { Expr } from './expr';

/**
 * Combines each distinct node with its children's results, leaves first, at any depth.
 * @example const depth = foldUp<number>(tree, (_, depths) => 1 + Math.max(0, ...depths));
 */
export function foldUp<Result>(root: Expr, combine: (node: Expr, children: Result[]) => Result): Result {
  expectTree('foldUp()', root);
  if (typeof combine !== 'function') throw badArgument('foldUp()', 'a function of a node and its results', combine);
  const results = new Map<Expr, Result>();
  const pending = [root];
  for (let node; (node = pending[pending.length - 1]);) {
    const waiting = pending.length;
    for (let index = node.children.length; index--;) {
      if (!results.has(node.children[index]!)) pending.push(node.children[index]!);
    }
    if (pending.length > waiting) continue;
    pending.pop();
    if (!results.has(node))
      results.set(
        node,
        combine(
          node,
          node.children.map((child) => results.get(child)!),
        ),
      );
  }
  return results.get(root)!;
}
