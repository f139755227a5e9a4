// Dispatch, written as conditional types. Wherever it can, the checker rewrites an operator as a call of its method,
// and the compiler works out the result. These types are for the two places where it cannot: the value that a tree
// evaluates to, and operands that are unions whose cases reach different methods.
//
// `T` is an operator's tag, and `A` and `B` are its operands. `A extends unknown ? … : never` applies the rest to each
// case of a union separately. These names can appear in hovers, and typecheck/virtual/type-names.ts matches some of
// them.
import type { OperatorKeys, RightKeys } from '../dispatch/op-types';
import type { BinaryTag, TagOf, UnaryTag, UpdateTag } from '../operators';
import type { Defer } from '../protocol';

/**
 * The result of looking for a method and finding none that fits. `Or` goes on to the next candidate when it sees this.
 */
type Unanswered = { readonly 'proto-ops': 'no method answers' };

export type IsAny<T> = 0 extends 1 & T ? true : false;
/** A method's return type without `Defer`, which dispatch never hands to the user's code. */
export type Answered<Result> = IsAny<Result> extends true ? Result : Exclude<Result, Defer>;

/**
 * The result of the first overload of `F` that accepts the arguments. A conditional type cannot list overloads, but it
 * can match a fixed number of them. This sees the last six, and the compiler repeats one if there are fewer.
 */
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

/** Searches a tuple of `[parameters, result]` pairs. */
type FirstFit<Overloads, Args extends readonly unknown[]> = Overloads extends [
  [infer Parameters extends unknown[], infer Result],
  ...infer Rest,
]
  ? ((...args: Parameters) => void) extends (...args: [...Args]) => void
    ? Answered<Result>
    : FirstFit<Rest, Args>
  : Unanswered;

/**
 * What `receiver[key](...args)` gives, or `Unanswered` if there is no such method or it does not accept the arguments.
 */
export type Ask<Receiver, Key, Args extends readonly unknown[]> = Key extends keyof Receiver
  ? Call<Receiver[Key], Args>
  : Unanswered;

/** `First`, unless that is `Unanswered`. */
export type Or<First, Second> = [First] extends [Unanswered] ? (IsAny<First> extends true ? First : Second) : First;

/** The comparison that means the same with its operands exchanged. */
type Mirror<T> = T extends 'less'
  ? 'greater'
  : T extends 'greater'
    ? 'less'
    : T extends 'lessEqual'
      ? 'greaterEqual'
      : T extends 'greaterEqual'
        ? 'lessEqual'
        : T;

/** The values that native arithmetic converts to a meaningful number. */
type Numeric = number | boolean | null | undefined | Date;

/** What JavaScript's own arithmetic or bitwise operator gives. `+` joins strings, and converts a `Date` to one. */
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

/**
 * For one case of each operand: the left method, the right method, a mirrored comparison, and then the native operator.
 */
type OnPair<T extends BinaryTag, A, B> = Or<
  Ask<A, OperatorKeys[T], [B]>,
  Or<
    Ask<B, RightKeys[T], [A]>,
    T extends TagOf<'comparison'> ? Or<Ask<B, OperatorKeys[Mirror<T>], [A]>, boolean> : Native<T, A, B>
  >
>;

/** The result of a binary operator. If an operand is `any` or `unknown`, so is the result, except for a comparison. */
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

/** The cases of `A` that `a && b` can give. */
type Falsy<A> = unknown extends A ? A : A extends object | true | symbol ? never : A;
/** The cases of `A` that `a || b` can give. */
type Truthy<A> = Exclude<A, false | null | undefined>;

/** What `a[key]` gives. */
export type Element<A, Key> =
  IsAny<A> extends true
    ? A
    : Or<
        Ask<A, OperatorKeys['subscript'], [Key]>,
        IsAny<Key> extends true ? Key : Key extends keyof A ? A[Key] : unknown
      >;

/** What `f(...args)` gives. If no overload is seen to fit, it takes the result of the last. */
type Returned<F, Args extends readonly unknown[]> =
  IsAny<F> extends true
    ? F
    : Or<
        Ask<F, OperatorKeys['function'], Args>,
        Or<Call<F, Args>, F extends (...args: never) => infer Result ? Result : unknown>
      >;

/**
 * What a node evaluates to in the default context, given what its children evaluate to. `=` and the comma come last.
 */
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

/** Like `BinaryValue`, but only for the cases in which an operand has a method for the operator. */
export type MethodValue<T extends BinaryTag, A, B> = A extends unknown
  ? B extends unknown
    ? Or<Ask<A, OperatorKeys[T], [B]>, Or<Ask<B, RightKeys[T], [A]>, never>>
    : never
  : never;
