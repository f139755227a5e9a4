// The types of the operators on Drizzle's columns, SQL and subqueries, which merge into Drizzle's own declarations.
// They keep track of NULL and of exact numbers, and have to work with the declarations of both Drizzle 0.45 and 1.0.
import type { Placeholder, SQL, SQLWrapper } from 'drizzle-orm';
import type { OperatorKeys, RightKeys } from '../../runtime/index';

declare const digits: unique symbol;

/** An exact number, which Drizzle gives as a string of digits. The brand keeps it apart from text in these types. */
type Digits = string & { readonly [digits]: true };
type Exact = Digits | bigint;
type DecimalLike = { toFixed(): string; times(other: never): unknown };

/** Drizzle types `sum` and `avg` as `string`, just like text. So any SQL of that type is allowed in arithmetic. */
type MayBeDigits<Type> = Type extends string ? (string extends Type ? Digits : Type) : Type;

type Containing<Word extends string> = `${string}${Word}${string}`;

/**
 * Whether a column holds exact numbers. Drizzle 0.45 shows that in `columnType`, and 1.0 shows it in `dataType`. There,
 * plain 'number' means a decimal column in number mode, as every other number has a second word, as in 'number int32'.
 */
type IsDecimal<Config> = Config extends { columnType: infer Type }
  ? Type extends Containing<'Numeric' | 'Decimal'>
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

/** The type of the values that an operand gives. It is `unknown` for a `sql.placeholder()` or a subquery. */
// prettier-ignore
type ValueOf<X> =
  X extends { _: { brand: 'SQL' | 'SQL.Aliased'; type: infer Type } } ? MayBeDigits<Type>
  : X extends { _: { data: infer Data; notNull: infer NotNull } } ? DataOf<X['_'], Data> | (NotNull extends true ? never : null)
  : X extends Placeholder | SQLWrapper ? unknown : X;

type DateAsText = {
  _:
    | { columnType: Containing<'TimestampString' | 'DateString' | 'DateTimeString'> }
    | { dataType: `string ${'timestamp' | 'date' | 'datetime'}` };
};
type IntervalColumn = { _: { columnType: Containing<'Interval'> } | { dataType: 'string interval' } };

/** `X` if it is a column of dates or SQL that gives dates, and otherwise `never`. */
type HoldingDates<X> = X &
  (X extends DateAsText
    ? unknown
    : unknown extends ValueOf<X>
      ? never
      : [ValueOf<X>] extends [Date | null]
        ? unknown
        : never);

/** `X` if it is a column of intervals, or SQL whose type is `string` or is not stated. Otherwise `never`. */
type Interval<X> = X &
  (X extends IntervalColumn ? unknown : X extends SQL<infer Type> ? (string extends Type ? unknown : never) : never);

type DateArithmetic = <Self, Other>(
  this: HoldingDates<Self>,
  interval: Interval<Other>,
) => SQL<ValueOf<Self> | (Other extends IntervalColumn ? NullIn<ValueOf<Other>> : never)>;

/** What a value can be compared with. */
// prettier-ignore
type Comparable<Value> =
  unknown extends Value ? unknown
  : Value extends Exact ? number | bigint | string | DecimalLike
  : Value extends number ? number | Exact
  : Value extends boolean ? boolean : Value;

type Numeric = number | Exact | DecimalLike;

type Widened<Value> = Value extends Digits ? Value : Value extends string ? string : Value;

type HasLiteralType<X> = X extends SQL<infer Type> ? (string extends Type ? false : true) : false;

/**
 * The type of a parameter that must give `Value`. SQL with no stated type is accepted anywhere. If `Value` is an enum,
 * a plain string has to be one of its members, but a column may be any text.
 */
type Accepts<Other, Value> = Other &
  (unknown extends ValueOf<Other>
    ? unknown
    : [ValueOf<Other>] extends [
          (Other extends SQLWrapper ? (HasLiteralType<Other> extends true ? Value : Widened<Value>) : Value) | null,
        ]
      ? unknown
      : never);

type Has<Values, Wanted> = [Extract<Values, Wanted>] extends [never] ? false : true;
type NullIn<Values> = null extends Values ? null : never;
/** The result of arithmetic on these values. It is exact if any of them is. */
type NumberFrom<Values> = unknown extends Values
  ? unknown
  : Has<Values, Exact | DecimalLike> extends true
    ? Digits
    : number;
type SumOf<Values> = Has<Exclude<Values, Digits>, string> extends true ? string : NumberFrom<Values>;
type Chosen<Values> = Has<Values, Exact> extends true ? Digits | NullIn<Values> : Values;

/** The same method for each tag, whichever side of the operator Drizzle's object is on. */
type Methods<Tag extends keyof RightKeys, Method> = { [T in Tag as OperatorKeys[T] | RightKeys[T]]: Method };
type ComparisonTag = `${'less' | 'greater'}${'' | 'Equal'}` | 'equalTo' | 'notEqualTo' | `strict${'' | 'Not'}EqualTo`;

/** In `A extends string | NotText`, this accepts anything, while `string` makes TypeScript infer a literal type. */
type NotText = NonNullable<unknown> | null | undefined;

/**
 * The type of a branch of `?:`. A string keeps its literal type, so that a choice between members of an enum is one.
 */
// prettier-ignore
type Branch<X> =
  X extends number ? number : X extends boolean ? boolean : X extends bigint ? bigint : ValueOf<X>;

type ValueOperators = { [Key in OperatorKeys['plus' | 'minus'] | RightKeys['plus']]: DateArithmetic } & Methods<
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
  Methods<'power', <Self, Other>(this: Accepts<Self, Numeric>, other: Accepts<Other, Numeric>) => SQL<number | null>> &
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

/** Tells the checker what a function of `Math` gives. Those that are not named give a double, or NULL in place of NaN. */
interface DrizzleMath {
  name: unknown;
  args: unknown;
  result(): this['name'] extends 'abs' | 'floor' | 'ceil' | 'round' | 'trunc' | 'min' | 'max'
    ? SQL<NumberFrom<ValueOf<this['args']>> | NullIn<ValueOf<this['args']>>>
    : SQL<number | null>;
}

type DrizzleOperators = ValueOperators & {
  /** The types of a lifted function's results. This exists only for the type checker. */
  readonly '~lifted'?: { number: SQL<number>; boolean: SQL<boolean>; string: SQL<string> };
  readonly '~math'?: DrizzleMath;
} & {
  // `filter && query.where(filter)` only checks that the filter is there, and gives the query.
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
