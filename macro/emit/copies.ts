// Some forms spell an operand in both arms of a test, of which only one runs.
import type * as t from '@babel/types';
import * as js from './syntax';

export type ChildKeys = Readonly<Record<string, readonly string[]>>;
type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

export function childrenOf(keys: ChildKeys, node: t.Node): t.Node[] {
  return (keys[node.type] ?? []).flatMap((key) => (node as unknown as Fields)[key]).filter((child) => !!child);
}

/** Whether `test` holds for the node or for any inside it. */
export function someNode(keys: ChildKeys, node: t.Node | null | undefined, test: (node: t.Node) => boolean): boolean {
  if (!node) return false;
  if (test(node)) return true;
  for (const key of keys[node.type] ?? []) {
    const child = (node as unknown as Fields)[key];
    if (Array.isArray(child) ? child.some((one) => someNode(keys, one, test)) : someNode(keys, child, test))
      return true;
  }
  return false;
}

/** A template has an identity for each place in the text, and other tools count or rewrite the rest. */
const uncopyable = /Function|Class|Method|^JSX|^TaggedTemplate|^Import/;

/** Whether lowered expressions are short and simple enough to be written twice. Their branches would be counted twice. */
export function areCopyable(keys: ChildKeys, nodes: readonly t.Node[], maxNodes: number): boolean {
  let count = 0;
  const objects = (node: t.Node): boolean =>
    ++count > maxNodes || uncopyable.test(node.type) || (js.isBranch(node) && !!node.loc);
  return !nodes.some((node) => someNode(keys, node, objects));
}

/** A deep copy. `simplify` may put a part of a node in its place. */
export function deepCopy<Node extends t.Node>(keys: ChildKeys, node: Node, simplify?: (node: t.Node) => t.Node): Node {
  const copy = { ...(simplify?.(node) ?? node) };
  if (copy.leadingComments || copy.trailingComments || copy.innerComments)
    copy.leadingComments = copy.trailingComments = copy.innerComments = null;
  if (js.isBranch(copy)) copy.loc = null;
  const fields = copy as unknown as Fields;
  for (const key of keys[copy.type] ?? []) {
    const child = fields[key];
    if (Array.isArray(child)) fields[key] = child.map((one) => one && deepCopy(keys, one, simplify));
    else if (child) fields[key] = deepCopy(keys, child, simplify);
  }
  return copy as Node;
}
