import type { AliasedExpression, Expression, OperationNode } from 'kysely';
import { domain, Expr, g, generator, type OperatorKeys, type RightKeys, type TreeOf } from '../../runtime/index';
import { sharedBetweenCopies } from '../between-copies';
import { anyOf } from '../tag-cases';
import { translate, translations } from './translate';

type Operand<Value> = Value | null | Expr<Value | null>;
type ValueOf<X> = X extends Expr ? X['value'] : X;
type NullIn<A, B> = null extends ValueOf<A> | ValueOf<B> ? null : never;
type Numeric = number | bigint;

/** What a value can be compared with. */
type Comparable<Value> = Value extends Numeric
  ? Numeric
  : Value extends string
    ? string
    : Value extends boolean
      ? boolean
      : Value extends null
        ? never
        : unknown;

type Methods<Tag extends keyof RightKeys, Method> = { [T in Tag as OperatorKeys[T] | RightKeys[T]]: Method };

/** Types for the methods that every tree has: they keep track of NULL, and refuse to compare text with numbers. */
type SqlOperators = Methods<
  'less' | 'greater' | 'lessEqual' | 'greaterEqual' | 'equalTo' | 'notEqualTo' | 'strictEqualTo' | 'strictNotEqualTo',
  <Self extends Expr>(this: Self, other: Operand<Comparable<Self['value']>>) => Sql<boolean>
> &
  Methods<
    'minus' | 'multiplies',
    <Self extends Expr<Numeric | null>, Other extends Operand<Numeric>>(
      this: Self,
      other: Other,
    ) => Sql<number | NullIn<Self, Other>>
  > &
  Methods<'divides' | 'modulus', (this: Expr<Numeric | null>, other: Operand<Numeric>) => Sql<number | null>> &
  Methods<
    'plus',
    <Self extends Expr<Numeric | string | null>, Other extends Operand<Numeric | string>>(
      this: Self,
      other: Other,
    ) => Sql<
      ([Extract<ValueOf<Self> | ValueOf<Other>, string>] extends [never] ? number : string) | NullIn<Self, Other>
    >
  >;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface SqlExpr extends SqlOperators {}

/** A tree that Kysely takes wherever it takes an expression. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class SqlExpr extends Expr implements Expression<unknown> {
  /** Only its type matters, but Kysely looks for the property. */
  get expressionType(): this['value'] | undefined {
    return undefined;
  }

  toOperationNode(): OperationNode {
    return translate(this).toOperationNode();
  }

  /** The expression under a name, for `select`. */
  as<Alias extends string>(alias: Alias): AliasedExpression<this['value'], Alias> {
    return translate(this).as(alias) as AliasedExpression<this['value'], Alias>;
  }
}

const cases = anyOf(Object.keys(translations) as (keyof typeof translations)[]);

export const queries = sharedBetweenCopies(
  'sql.domain',
  domain({ name: 'sql', generator: generator(SqlExpr), grammar: g.switch(cases) }),
);

/** A column, or an expression over columns, whose values have that type. */
export type Sql<Value = unknown> = TreeOf<typeof queries, Value>;
