// The discrete Fourier transform of any length. fft.js has those of a power of two.
import { fourierLibrary } from '#numpy-libraries';
import { BoundedCache } from '../../../runtime/index';

/** From real and imaginary parts in turn, to the same. The result lasts until the next call. */
export type Transform = (values: Float64Array) => Float64Array;

function ofPowerOfTwo(length: number): Transform {
  if (length === 1) return (values) => values;
  const [plan, result] = [new (fourierLibrary())(length), new Float64Array(2 * length)];
  return (values) => (plan.transform(result, values), result);
}

/** Multiplies the first numbers by the factors, and conjugates the products if `sign` is -1. */
function multiply(values: Float64Array, factors: Float64Array, into: Float64Array, sign = 1): void {
  for (let at = 0; at < factors.length; at += 2) {
    const [a, b, c, d] = [values[at]!, values[at + 1]!, factors[at]!, factors[at + 1]!];
    into[at] = a * c - b * d;
    into[at + 1] = sign * (a * d + b * c);
  }
}

/** Bluestein's way: a convolution with a chirp, in a length that is a power of two. */
function byConvolution(length: number): Transform {
  const padded = 2 ** Math.ceil(Math.log2(2 * length - 1));
  const inner = ofPowerOfTwo(padded);
  const [chirp, work, result] = [
    new Float64Array(2 * length),
    new Float64Array(2 * padded),
    new Float64Array(2 * length),
  ];
  for (let k = 0, square = 0; k < length; square = (square + 2 * k++ + 1) % (2 * length)) {
    const [real, imaginary] = [Math.cos((Math.PI * square) / length), -Math.sin((Math.PI * square) / length)];
    chirp.set([real, imaginary], 2 * k);
    for (const at of [k, (padded - k) % padded]) work.set([real / padded, -imaginary / padded], 2 * at);
  }
  const kernel = inner(work).slice();
  return (values) => {
    multiply(values, chirp, work.fill(0));
    // The inverse is the conjugate of the transform of the conjugate.
    multiply(inner(work), kernel, work, -1);
    multiply(
      inner(work).map((part, at) => (at % 2 ? -part : part)),
      chirp,
      result,
    );
    return result;
  };
}

const plans = /* @__PURE__ */ new BoundedCache<Transform>(2 ** 18);

export const transformOf = (length: number): Transform =>
  plans.get(
    String(length),
    () => ((length & (length - 1)) === 0 ? ofPowerOfTwo(length) : byConvolution(length)),
    length,
  );
