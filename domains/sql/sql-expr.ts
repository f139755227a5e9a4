// The SQL domain. Its trees are `SqlExpr`s, which Kysely accepts wherever it accepts one of its own expressions.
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
  defineLifting,
  defineOperators,
  defineStaging,
  domain,
  Expr,
  foldUp,
  g,
  generator,
  isExpr,
  type TreeOf,
} from '../../runtime/index';
import { sharedBetweenCopies } from '../../runtime/state/singletons';
import { anyOf } from '../tag-cases';
import { isColumn } from './column';
import { isReferenceOrCall, kysely } from './kysely-queries';
import { sqlLifting } from './lifting';
import { operationNodeOf } from './operation-node';
import { andAsPresenceCheck, choiceAsPresenceCheck } from './presence-checks';
import { stagedChoice, type ExpressionLibrary } from './staged-choice';
import { stagedDefaults } from './staged-defaults';
import { stagedMath } from './staged-math';
import { conditionTags, kindOfTree, translations } from './translate';
import type { Selected, SqlOperators } from './types';

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface SqlExpr extends SqlOperators {}

// Kysely's objects keep everything in private fields, so test runners take any two for equal. Wherever we hold or make
// one, an enumerable property shows what is in it.

class AliasedSql<Value, Alias extends string> extends AliasedExpressionWrapper<Value, Alias> {
  constructor(
    readonly selected: Expr,
    readonly name: Alias,
  ) {
    super(new ExpressionWrapper<never, never, Value>(operationNodeOf(selected, 'value')), name);
  }
}

const kyselyNodeProperty: PropertyDescriptor = {
  get(this: Expr<Expression<unknown>>): OperationNode {
    return this.value.toOperationNode();
  },
  enumerable: true,
};

/** A tree that Kysely takes wherever it takes an expression. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class SqlExpr extends Expr implements Expression<unknown> {
  /** @internal */
  constructor(...parts: ConstructorParameters<typeof Expr>) {
    super(...parts);
    if (isExpression(this.value)) Object.defineProperty(this, 'kyselyNode', kyselyNodeProperty);
  }

  /** Kysely recognises an expression by this property, and takes the type of its values from it. It has no value. */
  get expressionType(): Selected<this['value']> | undefined {
    return undefined;
  }

  toOperationNode(): OperationNode {
    return operationNodeOf(this, 'any');
  }

  /** Gives the expression a name, so that it can be passed to `select`. */
  as<Alias extends string>(alias: Alias): AliasedExpression<Selected<this['value']>, Alias> {
    return new AliasedSql(this, alias);
  }
}

const allowedTags = anyOf(Object.keys(translations) as (keyof typeof translations)[]);

/** Its grammar allows only the tags that have a translation, so any other operator throws as soon as it is applied. */
export const sqlDomain = sharedBetweenCopies(
  'sql.domain',
  domain({ name: 'sql', generator: generator(SqlExpr), grammar: g.switch(allowedTags) }),
);

/** A column, or an expression over columns, whose values have the type `Value`. */
export type Sql<Value = unknown> = TreeOf<typeof sqlDomain, Value>;

const isChoice = ({ tag }: Expr): boolean => tag === 'ifElse' || tag === 'coalesce';

/** Whether a node that is not a choice can give a boolean. Any of Kysely's own expressions can. */
function nodeMayBeBoolean({ tag, children, value }: Expr): boolean {
  if (tag === 'asKind') return children[1]?.value === 'boolean';
  if (tag !== 'terminal') return conditionTags.includes(tag);
  return typeof value === 'boolean' || isExpression(value) || (isColumn(value) && value.kind === 'boolean');
}

/** A choice can give a boolean if one of its options can. */
function mayBeBoolean(tree: Expr): boolean {
  if (!isChoice(tree)) return nodeMayBeBoolean(tree);
  return foldUp<boolean>(tree, (node, childResults) => {
    if (!isChoice(node)) return nodeMayBeBoolean(node);
    const optionResults = node.tag === 'ifElse' ? childResults.slice(1) : childResults;
    return optionResults.includes(true);
  });
}

// A tree already has every operator. These two come first, and returning `defer` lets the usual node be built.
defineOperators(SqlExpr, {
  logicalAnd(self, right: unknown) {
    const nativeResult = andAsPresenceCheck(kysely, self, right);
    if (nativeResult !== defer) return nativeResult;
    // `defer` would lead to this same node. But `filter &&= condition` calls this method too, and a result here tells
    // the runtime that the filter is a condition, which has to be joined with the new one and not replaced by it.
    return mayBeBoolean(self) ? sqlDomain.makeExpr('logicalAnd', self, right) : defer;
  },
  ifElse: (self, consequent: unknown, alternate: unknown) => choiceAsPresenceCheck(kysely, self, consequent, alternate),
});

const expressions: ExpressionLibrary = {
  partsOf: kysely.partsOf,
  kindOf: (expression) => kindOfTree(sqlDomain.asExpr(expression)),
  build: sqlDomain.makeExpr,
};

const defaults = stagedDefaults({
  roleOf: kysely.roleOf,
  build: expressions.build,
  kindOf(sql) {
    if (!isExpr(sql)) return undefined;
    return conditionTags.includes(sql.tag) ? 'condition' : kindOfTree(sql);
  },
});

defineStaging(SqlExpr, {
  isPresent: defaults.isPresent,
  choose(condition, ifTrue, ifFalse) {
    const factored =
      defaults.choose(condition, ifTrue, ifFalse) ?? stagedChoice(expressions, condition, ifTrue, ifFalse);
    if (factored !== undefined) return factored;
    const nativeResult = choiceAsPresenceCheck(kysely, condition, ifTrue, ifFalse);
    return nativeResult === defer ? sqlDomain.makeExpr('ifElse', condition, ifTrue, ifFalse) : nativeResult;
  },
  math: (name, args) => stagedMath(expressions, name, args),
});

// Kysely's other expressions are left out, because staged code may check for an optional one with `if (filter)`.
defineStaging(
  { predicate: isReferenceOrCall },
  { math: (name, args) => stagedMath(expressions, name, args), having: 'expressionType' },
);

// Kysely's own expressions have no known kind, so this refuses them until `asKind` has given them one.
defineLifting({ predicate: isExpression }, { ...sqlLifting(expressions), having: 'expressionType' });
