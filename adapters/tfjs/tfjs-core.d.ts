// Declares the part of TensorFlow.js that the adapter uses. The library is too large to install just to compile
// against.
declare module '@tensorflow/tfjs-core' {
  export class Tensor {
    /** Tensors are numbered in the order in which they are made. */
    readonly id: number;
    readonly dtype: string;
    readonly shape: number[];
    readonly size: number;
    dataSync(): Float32Array;
    dispose(): void;
  }
  export class Variable extends Tensor {
    assign(value: unknown): void;
  }
  export function tidy<Result>(run: () => Result): Result;
  export type GradFunc = (
    change: Tensor,
    saved: [Tensor, ...Tensor[]],
    attributes?: { axis?: number | number[] | null },
  ) => Record<string, () => Tensor>;
  export function getGradient(kernelName: string): unknown;
  export function registerGradient(config: { kernelName: string; inputsToSave: string[]; gradFunc: GradFunc }): void;
  export function customGrad(
    forward: (...args: unknown[]) => { value: Tensor; gradFunc(change: Tensor, saved: Tensor[]): Tensor[] },
  ): (...inputs: Tensor[]) => Tensor;
  export const broadcast_util: { assertAndGetBroadcastShape(a: number[], b: number[]): number[] };
  type Call = (...operands: unknown[]) => Tensor;
  export const add: Call, sub: Call, mul: Call, div: Call, mod: Call, pow: Call, neg: Call, clone: Call;
  export const reshape: Call,
    sum: Call,
    fill: Call,
    zeros: Call,
    scalar: Call,
    cast: Call,
    tensor: Call,
    broadcastTo: Call;
  export const abs: Call, floor: Call, ceil: Call, minimum: Call, maximum: Call, square: Call, sqrt: Call;
  export const exp: Call, expm1: Call, log: Call, log1p: Call, isNaN: Call, isInf: Call, isFinite: Call;
  export const sin: Call, cos: Call, tan: Call, asin: Call, acos: Call, atan: Call, atan2: Call;
  export const sinh: Call, cosh: Call, tanh: Call, asinh: Call, acosh: Call, atanh: Call;
  export const less: Call, greater: Call, lessEqual: Call, greaterEqual: Call, equal: Call, notEqual: Call;
  export const logicalAnd: Call, logicalOr: Call, logicalXor: Call, logicalNot: Call, where: Call;
}
