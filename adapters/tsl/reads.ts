// Finds out what an expression reads. TSL computes an expression where it is used, and not where it is written, so one
// that reads a variable sees later writes to that variable.
import type { Node } from './internals';
import { isAssignableExpression } from './nodes';
import { isOwnCall } from './shader-function';
import { isStagedVariable } from './staged/variables';

/** Makes a function that finds whether a node, or any node under it, matches. It caches each node's answer in `answers`. */
function someDescendant(
  matches: (node: Node) => boolean,
  answers = new WeakMap<Node, boolean>(),
): (node: Node) => boolean {
  return function search(node): boolean {
    const cached = answers.get(node);
    if (cached !== undefined) return cached;
    // This provisional answer ends the search if the graph has a cycle.
    answers.set(node, false);
    const answer = matches(node) || [...node.getChildren()].some(search);
    answers.set(node, answer);
    return answer;
  };
}

function isWritable(node: Node): boolean {
  if (node.isPropertyNode) return true;
  if (node.isArrayElementNode) return !!node.node?.isStorageBufferNode || node.node?.scope === 'Workgroup';
  return !!node.isVarNode && !isAssignableExpression(node) && !node.readOnly;
}

const mayChangeAnswers = new WeakMap<Node, boolean>();

/** Records that nothing will write to the variables that the node reads. */
export function countAsUnchanging(node: Node): void {
  mayChangeAnswers.set(node, false);
}

/** Whether a later statement could change the node's value. That includes a call of a `Fn`, as its body may read anything. */
export const mayChange = someDescendant(
  (node) => isWritable(node) || (!!node.isShaderCallNodeInternal && !isOwnCall(node)),
  mayChangeAnswers,
);

export const readsStagedVariable = someDescendant(isStagedVariable);
