// @tensorflow/tfjs-core registers no gradients, and Node cannot load its module that does. These are the ones that
// operators need, and the sum or mean that ends a loss. The library's own take their place once they are loaded.
import * as tf from '@tensorflow/tfjs-core';

type Tensor = tf.Tensor;
type Slope = (change: Tensor, a: Tensor, b: Tensor, c: Tensor) => Tensor;

/** Adds up the change over the axes along which the input was stretched. */
function fitted(change: Tensor, input: Tensor): Tensor {
  const missing = change.shape.length - input.shape.length;
  const axes = change.shape.flatMap((length, axis) => (input.shape[axis - missing] === length ? [] : [axis]));
  return tf.reshape(axes.length > 0 ? tf.sum(change, axes) : change, input.shape);
}

function register(kernelName: string, inputsToSave: string[], gradFunc: tf.GradFunc): void {
  if (!tf.getGradient(kernelName)) tf.registerGradient({ kernelName, inputsToSave, gradFunc });
}

const flat: Slope = (change) => tf.mul(change, 0);
const tests = 'Less Greater LessEqual GreaterEqual Equal NotEqual LogicalAnd LogicalOr';

/** The slope for each input, by its name. */
const elementwise: Readonly<Record<string, Record<string, Slope>>> = {
  Add: { a: (change) => change, b: (change) => change },
  Sub: { a: (change) => change, b: (change) => tf.neg(change) },
  Multiply: { a: (change, _, b) => tf.mul(change, b), b: (change, a) => tf.mul(change, a) },
  RealDiv: {
    a: (change, _, b) => tf.div(change, b),
    b: (change, a, b) => tf.neg(tf.div(tf.mul(change, a), tf.mul(b, b))),
  },
  Mod: { a: (change) => change, b: (change, a, b) => tf.neg(tf.mul(change, tf.floor(tf.div(a, b)))) },
  Pow: {
    a: (change, a, b) => tf.mul(tf.mul(change, b), tf.pow(a, tf.sub(b, 1))),
    b: (change, a, b) => tf.mul(tf.mul(change, tf.pow(a, b)), tf.log(tf.where(tf.greater(a, 0), a, 1))),
  },
  Neg: { x: (change) => tf.neg(change) },
  Identity: { x: (change) => change },
  Cast: { x: (change) => change },
  ...Object.fromEntries(tests.split(' ').map((kernel) => [kernel, { a: flat, b: flat }])),
  LogicalNot: { x: flat },
  Select: {
    condition: flat,
    t: (change, test) => tf.where(test, change, 0),
    e: (change, test) => tf.where(test, 0, change),
  },
};

const ofTotal =
  (isMean: boolean): tf.GradFunc =>
  (change, [x], { axis }) => {
    const rank = x!.shape.length;
    const axes = [axis ?? [...x!.shape.keys()]].flat().map((one) => (one + rank) % rank);
    const kept = x!.shape.map((length, one) => (axes.includes(one) ? 1 : length));
    return { x: () => tf.mul(tf.reshape(change, kept), tf.fill(x!.shape, isMean ? change.size / x!.size : 1)) };
  };

export function registerMissingGradients(): void {
  for (const [kernel, slopes] of Object.entries(elementwise)) {
    register(kernel, Object.keys(slopes), (change, saved) =>
      Object.fromEntries(
        Object.entries(slopes).map(([name, slope], index) => [
          name,
          () => fitted(slope(change, ...(saved as [Tensor, Tensor, Tensor])), saved[index]!),
        ]),
      ),
    );
  }
  register('Reshape', ['x'], (change, [x]) => ({ x: () => tf.reshape(change, x!.shape) }));
  // `where` stretches its operands with this.
  register('Tile', ['x'], (change, [x]) => {
    const split = x!.shape.flatMap((length, axis) => [change.shape[axis]! / length, length]);
    return {
      x: () =>
        tf.sum(
          tf.reshape(change, split),
          x!.shape.map((_, axis) => 2 * axis),
        ),
    };
  });
  register('Sum', ['x'], ofTotal(false));
  register('Mean', ['x'], ofTotal(true));
}
