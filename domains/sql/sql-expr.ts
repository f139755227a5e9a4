import {
  AliasedExpressionWrapper,
  ExpressionWrapper,
  isExpression,
  type AliasedExpression,
  type Expression,
  type OperationNode,
} from 'kysely';
import { defer, defineOperators, domain, Expr, g, generator, type TreeOf } from '../../runtime/index';
import { sharedBetweenCopies } from '../between-copies';
import { anyOf } from '../tag-cases';
import { isColumn } from './column';
import { operationNodeOf } from './operation-node';
import { testTags, translations } from './translate';
import type { Selected, SqlOperators } from './types';

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface SqlExpr extends SqlOperators {}

/** A tree that Kysely takes wherever it takes an expression. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class SqlExpr extends Expr implements Expression<unknown> {
  /** Only its type matters, but Kysely looks for the property. */
  get expressionType(): Selected<this['value']> | undefined {
    return undefined;
  }

  toOperationNode(): OperationNode {
    return operationNodeOf(this, false);
  }

  /** The expression under a name, for `select`. */
  as<Alias extends string>(alias: Alias): AliasedExpression<Selected<this['value']>, Alias> {
    return new AliasedExpressionWrapper(
      new ExpressionWrapper<never, never, Selected<this['value']>>(operationNodeOf(this, true)),
      alias,
    );
  }
}

const cases = anyOf(Object.keys(translations) as (keyof typeof translations)[]);

export const queries = sharedBetweenCopies(
  'sql.domain',
  domain({ name: 'sql', generator: generator(SqlExpr), grammar: g.switch(cases) }),
);

/** A column, or an expression over columns, whose values have that type. */
export type Sql<Value = unknown> = TreeOf<typeof queries, Value>;

function mayBeTest({ tag, children, value }: Expr): boolean {
  if (tag === 'terminal')
    return typeof value === 'boolean' || isExpression(value) || (isColumn(value) && value.kind === 'boolean');
  if (tag === 'asKind') return children[1]!.value === 'boolean';
  return tag === 'ifElse' || tag === 'coalesce'
    ? children.slice(tag === 'ifElse' ? 1 : 0).some(mayBeTest)
    : testTags.includes(tag);
}

// The node is the usual one. Answering says that `filter &&= test` has to keep this filter.
defineOperators(SqlExpr, {
  logicalAnd: (self, other: unknown) => (mayBeTest(self) ? queries.makeExpr('logicalAnd', self, other) : defer),
});
