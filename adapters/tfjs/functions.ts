// JavaScript's operators and the functions of `Math`, for each element of a tensor. They compute in float32, and differ
// from TensorFlow's own wherever that differs from JavaScript, as it does for `-1 % 3` and `Math.round(0.5)`.
//
// Each has a gradient of its own, because both branches of a staged condition are computed for every element:
//
//   x > 0 ? Math.sqrt(x) : x
//
// Where `x` is negative, the first branch receives the gradient 0, and TensorFlow multiplies that by the slope of the
// square root, which is NaN. Here a gradient of 0 stays 0, whatever the slope is.
import * as tf from '@tensorflow/tfjs-core';
import { undoBroadcast } from './gradients';

type Operand = tf.Tensor | number;

/** The derivative with respect to one operand. It uses `f`, so that it has a gradient of the same kind in its turn. */
type Slope = (...operands: Operand[]) => Operand;

interface Definition {
  readonly compute: (...operands: Operand[]) => tf.Tensor;
  /** One for each operand. A missing slope is 0. */
  readonly slopes: readonly Slope[];
}

const define = (compute: Definition['compute'], ...slopes: Slope[]): Definition => ({ compute, slopes });

const isZero = (x: Operand): tf.Tensor => tf.equal(x, 0);
const withSignOf = (x: Operand, size: Operand): tf.Tensor => tf.where(tf.less(x, 0), tf.neg(size), size);
const trunc = (x: Operand): tf.Tensor => tf.where(tf.less(x, 0), tf.ceil(x), tf.floor(x));

/** TensorFlow's `mod` has the sign of the divisor. */
function remainder(a: Operand, b: Operand): tf.Tensor {
  const size = tf.mod(tf.abs(a), tf.abs(b));
  return tf.where(tf.less(tf.abs(a), tf.abs(b)), a, withSignOf(a, size));
}

/** TensorFlow's `round` sends a half to the even neighbour. */
function round(x: Operand): tf.Tensor {
  const below = tf.floor(x);
  return tf.where(tf.greaterEqual(tf.sub(x, below), 0.5), tf.ceil(x), below);
}

/** Corrects an estimate whose true value is an integer, so that `Math.floor(Math.log2(8))` is not 2. */
function exactIfInteger(estimate: tf.Tensor, x: Operand, inverse: (result: Operand) => tf.Tensor): tf.Tensor {
  const nearest = round(estimate);
  return tf.where(tf.equal(inverse(nearest), x), nearest, estimate);
}

function logarithm(base: number): Definition {
  return define(
    (x) => exactIfInteger(tf.div(tf.log(x), Math.log(base)), x, (result) => tf.pow(base, result)),
    (x) => f('divides', 1 / Math.log(base), x),
  );
}

function cbrt(x: Operand): tf.Tensor {
  return exactIfInteger(withSignOf(x, tf.pow(tf.abs(x), 1 / 3)), x, (result) => tf.pow(result, 3));
}

/** The squares are scaled by a power of two, which loses no digits, so that they cannot overflow. */
function hypot(a: Operand, b: Operand): tf.Tensor {
  const longer = tf.maximum(tf.abs(a), tf.abs(b));
  const scale = tf.where(tf.greater(longer, 2 ** 50), 2 ** 70, tf.where(tf.less(longer, 2 ** -50), 2 ** -70, 1));
  const sum = tf.add(tf.square(tf.div(a, scale)), tf.square(tf.div(b, scale)));
  return tf.where(tf.logicalOr(tf.isInf(a), tf.isInf(b)), Infinity, tf.mul(tf.sqrt(sum), scale));
}

const negated = (x: Operand): Operand => f('negate', x);
const squared = (x: Operand): Operand => f('multiplies', x, x);
const inverse = (x: Operand): Operand => f('divides', 1, x);
const inverseRoot = (x: Operand): Operand => inverse(f('Math.sqrt', x));

