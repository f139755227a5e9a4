import type { Placeholder, SQL, SQLWrapper } from 'drizzle-orm';
import type { OperatorKeys, RightKeys } from '../../runtime/index';

declare const digits: unique symbol;

/** A column of exact numbers, which Drizzle gives as text. */
type Digits = string & { readonly [digits]: true };
type Exact = Digits | bigint;
type DecimalLike = { toFixed(): string; times(other: never): unknown };

/** `sum` and `avg` have the type `string`, like any text. */
type MayBeDigits<Type> = Type extends string ? (string extends Type ? Digits : Type) : Type;

type Named<Word extends string> = `${string}${Word}${string}`;

/** Version 0.45 has a `columnType`. In 1.0 only a numeric column that gives numbers has no second word in its `dataType`. */
type IsDecimal<Config> = Config extends { columnType: infer Type }
  ? Type extends Named<'Numeric' | 'Decimal'>
    ? true
    : false
  : Config extends { dataType: 'number' | 'string numeric' | 'string unumeric' | 'string int64' | 'string uint64' }
    ? true
    : false;

// prettier-ignore
type DataOf<Config, Data> =
  Config extends { dimensions: 1 | 2 | 3 | 4 | 5 } | { dataType: 'array' } ? Data
  : IsDecimal<Config> extends true ? Digits
  : Data;

// prettier-ignore
type ValueOf<X> =
  X extends { _: { brand: 'SQL' | 'SQL.Aliased'; type: infer Type } } ? MayBeDigits<Type>
  : X extends { _: { data: infer Data; notNull: infer NotNull } } ? DataOf<X['_'], Data> | (NotNull extends true ? never : null)
  : X extends Placeholder | SQLWrapper ? unknown : X;

type DateAsText = {
  _:
    | { columnType: Named<'TimestampString' | 'DateString' | 'DateTimeString'> }
    | { dataType: `string ${'timestamp' | 'date' | 'datetime'}` };
};
type IntervalColumn = { _: { columnType: Named<'Interval'> } | { dataType: 'string interval' } };

/** A column of dates, or SQL that gives them. */
type Dated<X> = X &
  (X extends DateAsText
    ? unknown
    : unknown extends ValueOf<X>
      ? never
      : [ValueOf<X>] extends [Date | null]
        ? unknown
        : never);

/** A column of intervals, or SQL that states no type but text. */
type Interval<X> = X &
  (X extends IntervalColumn ? unknown : X extends SQL<infer Type> ? (string extends Type ? unknown : never) : never);

type Shift = <Self, Other>(
  this: Dated<Self>,
  interval: Interval<Other>,
) => SQL<ValueOf<Self> | (Other extends IntervalColumn ? NullIn<ValueOf<Other>> : never)>;

// prettier-ignore
type Comparable<Value> =
  unknown extends Value ? unknown
  : Value extends Exact ? number | bigint | string | DecimalLike
  : Value extends number ? number | Exact
  : Value extends boolean ? boolean : Value;

type Numeric = number | Exact | DecimalLike;

type Widened<Value> = Value extends Digits ? Value : Value extends string ? string : Value;

type IsLiterals<X> = X extends SQL<infer Type> ? (string extends Type ? false : true) : false;

/** SQL with no stated type can stand anywhere. Beside a column or SQL, a narrower type such as an enum's is widened. */
type Accepts<Other, Value> = Other &
  (unknown extends ValueOf<Other>
    ? unknown
    : [ValueOf<Other>] extends [
          (Other extends SQLWrapper ? (IsLiterals<Other> extends true ? Value : Widened<Value>) : Value) | null,
        ]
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

type NotText = NonNullable<unknown> | null | undefined;

/** Text keeps its literal type, so that a choice between members of an enum is one of them. */
// prettier-ignore
type Branch<X> =
  X extends number ? number : X extends boolean ? boolean : X extends bigint ? bigint : ValueOf<X>;

type ValueOperators = { [Key in OperatorKeys['plus' | 'minus'] | RightKeys['plus']]: Shift } & Methods<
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
  };

type DrizzleOperators = ValueOperators & {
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
  [Key in OperatorKeys['ifElse']]: <Self, A extends string | NotText, B extends string | NotText>(
    this: Accepts<Self, boolean>,
    consequent: A,
    alternate: B,
  ) => SQL<Chosen<Branch<A> | Branch<B>>>;
};

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- These merge into Drizzle's own. */
declare module 'drizzle-orm/column' {
  // Its type parameters differ between versions.
  interface Column extends DrizzleOperators {}
}
declare module 'drizzle-orm/query-builders/query-builder' {
  interface TypedQueryBuilder<TSelection> extends ValueOperators {}
}
declare module 'drizzle-orm/sql/sql' {
  interface SQL<T> extends DrizzleOperators {}
  namespace SQL {
    interface Aliased<T> extends DrizzleOperators {}
  }
}
