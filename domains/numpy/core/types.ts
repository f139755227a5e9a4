// The types that users see.
import type { Chooses, Defer, op, OperatorKeys, RightKeys } from '../../../runtime/index';
import type { TypedArray } from '../../engine/storage';
import type { NDArray } from './ndarray';

/** What can stand for an array. */
export type Operand = NDArray | number | boolean | TypedArray | BigInt64Array | BigUint64Array | readonly Operand[];

/** A whole number, a slice such as `'1:-1'`, `null` for a new axis, or an array of positions or of booleans. */
export type Key = number | string | null | NDArray | TypedArray | readonly Operand[];

export type NumericTag =
  | 'plus'
  | 'minus'
  | 'multiplies'
  | 'divides'
  | 'modulus'
  | 'power'
  | 'shiftLeft'
  | 'shiftRight'
  | 'bitwiseAnd'
  | 'bitwiseOr'
  | 'bitwiseXor';
export type ComparisonTag = 'less' | 'greater' | 'lessEqual' | 'greaterEqual' | 'equalTo' | 'notEqualTo';

export type Operators<Result, Test> = {
  [Tag in 'strictEqualTo' | 'strictNotEqualTo' as OperatorKeys[Tag]]: (other: number) => Test | Defer;
} & {
  [Tag in NumericTag as OperatorKeys[Tag] | RightKeys[Tag]]: (other: Operand) => Result;
} & { [Tag in ComparisonTag as OperatorKeys[Tag] | RightKeys[Tag]]: (other: Operand) => Test } & {
  [Tag in 'negate' | 'unaryPlus' | 'complement' as OperatorKeys[Tag]]: () => Result;
};

/** An array joins text as any object does. */
export type WithText<Methods> = Methods & {
  [Key in OperatorKeys['plus'] | RightKeys['plus']]: (text: string) => string;
};

type Chosen = NDArray | number | boolean;
export type Choices = Chooses<(yes: Chosen, no: Chosen) => NDArray>;

export type InPlace = { [Tag in NumericTag as OperatorKeys[`${Tag}Assign`]]: (other: Operand) => NDArray };

/* eslint-disable @typescript-eslint/no-empty-object-type -- Only an interface can mention the type that it is a part of. */
interface ItemOperators extends Operators<Item, ItemTest> {}
interface TestOperators extends Operators<Item, ItemTest> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** A number or an array, by a count of axes that the checker does not know. It can be used as either. */
export type Item = number & ItemOperators & NDArray;

/** A boolean or an array of them, in the same way. */
export type ItemTest = boolean & TestOperators & NDArray;

export interface Subscripts {
  readonly [op.everyKey]: true;
  [op.subscript](...indices: number[]): Item;
  [op.subscript](indices: readonly [Item, ...Item[]] & { readonly 2: Item }): Item;
  [op.subscript](...keys: Key[]): NDArray;
  [op.setSubscript](...keysAndValue: [...keys: Key[], value: Operand]): void;
}
