// In `a * b + f()`, the product is finished before `f` runs. The result is a temporary: no variable holds it, so only
// we can pass it to the domain's `release`. Normally that happens when the sum is finished. If `f` throws, there is no
// sum. So each temporary is also added to a list, which later releases whatever has not been used. The list belongs
// either to a `finally` block in lowered code (see macro/lowering/cleanup.ts), or to the current task.
import type { Expr } from '../tree/expr';
import { nodeStates, setState, stateOf } from './node-state';

const isUnreleased = (node: Expr): boolean => stateOf(node) === nodeStates.temporary;

/**
 * Releases the temporaries in a tree that has just been finished, except one that `finish` has returned as `result`.
 */
export function releaseTemporariesIn(root: Expr, result: unknown, release: (value: unknown) => void): void {
  // A set's iterator also visits the nodes that are added on the way.
  const nodes = new Set([root]);
  for (const node of nodes) {
    for (const child of node.children) nodes.add(child);
    if (!isUnreleased(node)) continue;
    setState(node, nodeStates.ordinary);
    if (node.value !== result) release(node.value);
  }
}

/** The temporaries of one function call, one `try` block of the user's, or one task. */
export class TemporaryList {
  /** Most calls never make a temporary, so the array is left until it is needed. */
  #terminals: Expr[] | undefined;

  add(terminal: Expr): void {
    this.#terminals ??= [];
    // Temporaries are used up in the reverse order of their making, so this keeps a long loop from filling the list.
    const terminals = this.#terminals;
    while (terminals.length > 0 && !isUnreleased(terminals[terminals.length - 1]!)) terminals.pop();
    terminals.push(terminal);
  }

  /** Releases those that no operator has used, because their expression was left by a `throw`. */
  releaseUnused(): void {
    if (!this.#terminals) return;
    for (const terminal of this.#terminals.splice(0)) {
      if (!isUnreleased(terminal)) continue;
      setState(terminal, nodeStates.ordinary);
      terminal.domain.ending?.release?.(terminal.value);
    }
  }
}

let currentTaskList: TemporaryList | undefined;

/**
 * The list for an expression that has no `finally` block around it. It is emptied in a microtask. By then, an
 * expression with no `await` or `yield` in it has either ended or thrown.
 */
export function listOfCurrentTask(): TemporaryList {
  if (currentTaskList) return currentTaskList;
  const list = new TemporaryList();
  currentTaskList = list;
  void Promise.resolve().then(() => {
    currentTaskList = undefined;
    list.releaseUnused();
  });
  return list;
}
