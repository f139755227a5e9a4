// Types that tell the checker what `defineOperators` and `adaptTerminals` do to a class that you do not own.
import type { OperatorKeys, RightKeys } from '../dispatch/op-types';
import type { BinaryTag, TagOf, UnaryTag } from '../operators';
import type { Defer } from '../protocol';
import type { TypedDomain } from '../tree/domain';

/**
 * Operators between the class and `Other`, on either side, that give `Result`.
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
 * Says that the class was given to `adaptTerminals`, with that domain.
 * @example declare module 'tables' { interface Table extends Adapted<typeof queries> {} }
 */
export interface Adapted<Into = unknown> {
  readonly [adaptedType]?: { readonly domain: Into extends TypedDomain<infer D> ? D : unknown };
}
