// Generated or minified code can be so large that lowering it would take minutes, or so deep that it would overflow the
// stack. Such a file is refused with an error that says what to do.
import type * as t from '@babel/types';
import { isStackOverflow } from '../runtime/tree/recursion';
import type { ChildKeys } from './emit/copies';
import { misuse, type Report } from './scopes/misuse';

/** The most characters that the scopes of one file may hold. All of three.js has about half as many. */
export const maxLength = 4_000_000;
/** The most levels of nested syntax in a scope. Babel and the lowering both recurse once for each level. */
export const maxDepth = 2000;

/** This uses a stack of its own, because recursion would overflow on the very code that it is looking for. */
function findTooDeep(root: t.Node, childKeys: ChildKeys): t.Node | undefined {
  const stack = [{ node: root, depth: 1 }];
  for (let entry = stack.pop(); entry; entry = stack.pop()) {
    const { node, depth } = entry;
    if (depth > maxDepth) return node;
    for (const key of childKeys[node.type] ?? []) {
      const field: t.Node | (t.Node | null)[] | null | undefined = Reflect.get(node, key);
      for (const child of Array.isArray(field) ? field : [field]) {
        if (child) stack.push({ node: child, depth: depth + 1 });
      }
    }
  }
  return undefined;
}

/** Reports an error if the scopes are too long in total, or if one of them nests too deeply. */
export function checkLimits(scopes: readonly t.Node[], childKeys: ChildKeys, report: Report): void {
  // A scope that another plugin generated has no offsets, and is not measured.
  const ranges = scopes.map((node) => ({ node, start: node.start ?? 0, end: node.end ?? 0 }));
  // In this order a scope comes before those inside it, which can then be skipped.
  ranges.sort((a, b) => a.start - b.start || b.end - a.end);

  let totalLength = 0;
  let measuredUpTo = 0;
  for (const { node, start, end } of ranges) {
    if (end <= measuredUpTo) continue;
    measuredUpTo = end;
    totalLength += end - start;
    if (totalLength > maxLength) report(node, misuse.tooLarge(totalLength, maxLength));
    const tooDeep = findTooDeep(node, childKeys);
    if (tooDeep) report(tooDeep, misuse.tooDeep(maxDepth));
  }
}

/**
 * Runs `work`, and turns a stack overflow into the error about nesting. Some kinds of syntax use up the stack before
 * they reach `maxDepth`.
 */
export function withinStack<Result>(work: () => Result, refuse: (message: string) => never): Result {
  try {
    return work();
  } catch (error) {
    if (isStackOverflow(error)) refuse(misuse.tooDeep(maxDepth));
    throw error;
  }
}