// prettier-ignore
const definitions: Readonly<Record<string, Definition>> = {
  plus: define(tf.add, () => 1, () => 1),
  minus: define(tf.sub, () => 1, () => -1),
  multiplies: define(tf.mul, (_, b) => b, (a) => a),
  divides: define(tf.div, (_, b) => inverse(b), (a, b) => negated(f('divides', a, squared(b)))),
  modulus: define(remainder, () => 1, (a, b) => negated(f('Math.trunc', f('divides', a, b)))),
  power: define(
    tf.pow,
    (a, b) => f('chain', b, f('power', a, f('minus', b, 1))),
    // A base that is not positive has no logarithm. It is replaced by 1, which makes the slope 0.
    (a, b) => f('chain', f('power', a, b), f('Math.log', f('ifElse', f('greater', a, 0), a, 1))),
  ),
  negate: define(tf.neg, () => -1),

  less: define(tf.less),
  greater: define(tf.greater),
  lessEqual: define(tf.lessEqual),
  greaterEqual: define(tf.greaterEqual),
  equalTo: define(tf.equal),
  ifElse: define((test, yes, no) => tf.where(isZero(test), no, yes), () => 0, (test) => test, (test) => f('minus', 1, test)),
  'Number.isNaN': define(tf.isNaN),
  'Number.isFinite': define(tf.isFinite),

  /** The product in the chain rule. It is 0 if either factor is, even beside NaN or an infinity. */
  chain: define(
    (a, b) => tf.where(/* fault point: gradient-is-zero */ tf.logicalOr(isZero(a), isZero(b)), 0, tf.mul(a, b)),
    (_, b) => b,
    (a) => a,
  ),

  'Math.abs': define(tf.abs, (x) => f('Math.sign', x)),
  'Math.sign': define((x) => tf.where(tf.greater(x, 0), 1, tf.where(tf.less(x, 0), -1, x))),
  'Math.floor': define(tf.floor),
  'Math.ceil': define(tf.ceil),
  'Math.trunc': define(trunc),
  'Math.round': define(round),
  'Math.fround': define(tf.clone, () => 1),
  'Math.min': define(tf.minimum, (a, b) => f('lessEqual', a, b), (a, b) => f('greater', a, b)),
  'Math.max': define(tf.maximum, (a, b) => f('greaterEqual', a, b), (a, b) => f('less', a, b)),
  'Math.hypot': define(hypot, (a, b) => f('chain', a, inverse(f('Math.hypot', a, b))), (a, b) => f('chain', b, inverse(f('Math.hypot', a, b)))),
  'Math.sqrt': define(tf.sqrt, (x) => f('divides', 0.5, f('Math.sqrt', x))),
  'Math.cbrt': define(cbrt, (x) => f('divides', 1 / 3, squared(f('Math.cbrt', x)))),
  'Math.exp': define(tf.exp, (x) => f('Math.exp', x)),
  'Math.expm1': define(tf.expm1, (x) => f('Math.exp', x)),
  'Math.log': define(tf.log, inverse),
  'Math.log1p': define(tf.log1p, (x) => inverse(f('plus', x, 1))),
  'Math.log2': logarithm(2),
  'Math.log10': logarithm(10),
  'Math.sin': define(tf.sin, (x) => f('Math.cos', x)),
  'Math.cos': define(tf.cos, (x) => negated(f('Math.sin', x))),
  'Math.tan': define(tf.tan, (x) => inverse(squared(f('Math.cos', x)))),
  'Math.asin': define(tf.asin, (x) => inverseRoot(f('minus', 1, squared(x)))),
  'Math.acos': define(tf.acos, (x) => negated(inverseRoot(f('minus', 1, squared(x))))),
  'Math.atan': define(tf.atan, (x) => inverse(f('plus', 1, squared(x)))),
  'Math.atan2': define(
    tf.atan2,
    (y, x) => f('divides', x, squared(f('Math.hypot', y, x))),
    (y, x) => f('divides', negated(y), squared(f('Math.hypot', y, x))),
  ),
  'Math.sinh': define(tf.sinh, (x) => f('Math.cosh', x)),
  'Math.cosh': define(tf.cosh, (x) => f('Math.sinh', x)),
  'Math.tanh': define(tf.tanh, (x) => f('minus', 1, squared(f('Math.tanh', x)))),
  'Math.asinh': define(tf.asinh, (x) => inverse(f('Math.hypot', x, 1))),
  'Math.acosh': define(tf.acosh, (x) => inverseRoot(f('minus', squared(x), 1))),
  'Math.atanh': define(tf.atanh, (x) => inverse(f('minus', 1, squared(x)))),
};

