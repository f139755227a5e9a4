// Describes Kysely's objects to `presence-checks.ts`.
import {
  isExpression,
  isOperationNodeSource,
  ReferenceNode,
  SelectAllNode,
  type Expression,
  type OperationNode,
  type SelectQueryBuilder,
  type SqlBool,
} from 'kysely';
import { isExpr } from '../../runtime/index';
import { isColumn } from './column';
import type { OperationParts, QueryLibrary, Role } from './presence-checks';

type Select = SelectQueryBuilder<never, never, unknown>;

export const isSelect = (value: unknown): value is Select => isExpression(value) && 'isSelectQueryBuilder' in value;

const valueNodeKinds = ['ReferenceNode', 'FunctionNode', 'AggregateFunctionNode'];

/** Whether the value is a column or a call that Kysely has built, as opposed to a filter, a query or raw SQL. */
export function isReferenceOrCall(value: unknown): boolean {
  if (!isExpression(value) || isExpr(value) || isSelect(value) || 'isRawBuilder' in value) return false;
  return valueNodeKinds.includes(value.toOperationNode().kind);
}

function selectsOneColumn(select: Select): boolean {
  const [first, second] = select.toOperationNode().selections ?? [];
  if (!first || second) return false;
  const { selection } = first;
  // Both `*` and `users.*` are one selection, but may be many columns.
  return !SelectAllNode.is(ReferenceNode.is(selection) ? selection.column : selection);
}

function roleOf(value: object): Role {
  if (isSelect(value)) return selectsOneColumn(value) ? 'subquery' : 'query';
  if (isExpression(value) || isExpr(value)) return 'operand';
  return isOperationNodeSource(value) ? 'query' : 'other';
}

/** Nodes are compared by their JSON, because plugins copy them. A parameter may be a BigInt, which JSON refuses. */
function serialize(node: unknown): string {
  return JSON.stringify(node, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));
}

/** An update and a delete have these methods too. */
const canFilter = (query: object): query is Pick<Select, 'clearWhere'> => 'clearWhere' in query;

/** The node that the condition would have inside the query, whose plugins may rename its columns. */
function nodeWithin(query: object, condition: Expression<unknown>): OperationNode | undefined {
  if (!canFilter(query)) return condition.toOperationNode();
  const filtered = query.clearWhere().where(condition as Expression<SqlBool>);
  return filtered.toOperationNode().where?.where;
}

function contains(query: object, condition: object): boolean {
  if (!isOperationNodeSource(query) || !isExpression(condition)) return false;
  const isTerminal = isExpr(condition) && condition.tag === 'terminal';
  if (isTerminal && roleOf(query) === 'subquery') return false;
  const node = nodeWithin(query, condition);
  return serialize(query.toOperationNode()).includes(serialize(node));
}

function partsOf(value: object): OperationParts | undefined {
  if (!isExpr(value) || value.tag === 'terminal') return undefined;
  // Each operand is given as the program wrote it. The program holds a column as a terminal, but any other value bare.
  const operands = value.children.map((child) =>
    child.tag === 'terminal' && !isColumn(child.value) ? child.value : child,
  );
  return { tag: value.tag, operands };
}

export const kysely: QueryLibrary = { roleOf, contains, partsOf };
