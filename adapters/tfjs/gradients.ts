// Registers the gradients that our operators need, and those of the sum or mean that usually ends a loss.
//
// @tensorflow/tfjs-core registers no gradients by itself, and Node cannot load its module that does. A gradient is
// registered here only if it is missing, and the library's own replace these if they are loaded later.
import * as tf from '@tensorflow/tfjs-core';

type Tensor = tf.Tensor;

function registerIfMissing(kernelName: string, inputsToSave: string[], gradFunc: tf.GradFunc): void {
  if (!tf.getGradient(kernelName)) tf.registerGradient({ kernelName, inputsToSave, gradFunc });
}

/**
 * The gradient with respect to one input of a kernel, in the shape of the kernel's output. `change` is the gradient
 * with respect to that output, which TensorFlow calls `dy`. The kernel's inputs follow it, in order.
 */
type InputGradient = (change: Tensor, ...inputs: Tensor[]) => Tensor;

const zero: InputGradient = (change) => tf.zeros(change.shape);

/** These give booleans, which a small change in an input does not affect. */
const booleanKernels = ['Less', 'Greater', 'LessEqual', 'GreaterEqual', 'Equal', 'NotEqual', 'LogicalAnd', 'LogicalOr'];

/** For each elementwise kernel, the gradient of each input. The names of kernels and of inputs are TensorFlow's. */
const elementwiseGradients: Readonly<Record<string, Record<string, InputGradient>>> = {
  Add: { a: (change) => change, b: (change) => change },
  Sub: { a: (change) => change, b: /* fault point: gradient-of-subtrahend */ (change) => tf.neg(change) },
  Multiply: { a: (change, _, b) => tf.mul(change, b), b: (change, a) => tf.mul(change, a) },
  RealDiv: {
    a: (change, _, b) => tf.div(change, b),
    b: (change, a, b) => tf.neg(tf.div(tf.mul(change, a), tf.mul(b, b))),
  },
  Mod: { a: (change) => change, b: (change, a, b) => tf.neg(tf.mul(change, tf.floor(tf.div(a, b)))) },
  Pow: {
    a: (change, a, b) => tf.mul(tf.mul(change, b), tf.pow(a, tf.sub(b, 1))),
    // A base that is not positive has no logarithm. It is replaced by 1, which makes the gradient 0.
    b: (change, a, b) => tf.mul(tf.mul(change, tf.pow(a, b)), tf.log(tf.where(tf.greater(a, 0), a, 1))),
  },
  Neg: { x: (change) => tf.neg(change) },
  Identity: { x: (change) => change },
  Cast: { x: (change) => change },
  ...Object.fromEntries(booleanKernels.map((kernel) => [kernel, { a: zero, b: zero }])),
  LogicalNot: { x: zero },
  Select: {
    condition: zero,
    t: (change, condition) => tf.where(condition, change, 0),
    e: (change, condition) => tf.where(condition, 0, change),
  },
};

/** Gives a gradient the shape of its input, by summing over the axes along which that input was broadcast. */
export function undoBroadcast(gradient: Tensor, input: Tensor): Tensor {
  const addedAxes = gradient.shape.length - input.shape.length;
  const broadcastAxes = [...gradient.shape.keys()].filter(
    (axis) => gradient.shape[axis] !== input.shape[axis - addedAxes],
  );
  const summed = broadcastAxes.length > 0 ? tf.sum(gradient, broadcastAxes) : gradient;
  return tf.reshape(summed, input.shape);
}

function registerElementwise(kernelName: string, gradients: Record<string, InputGradient>): void {
  registerIfMissing(kernelName, Object.keys(gradients), (change, inputs) => {
    const byInput = Object.entries(gradients).map(([name, gradient], index) => [
      name,
      () => undoBroadcast(gradient(change, ...inputs), inputs[index]!),
    ]);
    return Object.fromEntries(byInput);
  });
}

/**
 * The gradient of a kernel whose one input is named `x`. `axis` is the attribute of that name, if the kernel has one.
 */
type UnaryGradient = (change: Tensor, x: Tensor, axis?: number | number[] | null) => Tensor;

function registerUnary(kernelName: string, gradient: UnaryGradient): void {
  registerIfMissing(kernelName, ['x'], (change, [x], attributes) => ({
    x: () => gradient(change, x, attributes?.axis),
  }));
}

/** Each axis is split in two, into the repetitions and the original axis, and the repetitions are summed. */
const tileGradient: UnaryGradient = (change, x) => {
  const splitShape = x.shape.flatMap((length, axis) => [change.shape[axis]! / length, length]);
  const repetitionAxes = x.shape.map((_, axis) => 2 * axis);
  return tf.sum(tf.reshape(change, splitShape), repetitionAxes);
};

/** The output's gradient is spread back over the axes that were reduced. With no `axis`, those are all of them. */
function reductionGradient(reduction: 'sum' | 'mean'): UnaryGradient {
  return (change, x, axis) => {
    const rank = x.shape.length;
    const givenAxes = [axis ?? [...x.shape.keys()]].flat();
    // A negative axis counts from the end.
    const reducedAxes = givenAxes.map((given) => (given + rank) % rank);
    const keptShape = x.shape.map((length, index) => (reducedAxes.includes(index) ? 1 : length));
    const weight = reduction === 'mean' ? change.size / x.size : 1;
    return tf.mul(tf.reshape(change, keptShape), tf.fill(x.shape, weight));
  };
}

export function registerMissingGradients(): void {
  for (const [kernel, gradients] of Object.entries(elementwiseGradients)) registerElementwise(kernel, gradients);
  registerUnary('Reshape', (change, x) => tf.reshape(change, x.shape));
  // `where` broadcasts its operands with this kernel.
  registerUnary('Tile', tileGradient);
  registerUnary('Sum', reductionGradient('sum'));
  registerUnary('Mean', reductionGradient('mean'));
}
