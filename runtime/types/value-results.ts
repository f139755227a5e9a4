// What operators give on values, for where the checker cannot simply call the method: in trees, and on unions.
import type { OperatorKeys, RightKeys } from '../dispatch/op-types';
import type { BinaryTag, TagOf, UnaryTag, UpdateTag } from '../operators';
import type { Defer } from '../protocol';

type Unanswered = { readonly 'proto-ops': 'no method answers' };

export type IsAny<T> = 0 extends 1 & T ? true : false;
export type Answered<Result> = IsAny<Result> extends true ? Result : Exclude<Result, Defer>;

/** The result of the first overload that takes the arguments. Inference sees the last six, and fills up with repeats. */
type Call<F, Args extends readonly unknown[]> = F extends {
  (...args: infer P1): infer R1;
  (...args: infer P2): infer R2;
  (...args: infer P3): infer R3;
  (...args: infer P4): infer R4;
  (...args: infer P5): infer R5;
  (...args: infer P6): infer R6;
}
  ? FirstFit<[[P1, R1], [P2, R2], [P3, R3], [P4, R4], [P5, R5], [P6, R6]], Args>
  : Unanswered;

type FirstFit<Overloads, Args extends readonly unknown[]> = Overloads extends [
  [infer Parameters extends unknown[], infer Result],
  ...infer Rest,
]
  ? ((...args: Parameters) => void) extends (...args: [...Args]) => void
    ? Answered<Result>
    : FirstFit<Rest, Args>
  : Unanswered;

export type Ask<Receiver, Key, Args extends readonly unknown[]> = Key extends keyof Receiver
  ? Call<Receiver[Key], Args>
  : Unanswered;
export type Or<First, Second> = [First] extends [Unanswered] ? (IsAny<First> extends true ? First : Second) : First;

type Mirror<T> = T extends 'less'
  ? 'greater'
  : T extends 'greater'
    ? 'less'
    : T extends 'lessEqual'
      ? 'greaterEqual'
      : T extends 'greaterEqual'
        ? 'lessEqual'
        : T;

/** What converts to a number by itself. */
type Numeric = number | boolean | null | undefined | Date;

type Native<T, A, B> = T extends 'plus'
  ? A extends string
    ? string
    : B extends string
      ? string
      : [A, B] extends [Date, unknown] | [unknown, Date]
        ? string
        : Arithmetic<A, B>
  : Arithmetic<A, B>;
type Arithmetic<A, B> = [A, B] extends [bigint, bigint]
  ? bigint
  : [A, B] extends [Numeric | string, Numeric | string]
    ? number
    : unknown;

type OnPair<T extends BinaryTag, A, B> = Or<
  Ask<A, OperatorKeys[T], [B]>,
  Or<
    Ask<B, RightKeys[T], [A]>,
    T extends TagOf<'comparison'> ? Or<Ask<B, OperatorKeys[Mirror<T>], [A]>, boolean> : Native<T, A, B>
  >
>;

export type BinaryValue<T extends BinaryTag, A, B> = unknown extends A | B
  ? T extends TagOf<'comparison'>
    ? boolean
    : A | B
  : A extends unknown
    ? B extends unknown
      ? OnPair<T, A, B>
      : never
    : never;

export type UnaryValue<T extends UnaryTag, A> = unknown extends A
  ? T extends 'logicalNot'
    ? boolean
    : A
  : A extends unknown
    ? Or<Ask<A, OperatorKeys[T], []>, T extends 'logicalNot' ? boolean : Arithmetic<A, A>>
    : never;

type Falsy<A> = unknown extends A ? A : A extends object | true | symbol ? never : A;
type Truthy<A> = Exclude<A, false | null | undefined>;

export type Element<A, Key> =
  IsAny<A> extends true
    ? A
    : Or<
        Ask<A, OperatorKeys['subscript'], [Key]>,
        IsAny<Key> extends true ? Key : Key extends keyof A ? A[Key] : unknown
      >;
type Returned<F, Args extends readonly unknown[]> =
  IsAny<F> extends true
    ? F
    : Or<
        Ask<F, OperatorKeys['function'], Args>,
        Or<Call<F, Args>, F extends (...args: never) => infer Result ? Result : unknown>
      >;

/** What the default context gives for a node, from what it gives for the children. */
export type NodeValue<T, Values extends readonly unknown[]> = T extends BinaryTag
  ? BinaryValue<T, Values[0], Values[1]>
  : T extends UnaryTag
    ? UnaryValue<T, Values[0]>
    : T extends `${infer Base extends BinaryTag}Assign`
      ? BinaryValue<Base, Values[0], Values[1]>
      : T extends UpdateTag
        ? Values[0]
        : T extends 'logicalAnd'
          ? Falsy<Values[0]> | Values[1]
          : T extends 'logicalOr'
            ? Truthy<Values[0]> | Values[1]
            : T extends 'ifElse'
              ? Values[1] | Values[2]
              : T extends 'subscript'
                ? Element<Values[0], Values[1]>
                : T extends 'function'
                  ? Values extends readonly [infer F, ...infer Args]
                    ? Returned<F, Args>
                    : unknown
                  : Values[1];

/** What a method of either operand gives, leaving out the cases that have none. */
export type MethodValue<T extends BinaryTag, A, B> = A extends unknown
  ? B extends unknown
    ? Or<Ask<A, OperatorKeys[T], [B]>, Or<Ask<B, RightKeys[T], [A]>, never>>
    : never
  : never;
