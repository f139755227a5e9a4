import { axesOf, axisOf, withAxesMoved, withLength, type Axes } from '../core/axes';
import { ComplexArray, isComplex, partsOf } from '../core/complex';
import { badValue } from '../core/errors';
import { arrayOf } from '../core/expressions';
import { elementsOf, roomFor, tabulated, type NDArray } from '../core/ndarray';
import { kinds, oneOf, type Kind } from '../core/parameters';
import { refusing } from '../core/refusals';
import { routine } from '../core/signature';
import type { Operand } from '../core/types';
import { rolled } from '../routines/joining';
import { transformOf } from './transform';

type Norm = 'backward' | 'ortho' | 'forward';

interface Pass {
  readonly isInverse: boolean;
  /** Whether the input is the first half of a spectrum, or only that half of the output is wanted. */
  readonly half?: 'input' | 'output' | undefined;
  readonly norm?: Norm | undefined;
}

/** The input is cut or padded with zeros to `length`. */
function transformed(
  source: ComplexArray,
  axis: number,
  given: number | null | undefined,
  { isInverse, half, norm = 'backward' }: Pass,
): ComplexArray {
  const own = source.shape[axis]!;
  const length = given ?? (half === 'input' ? 2 * (own - 1) : own);
  if (length < 1) throw badValue(`A Fourier transform needs at least one point, but has ${length}.`);
  const [last, halfLength] = [source.ndim - 1, (length >> 1) + 1];
  const [read, kept] = [Math.min(own, half === 'input' ? halfLength : length), half === 'output' ? halfLength : length];
  const moved = source.map((part) => withAxesMoved(part, [axis], [last]));
  const result = moved.map(({ shape }) => roomFor(withLength(shape, last, kept), 'float64'));
  const [real, imaginary, toReal, toImaginary] = [...moved.parts, ...result.parts].map(elementsOf) as Float64Array[];
  const scale = norm === 'ortho' ? length ** -0.5 : isInverse === (norm === 'backward') ? 1 / length : 1;
  const [transform, lane, sign] = [transformOf(length), new Float64Array(2 * length), isInverse ? -1 : 1];
  for (let row = 0; row * kept < toReal!.length; row++) {
    for (let k = 0; k < read; k++) {
      const [x, y] = [real![row * own + k]!, sign * imaginary![row * own + k]!];
      if (half === 'input' && k > 0) [lane[2 * (length - k)], lane[2 * (length - k) + 1]] = [x, -y];
      [lane[2 * k], lane[2 * k + 1]] = [x, y];
    }
    const spectrum = transform(lane);
    for (let k = 0; k < kept; k++) {
      toReal![row * kept + k] = spectrum[2 * k]! * scale;
      toImaginary![row * kept + k] = sign * spectrum[2 * k + 1]! * scale + 0;
    }
  }
  return result.map((part) => withAxesMoved(part, [last], [axis]));
}

type Signal = Operand | ComplexArray;

const signal: Kind<Signal, ComplexArray> = (given) => new ComplexArray(partsOf(given));
const realSignal: Kind<Operand, ComplexArray> = (given, where) => {
  if (isComplex(given)) throw badValue(`${where} has to be real. Pass its .real, or use np.fft.fft().`);
  return signal(given, where);
};

const shared = {
  norm: oneOf('backward', 'ortho', 'forward'),
  n: kinds.orNull(kinds.whole),
  s: kinds.orNull(kinds.shape),
  axis: kinds.whole,
};
const finished = <Result>(result: ComplexArray, { half }: Pass): Result =>
  (half === 'input' ? result.parts[0] : result) as Result;

const alongOne = <Result = ComplexArray>(name: string, pass: Pass) =>
  routine(
    `np.fft.${name}`,
    'a n? axis? norm?',
    (a, n, axis = -1, norm) => finished<Result>(transformed(a, axisOf(a.shape, axis), n, { ...pass, norm }), pass),
    {
      ...shared,
      a: pass.half === 'output' ? realSignal : signal,
    },
  );

