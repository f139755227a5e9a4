import type * as t from '@babel/types';
import { isStackOverflow } from '../runtime/tree/recursion';
import type { ChildKeys } from './emit/copies';
import { misuse, type Report } from './scopes/misuse';

/** Characters in the scopes of one file. All of three.js has about half as many. */
export const maxLength = 4_000_000;
/** Levels of syntax, which Babel and the lowering recurse through. */
export const maxDepth = 2000;

function firstTooDeep(root: t.Node, keys: ChildKeys): t.Node | undefined {
  const [nodes, depths] = [[root], [0]];
  for (let node; (node = nodes.pop());) {
    const depth = depths.pop()! + 1;
    if (depth > maxDepth) return node;
    for (const key of keys[node.type] ?? []) {
      const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | undefined>)[key];
      for (const one of Array.isArray(child) ? child : [child]) if (one && nodes.push(one)) depths.push(depth);
    }
  }
  return undefined;
}

/** Refuses scopes that would take minutes to lower, or overflow the stack. */
export function checkLimits(scopes: readonly t.Node[], keys: ChildKeys, report: Report): void {
  let [length, reached] = [0, 0];
  for (const scope of scopes.toSorted((a, b) => a.start! - b.start! || b.end! - a.end!)) {
    if (!(scope.end! > reached)) continue;
    length += scope.end! - scope.start!;
    reached = scope.end!;
    if (length > maxLength) report(scope, misuse.tooLarge(length, maxLength));
    const tooDeep = firstTooDeep(scope, keys);
    if (tooDeep) report(tooDeep, misuse.tooDeep(maxDepth));
  }
}

/** Some kinds of nesting use up the stack a little sooner. */
export function withinStack<Result>(work: () => Result, refuse: (message: string) => never): Result {
  try {
    return work();
  } catch (error) {
    if (isStackOverflow(error)) refuse(misuse.tooDeep(maxDepth));
    throw error;
  }
}
