// The types of operators on SQL expressions. They keep track of NULL, and refuse to compare text with numbers.
import type { Expression, RawBuilder } from 'kysely';
import type { Defer, Expr, OperatorKeys, RightKeys } from '../../runtime/index';
import type { Sql } from './sql-expr';
import type { DecimalLike } from './exact-numbers';

declare const digits: unique symbol;

/** An exact number, which drivers give as a string of digits. The brand keeps it apart from text in these types. */
export type Digits = string & { readonly [digits]: true };

/** The type of a value as it arrives in a row, where an exact number is an ordinary string. */
export type Selected<Value> = Value extends Digits ? string : Value;

export type Numeric = number | bigint | Digits | DecimalLike;
/** A plain value, one of our trees, or one of Kysely's own expressions, which has no `tag`. */
export type Operand<Value> =
  Value | null | Expr<Value | null> | (Expression<Value | null> & { readonly tag?: undefined });
/** The type of the values that an operand gives. */
export type ValueOf<X> = X extends Expr ? X['value'] : X extends Expression<infer Value> ? Value : X;
/** `null` if either operand can be NULL, and otherwise `never`. It is added to the type of a result. */
export type NullIn<A, B = never> = null extends ValueOf<A> | ValueOf<B> ? null : never;

/** What a value can be compared with. */
export type Comparable<Value> = Value extends Digits | DecimalLike
  ? Numeric | string
  : Value extends number | bigint
    ? Numeric
    : Value extends string
      ? string
      : Value extends boolean
        ? boolean | number
        : Value extends null
          ? never
          : Value extends Date
            ? string | object
            : unknown;

type Has<Values, Wanted> = [Extract<Values, Wanted>] extends [never] ? false : true;

/** The result of arithmetic on these values. It is exact if any of them is. */
export type NumberFrom<Values> = Has<Values, Digits | DecimalLike> extends true ? Digits : number;
/** The result of `+`, which joins if any of the values is text. */
type SumOf<Values> = Has<Exclude<Values, Digits>, string> extends true ? string : NumberFrom<Values>;

type Untyped<Other> = unknown extends ValueOf<Other> ? unknown : never;
/** The type of a parameter that must give `Value`. Raw SQL with no stated type is accepted anywhere. */
type Accepts<Other, Value> = Other & (Other extends Operand<Value> ? unknown : Untyped<Other>);

/** The same method for each tag, whichever side of the operator the expression is on. */
type Methods<Tag extends keyof RightKeys, Method> = { [T in Tag as OperatorKeys[T] | RightKeys[T]]: Method };
type OrderTag = 'less' | 'greater' | 'lessEqual' | 'greaterEqual';
type EqualityTag = 'equalTo' | 'notEqualTo' | 'strictEqualTo' | 'strictNotEqualTo';

/** A date plus or minus a raw fragment, which is an interval. */
type DateArithmetic = {
  [Key in OperatorKeys['plus' | 'minus'] | RightKeys['plus']]: <Self extends Expr<Date | null>>(
    this: Self,
    interval: RawBuilder<unknown>,
  ) => Sql<ValueOf<Self>>;
};

export type SqlOperators = DateArithmetic &
  Methods<
    OrderTag | EqualityTag,
    <Self extends Expr, Other>(this: Self, other: Accepts<Other, Comparable<Self['value']>>) => Sql<boolean>
  > &
  Methods<
    'minus' | 'multiplies',
    <Self extends Expr<Numeric | null>, Other>(
      this: Self,
      other: Accepts<Other, Numeric>,
    ) => Sql<NumberFrom<ValueOf<Self | Other>> | NullIn<Self, Other>>
  > &
  Methods<
    'divides' | 'modulus',
    <Self extends Expr<Numeric | null>, Other>(
      this: Self,
      other: Accepts<Other, Numeric>,
    ) => Sql<NumberFrom<ValueOf<Self | Other>> | null>
  > &
  Methods<
    'power',
    <Self extends Expr<Numeric | null>, Other>(this: Self, other: Accepts<Other, Numeric>) => Sql<number | null>
  > &
  Methods<
    'plus',
    <Self extends Expr<Numeric | string | null>, Other>(
      this: Self,
      other: Accepts<Other, Numeric | string>,
    ) => Sql<SumOf<ValueOf<Self | Other>> | NullIn<Self, Other>>
  > & {
    [Key in OperatorKeys['negate' | 'unaryPlus']]: <Self extends Expr<Numeric | null>>(
      this: Self,
    ) => Sql<NumberFrom<ValueOf<Self>> | NullIn<Self>>;
  } & Conditions & { readonly '~math'?: SqlMath };

/** The functions of `Math` that keep an exact number exact, and give NULL only for NULL. */
type KindKeeping = 'abs' | 'floor' | 'ceil' | 'round' | 'trunc' | 'min' | 'max';

/** Tells the checker what a function of `Math` gives. Most give a double, or NULL in place of NaN. */
export interface SqlMath {
  name: unknown;
  args: unknown;
  result(): this['name'] extends KindKeeping
    ? Sql<NumberFrom<ValueOf<this['args']>> | NullIn<this['args']>>
    : Sql<number | null>;
}

/** The values of the branches of `?:`, or of `coalesce`. A number beside an exact one is exact too. */
export type Chosen<Values> = Has<Values, Digits | DecimalLike> extends true ? Digits | Extract<Values, null> : Values;

/** A whole query, or another of Kysely's builders. */
type Query = { compile(): unknown; $call: unknown } | { onRef: unknown };

/** `filter && query.where(filter)` gives the query. See `presence-checks.ts`. */
type PresenceChecks = {
  [Key in OperatorKeys['logicalAnd']]: <Filtered extends Query>(query: Filtered) => Filtered;
} & {
  [Key in OperatorKeys['ifElse']]: <Filtered extends Query>(query: Filtered, otherwise: Query) => Filtered;
};

type Conditions = PresenceChecks & {
  [Key in OperatorKeys['logicalAnd' | 'logicalOr']]: <Other>(other: Accepts<Other, boolean | number>) => Sql<boolean>;
} & {
  [Key in OperatorKeys['logicalNot']]: () => Sql<boolean>;
} & {
  [Key in OperatorKeys['ifElse']]: <A, B>(consequent: A, alternate: B) => Sql<Chosen<ValueOf<A> | ValueOf<B>>>;
};

/**
 * The operators on Kysely's own expressions. These accept any operand, because Kysely's types are too loose to check:
 * its `count()` may be a string, and raw SQL may be anything.
 */
export type KyselyValueOperators = Methods<OrderTag | EqualityTag, (other: unknown) => Sql<boolean> | Defer> &
  Methods<'minus' | 'multiplies' | 'divides' | 'modulus' | 'power', (other: unknown) => Sql<number | null>> &
  Methods<'plus', <Other>(other: Other) => Sql<SumOf<ValueOf<Other>> | null>> & {
    [Key in OperatorKeys['negate']]: () => Sql<number | null>;
  };

export type KyselyOperators = KyselyValueOperators &
  Conditions & { readonly '~math'?: { result(): Sql<number | null> } };
