// A short description of a tree for test runners, which show it in diffs and store it in snapshots:
//
//   a * 2 + b               { tree: 'a * 2 + b' }
//   lit({ x: 1 }) + a       { tree: '$1 + a', where: { $1: { x: 1 } } }
//
// `String(tree)` would not do. It prints different objects alike, so a snapshot could miss a change, and it prints a
// shared subtree once for each use, which can take exponential time. Here such parts get a name, and are listed.
import { isObject } from '../protocol';
import { infix, textOf } from './infix';

/** As much of a tree as its summary needs. */
interface Node {
  readonly tag: string;
  readonly children: readonly Node[];
  readonly value: unknown;
  readonly domain: { readonly name: string; readonly isDefault: boolean };
}

export interface Summary {
  /** Left out for the default domain. */
  domain?: string;
  tree: string;
  where?: Record<string, unknown>;
}

/** The subtrees that are used more than once, apart from those as small as `a * b`, which read better in place. */
function sharedSubtrees(root: Node): Set<Node> {
  const seen = new Set([root]);
  const shared = new Set<Node>();
  // A Set's iterator also reaches the nodes that are added on the way.
  for (const node of seen) {
    for (const child of node.children) {
      if (seen.has(child) && child.children.some(({ children }) => children.length > 0)) shared.add(child);
      seen.add(child);
    }
  }
  return shared;
}

/** `Expr` gives each node four fields. Any that follow have been added by the domain's wrapper. */
const wrapperFields = (node: Node): [string, unknown][] => Object.entries(node).slice(4);

export function summarise(root: Node): Summary {
  const shared = sharedSubtrees(root);
  const names = new Map<Node, string>();
  const where: Record<string, unknown> = {};

  const list = (node: Node, name = `$${names.size + 1}`): string => {
    names.set(node, name);
    where[name] = node.value;
    return name;
  };

  const nameOf = (node: Node): string | undefined => {
    if (names.has(node)) return names.get(node);
    if (shared.has(node) || wrapperFields(node).length > 0) return list(node);
    const { value } = node;
    if (!isObject(value)) return undefined;
    const text = textOf(value);
    if (!/^[a-z_][\w.]*$/i.test(text) || text in where) return list(node);
    // A test runner would show no more of a placeholder or a column than the name that its `toJSON` gives.
    return (value as { toJSON?(): unknown }).toJSON?.() === text ? text : list(node, text);
  };

  const summary: Summary = { tree: nameOf(root) ?? infix(root, Infinity, nameOf) };
  if (!root.domain.isDefault) summary.domain = root.domain.name;
  // Printing one part may give names to others, and this loop reaches those too.
  for (const [node, name] of names) {
    if (node.tag !== 'terminal') where[name] = infix(node, Infinity, nameOf);
    const fields = wrapperFields(node);
    if (fields.length > 0) where[name] = [where[name], Object.fromEntries(fields)];
    summary.where = where;
  }
  return summary;
}
