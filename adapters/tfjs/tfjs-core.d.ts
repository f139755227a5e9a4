// Declares the part of TensorFlow.js that the adapter uses. The library is too large to install just to compile
// against.
declare module '@tensorflow/tfjs-core' {
  export class Tensor {
    readonly dtype: string;
    readonly shape: number[];
    readonly size: number;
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
  type Call = (...operands: unknown[]) => Tensor;
  export const add: Call, sub: Call, mul: Call, div: Call, mod: Call, pow: Call, neg: Call, clone: Call;
  export const reshape: Call, sum: Call, fill: Call, floor: Call, log: Call;
  export const less: Call, greater: Call, lessEqual: Call, greaterEqual: Call, equal: Call, notEqual: Call;
  export const logicalAnd: Call, logicalOr: Call, logicalXor: Call, logicalNot: Call, where: Call;
}
