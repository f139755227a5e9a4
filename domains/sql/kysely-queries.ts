import {
  isExpression,
  isOperationNodeSource,
  ReferenceNode,
  SelectAllNode,
  type Expression,
  type SelectQueryBuilder,
  type SqlBool,
} from 'kysely';
import { isExpr } from '../../runtime/index';
import { isColumn } from './column';
import type { Library, Standing } from './guards';

type Select = SelectQueryBuilder<never, never, unknown>;

export const isSelect = (value: unknown): value is Select => isExpression(value) && 'isSelectQueryBuilder' in value;

/** Nodes are plain data, which plugins copy. A parameter may be a BigInt, which JSON refuses. */
const spelling = (node: unknown): string =>
  JSON.stringify(node, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));

function standingOf(value: object): Standing {
  if (!isSelect(value))
    return isExpression(value) || isExpr(value) ? 'operand' : isOperationNodeSource(value) ? 'query' : 'other';
  const [first, second] = value.toOperationNode().selections ?? [];
  if (!first || second) return 'query';
  const { selection } = first;
  return SelectAllNode.is(ReferenceNode.is(selection) ? selection.column : selection) ? 'query' : 'subquery';
}

function holds(query: object, test: object): boolean {
  if (!isOperationNodeSource(query) || !isExpression(test)) return false;
  if (isExpr(test) && test.tag === 'terminal' && standingOf(query) === 'subquery') return false;
  // The query's plugins may rename things, so the test goes through them too.
  const probe = 'clearWhere' in query && (query as Select).clearWhere().where(test as Expression<SqlBool>);
  const node = probe ? probe.toOperationNode().where!.where : test.toOperationNode();
  return spelling(query.toOperationNode()).includes(spelling(node));
}

export const kysely: Library = {
  standingOf,
  holds,
  operationOf: (test) =>
    isExpr(test) && test.tag !== 'terminal'
      ? [
          test.tag,
          ...test.children.map((child) => (child.tag === 'terminal' && !isColumn(child.value) ? child.value : child)),
        ]
      : undefined,
};