const alongSeveral = <Result = ComplexArray>(name: string, pass: Pass, usual?: Axes) =>
  routine(
    `np.fft.${name}`,
    'a s? axes? norm?',
    (a, lengths, given, norm) => {
      const axes = axesOf(a.shape, given ?? usual ?? lengths?.map((_, index) => index - lengths.length));
      if (lengths && lengths.length !== axes.length) throw badValue(`np.fft.${name}() needs a length for each axis.`);
      // The halved axis is the last one, and is real on its outer side.
      const order = pass.isInverse ? [...axes.keys()] : [...axes.keys()].reverse();
      const step = (soFar: ComplexArray, index: number): ComplexArray =>
        transformed(soFar, axes[index]!, lengths?.[index], {
          ...pass,
          norm,
          half: index === axes.length - 1 ? pass.half : undefined,
        });
      return finished<Result>(order.reduce(step, a), pass);
    },
    { ...shared, a: pass.half === 'output' ? realSignal : signal },
  );

/** A Hermitian transform is the real one of the other direction, conjugated, and scaled as its own direction is. */
const opposite = (norm: Norm = 'backward'): Norm =>
  (({ backward: 'forward', ortho: 'ortho', forward: 'backward' }) as const)[norm];

const shifting = (name: string, sign: number) =>
  routine(`np.fft.${name}`, 'x axes?', (x, given) => {
    const shift = (part: NDArray): NDArray =>
      axesOf(part.shape, given).reduce((soFar, axis) => rolled(soFar, sign * (part.shape[axis]! >> 1), axis), part);
    return isComplex(x) ? x.map(shift) : shift(arrayOf(x));
  }) as {
    (x: ComplexArray, axes?: Axes | { axes?: Axes }): ComplexArray;
    (x: Operand, axes?: Axes | { axes?: Axes }): NDArray;
  };

const frequencies = (name: string, isHalf: boolean) =>
  routine(
    `np.fft.${name}`,
    'n d?',
    (n, spacing = 1) => {
      if (n < 1) throw badValue(`np.fft.${name}() needs at least one point.`);
      return tabulated(
        [isHalf ? (n >> 1) + 1 : n],
        'float64',
        (k) => (isHalf || 2 * k < n ? k : k - n) * (1 / (n * spacing)),
      );
    },
    { d: kinds.real },
  );

function makeFft() {
  const [forward, inverse] = [{ isInverse: false }, { isInverse: true }];
  const [ofReal, toReal] = [
    { ...forward, half: 'output' },
    { ...inverse, half: 'input' },
  ] as const;
  const [rfft, irfft] = [alongOne('rfft', ofReal), alongOne<NDArray>('irfft', toReal)];
  return refusing('np.fft', {
    ...{ fft: alongOne('fft', forward), ifft: alongOne('ifft', inverse), rfft, irfft },
    fft2: alongSeveral('fft2', forward, [-2, -1]),
    ifft2: alongSeveral('ifft2', inverse, [-2, -1]),
    rfft2: alongSeveral('rfft2', ofReal, [-2, -1]),
    irfft2: alongSeveral<NDArray>('irfft2', toReal, [-2, -1]),
    fftn: alongSeveral('fftn', forward),
    ifftn: alongSeveral('ifftn', inverse),
    rfftn: alongSeveral('rfftn', ofReal),
    irfftn: alongSeveral<NDArray>('irfftn', toReal),
    hfft: routine('np.fft.hfft', 'a n? axis? norm?', (a, n, axis, norm) => irfft(a.conj(), n, axis, opposite(norm)), {
      ...shared,
      a: signal,
    }),
    ihfft: routine(
      'np.fft.ihfft',
      'a n? axis? norm?',
      (a, n, axis, norm) => rfft(a, n, axis, opposite(norm)).conj(),
      shared,
    ),
    fftshift: shifting('fftshift', 1),
    ifftshift: shifting('ifftshift', -1),
    fftfreq: frequencies('fftfreq', false),
    rfftfreq: frequencies('rfftfreq', true),
  });
}

export const fft = /* @__PURE__ */ makeFft();