export const isTensor = (value: unknown): value is tf.Tensor => value instanceof tf.Tensor;

/** A mask is a tensor of booleans, such as a comparison gives. */
export const isMask = (value: unknown): value is tf.Tensor => isTensor(value) && value.dtype === 'bool';

function toFloats(operand: unknown): Operand {
  if (typeof operand !== 'object' || operand === null) return Number(operand);
  return isTensor(operand) && operand.dtype === 'float32' ? operand : tf.cast(operand, 'float32');
}

/** Computes a tensor from the operands, and records how to find the gradient of each operand that is a tensor. */
export function withSlopes({ compute, slopes }: Definition, given: readonly unknown[]): tf.Tensor {
  const operands = given.map(toFloats);
  const inputs = operands.filter(isTensor);
  const positions = [...operands.keys()].filter((position) => isTensor(operands[position]));

  // By the time that this runs, the inputs may have been disposed of, so it uses the copies that TensorFlow has saved.
  function gradFunc(change: tf.Tensor, saved: tf.Tensor[]): tf.Tensor[] {
    const savedOperands = operands.map((operand, position) => saved[positions.indexOf(position)] ?? operand);
    return saved.map((input, index) => {
      const slope = slopes[positions[index]!]?.(...savedOperands) ?? 0;
      return slope === 0 ? tf.zeros(input.shape) : undoBroadcast(f('chain', change, slope), input);
    });
  }

  // TensorFlow passes the inputs, and then the function that saves tensors for the gradient.
  return tf.customGrad((...args) => {
    const save = args[inputs.length] as (tensors: tf.Tensor[]) => void;
    save(inputs);
    return { value: compute(...operands), gradFunc };
  })(...inputs);
}

/** Applies one of the definitions above. */
function f(name: string, ...operands: unknown[]): tf.Tensor {
  return withSlopes(definitions[name]!, operands);
}

/** For each function that takes any number of arguments, the value that makes no difference to it. */
const neutralValues: Readonly<Record<string, number>> = {
  'Math.min': Infinity,
  'Math.max': -Infinity,
  'Math.hypot': 0,
};

/**
 * Applies an operator's tag or a path such as 'Math.round', or gives `undefined` if there is no such function here. It
 * leaves temporary tensors, so call it inside `tidy()`.
 */
export function applyFunction(operation: string, operands: readonly unknown[]): tf.Tensor | undefined {
  if (!(operation in definitions)) return undefined;
  const neutral = neutralValues[operation];
  if (neutral === undefined) return f(operation, ...operands);
  const [first, second = neutral, ...rest] = operands;
  return rest.reduce<tf.Tensor>((result, operand) => f(operation, result, operand), f(operation, first, second));
}

/** `Math[name](...args)`. Like `Math`'s own, it ignores further arguments, such as the index that `map` passes. */
export function math(name: string, args: readonly unknown[]): tf.Tensor | undefined {
  const operation = name === 'pow' ? 'power' : `Math.${name}`;
  const fixedCount = name === 'pow' || name === 'atan2' ? 2 : 1;
  const operands = operation in neutralValues ? args : Array.from({ length: fixedCount }, (_, index) => args[index]);
  return tf.tidy(() => applyFunction(operation, operands));
}
