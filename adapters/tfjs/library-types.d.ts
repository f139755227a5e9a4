// The types of the operators on tensors, which merge into TensorFlow.js's own declarations.
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Defer, OperatorKeys, RightKeys } from '../../runtime/index';

type Operand = Tensor | number | boolean | readonly Operand[] | Float32Array | Int32Array | Uint8Array;
type Arithmetic = 'plus' | 'minus' | 'multiplies' | 'divides' | 'modulus' | 'power';
type Comparison = 'less' | 'greater' | 'lessEqual' | 'greaterEqual' | 'equalTo' | 'notEqualTo';
type Logic = 'bitwiseAnd' | 'bitwiseOr' | 'bitwiseXor';

/** A tensor of booleans, as a comparison gives. Only these tensors overload conditions. */
interface Mask extends Tensor, MaskOperators {}

type MaskOperators = { [Key in OperatorKeys['logicalAnd' | 'logicalOr']]: (other: Tensor | boolean) => Mask } & {
  [Key in OperatorKeys['logicalNot']]: () => Mask;
} & { [Key in OperatorKeys['ifElse']]: (consequent: Tensor | number, alternate: Tensor | number) => Tensor };

type Binary<Tags extends keyof RightKeys, Result> = {
  [Tag in Tags as OperatorKeys[Tag] | RightKeys[Tag]]: (other: Operand) => Result;
};

type Unary<Tags extends keyof OperatorKeys, Result> = { [Key in OperatorKeys[Tags]]: () => Result };

type StrictEquality = { [Key in OperatorKeys['strictEqualTo' | 'strictNotEqualTo']]: (other: number) => Mask | Defer };

type TensorOperators = Binary<Arithmetic, Tensor> &
  StrictEquality &
  Binary<Comparison | Logic, Mask> &
  Unary<'negate' | 'unaryPlus', Tensor> &
  Unary<'complement', Mask>;

type VariableOperators = {
  [Key in OperatorKeys[`${Arithmetic}Assign`]]: <Self>(this: Self, other: Operand) => Self;
} & {
  [Key in OperatorKeys['assign']]: <Self>(this: Self, other: Tensor) => Self;
} & { [Key in OperatorKeys['preInc' | 'preDec']]: <Self>(this: Self) => Self } & Unary<'postInc' | 'postDec', Tensor>;

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- These merge into the library's own. */
declare module '@tensorflow/tfjs-core/dist/tensor' {
  interface Tensor<R> extends TensorOperators {}
  interface Variable<R> extends VariableOperators {}
}
