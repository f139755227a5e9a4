import {
  AliasedExpressionWrapper,
  ExpressionWrapper,
  isExpression,
  type AliasedExpression,
  type Expression,
  type OperationNode,
} from 'kysely';
import {
  defer,
  defineOperators,
  defineStaging,
  domain,
  Expr,
  foldUp,
  g,
  generator,
  type TreeOf,
} from '../../runtime/index';
import { sharedBetweenCopies } from '../../runtime/state/singletons';
import { anyOf } from '../tag-cases';
import { isColumn } from './column';
import { guardedAnd, guardedChoice, orElse } from './guards';
import { kysely } from './kysely-queries';
import { operationNodeOf } from './operation-node';
import { stagedChoice } from './staged-choice';
import { kindOfTree, testTags, translations } from './translate';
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

const isChoice = (tag: string): boolean => tag === 'ifElse' || tag === 'coalesce';

function isTest({ tag, children, value }: Expr): boolean {
  if (tag === 'terminal')
    return typeof value === 'boolean' || isExpression(value) || (isColumn(value) && value.kind === 'boolean');
  return tag === 'asKind' ? children[1]!.value === 'boolean' : testTags.includes(tag);
}

function mayBeTest(tree: Expr): boolean {
  if (!isChoice(tree.tag)) return isTest(tree);
  return foldUp<boolean>(tree, (node, results) =>
    isChoice(node.tag) ? results.includes(true, node.tag === 'ifElse' ? 1 : 0) : isTest(node),
  );
}

defineOperators(SqlExpr, {
  logicalAnd(self, right: unknown) {
    const guarded = guardedAnd(kysely, self, right);
    if (guarded !== defer) return guarded;
    // The node is the usual one. Answering says that `filter &&= test` has to keep this filter.
    return mayBeTest(self) ? queries.makeExpr('logicalAnd', self, right) : defer;
  },
  ifElse: (self, consequent: unknown, alternate: unknown) => guardedChoice(kysely, self, consequent, alternate),
});

const arithmetic = { operationOf: kysely.operationOf, kindOf: kindOfTree, build: queries.makeExpr };

defineStaging(SqlExpr, {
  choose: (test, yes, no) =>
    stagedChoice(arithmetic, test, yes, no) ??
    orElse(guardedChoice(kysely, test, yes, no), () => queries.makeExpr('ifElse', test, yes, no)),
  // Those that can be made of comparisons are.
  math: () => undefined,
});
