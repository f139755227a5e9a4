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
  while (pending.length > 0) {
    const height = pending.length;
    const node = pending[height - 1]!;
    for (let index = node.children.length - 1; index >= 0; index--) {
      const child = node.children[index]!;
      if (!results.has(child)) pending.push(child);
    }
    // The node stays on the stack until all of its children have results.
    if (pending.length > height) continue;
    pending.pop();
    if (results.has(node)) continue;
    const childResults = node.children.map((child) => results.get(child) as Result);
    results.set(node, combine(node, childResults));
  }
  return results.get(root) as Result;
}
