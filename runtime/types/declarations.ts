// The types with which users describe their operators to the checker. A call such as `defineOperators(Big, …)` changes
// a class at run time, which the compiler cannot see, so the user merges one of these into the class's interface.
//
// The unique symbols here do not exist at run time. They key optional members that only carry a type, and the checker
// reads those in typecheck/type-queries.ts.
import type { OperatorKeys, RightKeys } from '../dispatch/op-types';
import type { BinaryTag, TagOf, UnaryTag } from '../operators';
import type { Defer } from '../protocol';
import type { TypedDomain } from '../tree/domain-types';

/**
 * Declares that a class has these operators, with `Other` on either side, and that they give `Result`.
 * @example declare module 'big.js' { interface Big extends Overloads<'plus' | 'minus', Big | number, Big> {} }
 */
export type Overloads<Tags extends BinaryTag | UnaryTag | TagOf<'control'>, Other, Result> = {
  [T in Tags as OperatorKeys[T] | (T extends BinaryTag ? RightKeys[T] : never)]: T extends UnaryTag
    ? () => Result
    : T extends 'ifElse'
      ? (consequent: Other, alternate: Other) => Result
      : (other: Other) => Result | Defer;
};

declare const adaptedType: unique symbol;
export type AdaptedKey = typeof adaptedType;

/**
 * Declares that a class was given to `adaptTerminals` with this domain. If the domain's `finish` returns the class,
 * write `Adapted<() => typeof queries>`, so that neither type has to be known before the other.
 * @example declare module 'tables' { interface Table extends Adapted<typeof queries> {} }
 */
export interface Adapted<Into = unknown> {
  readonly [adaptedType]?: {
    readonly domain: (Into extends () => infer Later ? Later : Into) extends TypedDomain<infer D> ? D : unknown;
  };
}

declare const choiceType: unique symbol;
export type ChoiceKey = typeof choiceType;

/**
 * Declares that a class was given to `defineStaging`, so that it can be a condition in a staged function. `Choose` is a
 * function type that takes the values of the two branches, and returns their merged value.
 * @example interface Mask extends Chooses<(yes: Signal | number, no: Signal | number) => Signal> {}
 */
export interface Chooses<Choose> {
  readonly [choiceType]?: Choose;
}

/**
 * The operand and result types of a language. Extend it with a method for each operator that the language has, over
 * the types of values, and give it to the wrapper as its second type argument.
 * @example
 * interface Types extends DomainTypes { tree: Formula<this['value']>; plus(a: number, b: number): number }
 * class Formula<Value> extends Expr<Value, Types> {}
 */
export interface DomainTypes {
  readonly value: unknown;
  /** The wrapper for a tree that evaluates to `this['value']`. */
  readonly tree: unknown;
}

type SupportedTag = UnaryTag | BinaryTag | `right.${BinaryTag}`;

/** The methods that a class needs for these operators. `Other` is `never` if the other operand is a `Self` too. */
type Methods<Tags extends SupportedTag, Self, Other> = {
  [
    T in Tags as T extends `right.${infer Base extends BinaryTag}`
      ? RightKeys[Base]
      : OperatorKeys[T & keyof OperatorKeys]
  ]: (
    ...operands: T extends UnaryTag ? [] : [other: [Other] extends [never] ? Self : Other]
  ) => (T extends TagOf<'comparison'> | `right.${TagOf<'comparison'>}` | 'logicalNot' ? boolean : Self) | Defer;
};

/**
 * The methods from which the runtime can derive these comparisons. It derives `a > b` from `b < a`, which only works if
 * both operands are of the class.
 */
type Basis<Tags, Other> = Tags extends 'lessEqual'
  ? 'less' | 'equalTo'
  : Tags extends 'notEqualTo'
    ? 'equalTo'
    : Tags extends 'greaterEqual'
      ? Basis<'greater', Other> | 'equalTo'
      : [Tags, Other] extends ['greater', never]
        ? 'less'
        : Tags;

declare const nativeType: unique symbol;
export type NativeKey = typeof nativeType;

/**
 * For operators that a type has without having their methods, because they are native or derived. Every member is
 * optional, so it rules no type out. The members are there for the checker to call in generic code.
 */
type Natively<Tags extends SupportedTag, Self, Other> = Partial<Methods<Tags, Self, Other>> & {
  readonly [nativeType]?: true;
};

/**
 * Rules out `number | bigint` for `Self`, because arithmetic between the two throws. If `Self` includes `bigint`, this
 * requires a `toFixed` that takes a BigInt, which a number does not have. Otherwise the parameter is `never`, and it
 * fits.
 */
type Unmixed<Tags, Self, Other> = [Other, Extract<Tags, TagOf<'arithmetic' | 'bitwise'>>] extends [
  never,
  infer Computing,
]
  ? [Computing] extends [never]
    ? unknown
    : { toFixed: (digits: Self & bigint) => string }
  : unknown;

/**
 * A constraint for generic code: `Self` has these operators, natively or by methods. A binary one takes another `Self`,
 * or `Other` if that is given.
 * @example function sum<T extends Supports<'plus', T>>(xs: T[]): T { 'use proto'; return xs.reduce((a, b) => a + b); }
 */
/* eslint-disable @typescript-eslint/no-wrapper-object-types -- With `number` here, `sum([1, 2])` would be `1 | 2`. */
export type Supports<Tags extends SupportedTag, Self, Other = never> =
  // A class with each method, a class with enough to derive them, and then each built-in type that has them natively.
  | Methods<Tags, Self, Other>
  | (Methods<Basis<Tags, Other>, Self, Other> & Natively<Tags, Self, Other>)
  | ([Other, Tags] extends [Date, 'less' | 'lessEqual' | 'greater' | 'greaterEqual']
      ? Date & Natively<Tags, Self, Other>
      : never)
  | ([Other] extends [number] ? Number & Natively<Tags, Self, Other> & Unmixed<Tags, Self, Other> : never)
  | ([Other] extends [bigint]
      ? [Extract<Tags, 'unaryPlus' | 'shiftRightUnsigned'>] extends [never]
        ? BigInt & Natively<Tags, Self, Other>
        : never
      : never)
  | ([Other, Tags] extends [string, 'plus' | TagOf<'comparison'>] ? String & Natively<Tags, Self, Other> : never);
/* eslint-enable @typescript-eslint/no-wrapper-object-types */
