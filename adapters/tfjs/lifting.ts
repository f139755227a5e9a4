// Describes tensors to `lift`. An element of a mask stands for a boolean, and any other for a number, which is computed
// as a float32. The whole call runs in one `tidy()`, so only its results are left.
import * as tf from '@tensorflow/tfjs-core';
import { defer, ProtoError, type Lifting } from '../../runtime/index';
import { applyFunction, isMask, isTensor, withSlopes } from './functions';

/** The tensors that the running call has been given. Its results are broadcast to the shape that these share. */
let entered: tf.Tensor[] = [];

function typeOf({ dtype }: tf.Tensor): 'number' | 'boolean' | undefined {
  if (dtype === 'bool') return 'boolean';
  return dtype === 'float32' || dtype === 'int32' ? 'number' : undefined;
}

/** Each argument is replaced by a new tensor, so that disposing of a result can never dispose of an argument. */
function enter(tensor: tf.Tensor): tf.Tensor {
  entered.push(tensor);
  return isMask(tensor) ? tf.clone(tensor) : tf.cast(tensor, 'float32');
}

function ifElse(operands: unknown[]): tf.Tensor | undefined {
  const branches = operands.slice(1);
  const booleanCount = branches.filter((branch) => typeof branch === 'boolean' || isMask(branch)).length;
  const isStorable = (branch: unknown): boolean => isTensor(branch) || ['number', 'boolean'].includes(typeof branch);
  if (booleanCount === 1 || !branches.every(isStorable)) return undefined;
  const chosen = applyFunction('ifElse', operands);
  return booleanCount === 2 ? tf.cast(chosen, 'bool') : chosen;
}

const integerOperations: Readonly<Record<string, (a: number, b: number) => number>> = {
  bitwiseAnd: (a, b) => a & b,
  bitwiseOr: (a, b) => a | b,
  bitwiseXor: (a, b) => a ^ b,
  complement: (a) => ~a,
  shiftLeft: (a, b) => a << b,
  shiftRight: (a, b) => a >> b,
  shiftRightUnsigned: (a, b) => a >>> b,
  'Math.imul': Math.imul,
  'Math.clz32': Math.clz32,
};

function commonShape(tensors: readonly tf.Tensor[]): number[] {
  return tensors.reduce<number[]>(
    (shape, tensor) => tf.broadcast_util.assertAndGetBroadcastShape(shape, tensor.shape),
    [],
  );
}

/** Reads the elements of an operand of a bitwise operator, and refuses any whose low bits may have been rounded off. */
function exactElements(operand: tf.Tensor, shape: number[]): Float32Array {
  const elements = tf.broadcastTo(operand, shape).dataSync();
  const inexact = elements.find((element) => Number.isFinite(element) && Math.abs(element) >= 2 ** 24);
  if (inexact === undefined) return elements;
  throw new ProtoError('not-stageable', `It needs every bit of about ${inexact}, and a float32 holds only 24 bits.`);
}

/** TensorFlow.js lacks these operations, so the elements are read back and JavaScript computes them. */
function applyToBits(compute: (a: number, b: number) => number, operands: unknown[]): tf.Tensor {
  const shape = commonShape(operands.filter(isTensor));
  function computeAll(...values: (tf.Tensor | number)[]): tf.Tensor {
    const [a = 0, b = 0] = values.map((value) => (isTensor(value) ? exactElements(value, shape) : value));
    const at = (operand: Float32Array | number, index: number): number =>
      typeof operand === 'number' ? operand : operand[index]!;
    const length = shape.reduce((size, axis) => size * axis, 1);
    return tf.tensor(
      Float32Array.from({ length }, (_, index) => compute(at(a, index), at(b, index))),
      shape,
    );
  }
  return withSlopes({ compute: computeAll, slopes: [] }, operands);
}

function apply(operation: string, operands: unknown[]): unknown {
  if (operation === 'ifElse') return ifElse(operands);
  const onIntegers = integerOperations[operation];
  return onIntegers ? applyToBits(onIntegers, operands) : (applyFunction(operation, operands) ?? defer);
}

function constant(plain: number | boolean | string): tf.Tensor {
  if (typeof plain === 'string') return tf.fill(commonShape(entered), plain, 'string');
  // A result that does not depend on the arguments has the gradient 0, where TensorFlow would say that it has none.
  const filled = withSlopes({ compute: () => tf.fill(commonShape(entered), Number(plain)), slopes: [] }, entered);
  return typeof plain === 'boolean' ? tf.cast(filled, 'bool') : filled;
}

/**
 * Broadcasts each tensor in the result that the call has made, which is each with a higher id than `latestIdBefore`.
 * An array or an object that holds one was made by the call too, so it is changed in place.
 */
function broadcastResult(result: unknown, shape: number[], latestIdBefore: number): unknown {
  const root = { result };
  const containers = new Set<object>([root]);
  for (const container of containers) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(container))) {
      if (!isTensor(value)) {
        if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) containers.add(value);
      } else if (value.id > latestIdBefore) Reflect.set(container, key, tf.broadcastTo(value, shape));
    }
  }
  return root.result;
}

function around(call: () => unknown): unknown {
  const outer = entered;
  entered = [];
  try {
    return tf.tidy(() => {
      const latestIdBefore = tf.scalar(0).id;
      return broadcastResult(call(), commonShape(entered), latestIdBefore);
    });
  } finally {
    entered = outer;
  }
}

export const lifting: Lifting<tf.Tensor> = { typeOf, enter, apply, constant, around };
