import type { Placeholder, SQL, SQLWrapper } from 'drizzle-orm';
import type { OperatorKeys, RightKeys } from '../../runtime/index';

declare const digits: unique symbol;

/** A column of exact numbers, which Drizzle gives as text. */
type Digits = string & { readonly [digits]: true };
type Exact = Digits | bigint;
type DecimalLike = { toFixed(): string; times(other: never): unknown };

/** `sum` and `avg` have the type `string`, like any text. */
type MayBeDigits<Type> = Type extends string ? (string extends Type ? Digits : Type) : Type;

// prettier-ignore
type ValueOf<X> =
  X extends { _: { brand: 'Column'; data: infer Data; columnType: infer Type; notNull: infer NotNull } }
    ? (Type extends `${string}${'Numeric' | 'Decimal'}${string}` ? Digits : Data) | (NotNull extends true ? never : null)
  : X extends { _: { brand: 'SQL' | 'SQL.Aliased'; type: infer Type } } ? MayBeDigits<Type>
  : X extends Placeholder | SQLWrapper ? unknown : X;

// prettier-ignore
type Comparable<Value> =
  unknown extends Value ? unknown
  : Value extends Exact ? number | bigint | string | DecimalLike
  : Value extends number ? number | Exact
  : Value extends boolean ? boolean : Value;

type Numeric = number | Exact | DecimalLike;

type Widened<Value> = Value extends Digits ? Value : Value extends string ? string : Value;

/** SQL with no stated type can stand anywhere. Beside a column or SQL, a narrower type such as an enum's is widened. */
type Accepts<Other, Value> = Other &
  (unknown extends ValueOf<Other>
    ? unknown
    : [ValueOf<Other>] extends [(Other extends SQLWrapper ? Widened<Value> : Value) | null]
      ? unknown
      : never);

type Has<Values, Wanted> = [Extract<Values, Wanted>] extends [never] ? false : true;
type NullIn<Values> = null extends Values ? null : never;
type NumberFrom<Values> = unknown extends Values
  ? unknown
  : Has<Values, Exact | DecimalLike> extends true
    ? Digits
    : number;
type SumOf<Values> = Has<Exclude<Values, Digits>, string> extends true ? string : NumberFrom<Values>;
type Chosen<Values> = Has<Values, Exact> extends true ? Digits | NullIn<Values> : Values;

type Methods<Tag extends keyof RightKeys, Method> = { [T in Tag as OperatorKeys[T] | RightKeys[T]]: Method };
type ComparisonTag = `${'less' | 'greater'}${'' | 'Equal'}` | 'equalTo' | 'notEqualTo' | `strict${'' | 'Not'}EqualTo`;

type DrizzleOperators = Methods<
  ComparisonTag,
  <Self, Other>(this: Self, other: Accepts<Other, Comparable<ValueOf<Self>>>) => SQL<boolean>
> &
  Methods<
    'minus' | 'multiplies',
    <Self, Other>(
      this: Accepts<Self, Numeric>,
      other: Accepts<Other, Numeric>,
    ) => SQL<NumberFrom<ValueOf<Self | Other>> | NullIn<ValueOf<Self | Other>>>
  > &
  Methods<
    'divides' | 'modulus',
    <Self, Other>(
      this: Accepts<Self, Numeric>,
      other: Accepts<Other, Numeric>,
    ) => SQL<NumberFrom<ValueOf<Self | Other>> | null>
  > &
  Methods<
    'plus',
    <Self, Other>(
      this: Accepts<Self, Numeric | string>,
      other: Accepts<Other, Numeric | string>,
    ) => SQL<SumOf<ValueOf<Self | Other>> | NullIn<ValueOf<Self | Other>>>
  > & {
    [Key in OperatorKeys['negate']]: <Self>(
      this: Accepts<Self, Numeric>,
    ) => SQL<NumberFrom<ValueOf<Self>> | NullIn<ValueOf<Self>>>;
  } & {
    // `test && query.where(test)` gives the query.
    [Key in OperatorKeys['logicalAnd']]: <Query extends SQLWrapper & { toSQL(): unknown }>(query: Query) => Query;
  } & {
    [Key in OperatorKeys['logicalAnd' | 'logicalOr']]: <Self, Other>(
      this: Accepts<Self, boolean>,
      other: Accepts<Other, boolean | undefined>,
    ) => SQL<boolean>;
  } & {
    [Key in OperatorKeys['logicalNot']]: <Self>(this: Accepts<Self, boolean>) => SQL<boolean>;
  } & {
    [Key in OperatorKeys['ifElse']]: <Self, A, B>(
      this: Accepts<Self, boolean>,
      consequent: A,
      alternate: B,
    ) => SQL<Chosen<ValueOf<A> | ValueOf<B>>>;
  };

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- These merge into Drizzle's own. */
declare module 'drizzle-orm/column' {
  interface Column<T, TRuntimeConfig, TTypeConfig> extends DrizzleOperators {}
}
declare module 'drizzle-orm/sql/sql' {
  interface SQL<T> extends DrizzleOperators {}
  namespace SQL {
    interface Aliased<T> extends DrizzleOperators {}
  }
}
