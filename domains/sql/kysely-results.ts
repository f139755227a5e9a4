// Finds the selected expressions that only the driver reads.
//
// SQLite's drivers round a large integer, so an exact result has to be cast to text. But if another clause reads the
// result by its alias, as in `select … as total … having total > 9`, that clause would then compare text. So only the
// expressions that nothing else in the statement reads are cast.
import {
  AliasNode,
  ColumnNode,
  IdentifierNode,
  ReferenceNode,
  type OperationNode,
  type OrderByNode,
  type SelectionNode,
} from 'kysely';

/** The parts of a select, an insert, an update or a delete that matter here. */
interface StatementNode extends OperationNode {
  readonly selections?: readonly SelectionNode[];
  readonly returning?: { readonly selections: readonly SelectionNode[] };
  readonly orderBy?: OrderByNode;
  readonly setOperations?: readonly unknown[];
}

/** Raw SQL that names a result by its position, as in `order by 2 desc`. */
const positionalReference = /^\s*\d+\s*(?:$|,|asc|desc)/i;

function rawSqlMayRead(text: string, alias: string): boolean {
  return text.split(/\W+/).includes(alias) || positionalReference.test(text);
}

/**
 * Whether anything in these nodes may read the alias. It searches every property, so it needs no list of node kinds.
 */
function mayRead(node: unknown, alias: string): boolean {
  if (typeof node !== 'object' || node === null) return false;
  const { kind, name, table, sqlFragments } = node as Partial<Record<string, unknown>>;
  // A bound value is not a name, and a name with a table in front is not an alias.
  if (kind === 'ValueNode' || (kind === 'ReferenceNode' && table)) return false;
  if (kind === 'IdentifierNode') return name === alias;
  if (Array.isArray(sqlFragments) && sqlFragments.some((text) => rawSqlMayRead(text, alias))) return true;
  return Object.values(node).some((child) => mayRead(child, alias));
}

/** The name, if the node is only a name with no table in front, and so may be an alias. Otherwise the empty string. */
function bareNameOf(node: OperationNode): string {
  if (!ReferenceNode.is(node) || node.table || !ColumnNode.is(node.column)) return '';
  return node.column.column.name;
}

/** Our selected expressions by alias, leaving out those that anything but a plain `order by alias` may read. */
function resultsByAlias(
  statement: StatementNode,
  isOurs: (node: OperationNode) => boolean,
): Map<string, OperationNode> {
  const { selections, returning, setOperations, orderBy, ...otherClauses } = statement;
  const results = new Map<string, OperationNode>();
  // A union compares its rows, so it reads every result.
  if (setOperations) return results;

  const computedOrders = orderBy?.items.filter((item) => !bareNameOf(item.orderBy));
  for (const { selection } of selections ?? returning?.selections ?? []) {
    if (!AliasNode.is(selection) || !IdentifierNode.is(selection.alias) || !isOurs(selection.node)) continue;
    const alias = selection.alias.name;
    if (!mayRead([otherClauses, computedOrders], alias)) results.set(alias, selection.node);
  }
  return results;
}

/**
 * Finds the `results`: those selected expressions that `isOurs` accepts and that only the driver reads. It also returns
 * a copy of the statement in which each `order by` the alias of a result orders by the expression itself.
 */
export function separateResults<Statement extends StatementNode>(
  statement: Statement,
  isOurs: (node: OperationNode) => boolean,
): { statement: Statement; results: ReadonlySet<OperationNode> } {
  const byAlias = resultsByAlias(statement, isOurs);
  const results = new Set(byAlias.values());
  const { orderBy } = statement;
  if (!orderBy) return { statement, results };

  const items = orderBy.items.map((item) => {
    const expression = byAlias.get(bareNameOf(item.orderBy)) ?? item.orderBy;
    // Results are recognised by identity, so this copy is not cast to text.
    return { ...item, orderBy: { ...expression } };
  });
  return { statement: { ...statement, orderBy: { ...orderBy, items } }, results };
}
