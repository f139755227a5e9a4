// What a formula reads. TSL computes a formula where it is used, so one that reads a variable sees later writes.
import { isFormula, type Node } from './nodes';
import { isVariable } from './variable';

/** Remembers whether a node, or any under it, passes the test. */
function anyUnder(test: (node: Node) => boolean): (node: Node) => boolean {
  const known = new WeakMap<Node, boolean>();
  const ask = (node: Node): boolean => {
    if (!known.has(node)) known.set(node, false).set(node, test(node) || [...node.getChildren()].some(ask));
    return known.get(node)!;
  };
  return ask;
}

const isWritable = (node: Node): boolean =>
  node.isPropertyNode === true ||
  (!!node.isVarNode && !isFormula(node) && node.readOnly !== true) ||
  node.isStorageArrayElementNode === true ||
  node.isWorkgroupInfoElementNode === true;

/** The body of a `Fn` may read anything. */
export const mayChange = anyUnder((node) => isWritable(node) || node.isShaderCallNodeInternal === true);

export const readsLocal = anyUnder(isVariable);
