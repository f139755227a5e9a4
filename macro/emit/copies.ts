// Helpers for walking and copying syntax. Some lowered forms spell an operand twice, once in each arm of a generated
// `?:`.
import type * as t from '@babel/types';
import * as js from './syntax';

/** For each type of node, the names of the fields that hold its children: Babel's `VISITOR_KEYS`. */
export type ChildKeys = Readonly<Record<string, readonly string[]>>;

type Fields = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

/** The node itself, typed so that its children can be read and replaced by the names in `ChildKeys`. */
export const fieldsOf = (node: t.Node): Fields => node as unknown as Fields;

export function childrenOf(keys: ChildKeys, node: t.Node): t.Node[] {
  return (keys[node.type] ?? []).flatMap((key) => fieldsOf(node)[key]).filter((child) => !!child);
}

/** Whether `matches` holds for the node or for any node inside it. Parents are visited before their children. */
export function someNode(
  keys: ChildKeys,
  node: t.Node | null | undefined,
  matches: (node: t.Node) => boolean,
): boolean {
  if (!node) return false;
  if (matches(node)) return true;
  for (const key of keys[node.type] ?? []) {
    const child = fieldsOf(node)[key];
    if (Array.isArray(child) ? child.some((one) => someNode(keys, one, matches)) : someNode(keys, child, matches))
      return true;
  }
  return false;
}

/**
 * Syntax that must appear only once. A tagged template passes the same array each time that one place in the source
 * runs, and other tools count or rewrite functions, classes, JSX and imports.
 */
const uncopyableTypes = /Function|Class|Method|^JSX|^TaggedTemplate|^Import/;

/** Whether lowered expressions can be written twice, and have at most `maxNodes` nodes between them. */
export function areCopyable(keys: ChildKeys, nodes: readonly t.Node[], maxNodes: number): boolean {
  let count = 0;
  const preventsCopy = (node: t.Node): boolean => {
    count++;
    // A branch with a location is the user's own, and coverage tools would count both copies of it.
    return count > maxNodes || uncopyableTypes.test(node.type) || (js.isBranch(node) && !!node.loc);
  };
  return !nodes.some((node) => someNode(keys, node, preventsCopy));
}

/** A deep copy, without comments. If `replace` is given, what it returns for a node is copied in place of that node. */
export function deepCopy<Node extends t.Node>(keys: ChildKeys, node: Node, replace?: (node: t.Node) => t.Node): Node {
  const copy = { ...(replace?.(node) ?? node) };
  if (copy.leadingComments || copy.trailingComments || copy.innerComments)
    Object.assign(copy, { leadingComments: null, trailingComments: null, innerComments: null });
  // Without a location, a branch is not counted by coverage tools.
  if (js.isBranch(copy)) copy.loc = null;
  const fields = fieldsOf(copy);
  for (const key of keys[copy.type] ?? []) {
    const child = fields[key];
    if (Array.isArray(child)) fields[key] = child.map((one) => one && deepCopy(keys, one, replace));
    else if (child) fields[key] = deepCopy(keys, child, replace);
  }
  return copy as Node;
}
