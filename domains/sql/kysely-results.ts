// SQLite's drivers get an exact number only as text. That is safe for what nothing else in the statement reads.
import {
  AliasNode,
  ColumnNode,
  IdentifierNode,
  ReferenceNode,
  type OperationNode,
  type OrderByNode,
  type SelectionNode,
} from 'kysely';

interface Statement extends OperationNode {
  readonly selections?: readonly SelectionNode[];
  readonly returning?: { readonly selections: readonly SelectionNode[] };
  readonly orderBy?: OrderByNode;
  readonly setOperations?: readonly unknown[];
}

/** Whether a clause may read the alias: by its name, or in raw SQL by its name or its position. */
function reads(node: unknown, alias: string): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { kind, name, table, sqlFragments } = node as Partial<Record<string, unknown>>;
  if (kind === 'ValueNode' || (kind === 'ReferenceNode' && table)) return false;
  if (kind === 'IdentifierNode') return name === alias;
  const isNamedIn = (text: string): boolean =>
    text.split(/\W+/).includes(alias) || /^\s*\d+\s*(?:$|,|asc|desc)/i.test(text);
  if (Array.isArray(sqlFragments) && sqlFragments.some(isNamedIn)) return true;
  return Object.values(node).some((child) => reads(child, alias));
}

const aliasIn = (node: OperationNode): string =>
  ReferenceNode.is(node) && !node.table && ColumnNode.is(node.column) ? node.column.column.name : '';

/**
 * Finds the selected expressions that only the driver reads, of those that `isOurs` accepts. In the statement that it
 * returns, an order by the alias of one has become an order by a copy of the expression.
 */
export function separateResults<Node extends Statement>(
  statement: Node,
  isOurs: (node: OperationNode) => boolean,
): [statement: Node, results: Set<OperationNode>] {
  const { selections, returning, setOperations, orderBy, ...clauses } = statement;
  const named = new Map<string, OperationNode>();
  for (const { selection } of setOperations ? [] : (selections ?? returning?.selections ?? [])) {
    if (!AliasNode.is(selection) || !IdentifierNode.is(selection.alias) || !isOurs(selection.node)) continue;
    const { name } = selection.alias;
    if (!reads([clauses, orderBy?.items.filter((item) => !aliasIn(item.orderBy))], name))
      named.set(name, selection.node);
  }
  const items = orderBy?.items.map((item) => ({
    ...item,
    orderBy: { ...(named.get(aliasIn(item.orderBy)) ?? item.orderBy) },
  }));
  return [items ? { ...statement, orderBy: { ...orderBy, items } } : statement, new Set(named.values())];
}
