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
import type { QueryKinds } from './guards';

type Select = SelectQueryBuilder<never, never, unknown>;

export const isSelect = (value: unknown): value is Select => isExpression(value) && 'isSelectQueryBuilder' in value;

/** Nodes are plain data, which plugins copy. A parameter may be a BigInt, which JSON refuses. */
const spelling = (node: unknown): string =>
  JSON.stringify(node, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));

function isScalarWithout(query: Select, test: unknown): boolean {
  const node = query.toOperationNode();
  if (node.selections?.length !== 1) return false;
  const { selection } = node.selections[0]!;
  if (SelectAllNode.is(ReferenceNode.is(selection) ? selection.column : selection)) return false;
  // A subquery may well read a column that is also the test.
  if (isExpr(test) && test.tag === 'terminal' && !isExpression(test.value)) return true;
  // The query's plugins may rename things, so the test goes through them too.
  const probe = query.clearWhere().where(test as Expression<SqlBool>);
  return !spelling(node).includes(spelling(probe.toOperationNode().where!.where));
}

export const kyselyKinds: QueryKinds = {
  isOperand: (value) => isExpression(value) || isExpr(value),
  isGuardedQuery: (value, test) =>
    isSelect(value) ? !isScalarWithout(value, test) : isOperationNodeSource(value) && !isExpression(value),
};
