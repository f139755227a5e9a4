import { sharedBetweenCopies } from '../../../runtime/state/singletons';
import { broadcast, checkedShape, sizeOf, type Shape } from '../../engine/shape';
import { axisOf } from '../core/axes';
import { inRange, isInteger, type DType } from '../core/dtypes';
import { badValue, misfit } from '../core/errors';
import { apply, arrayOf, assign, node } from '../core/expressions';
import { elementsOf, plain, roomFor, tabulated, type NDArray } from '../core/ndarray';
import { kinds, type Kind } from '../core/parameters';
import { refusing } from '../core/refusals';
import { procedure, routine, type Arguments } from '../core/signature';
import type { Item } from '../core/types';
import { symmetricEigen } from '../linalg/decompositions';
import { taken } from '../routines/joining';
import { product } from '../routines/products';
import { placeAmong } from '../routines/searching';
import { reversed, stretchedTo } from '../routines/shapes';
import { Twister } from './twister';

const size = kinds.orNull(kinds.shape);
const numbers = {
  size,
  ...(Object.fromEntries(
    'low high loc scale mean sigma lam n p shape df'.split(' ').map((name) => [name, kinds.array]),
  ) as Record<
    'low' | 'high' | 'loc' | 'scale' | 'mean' | 'sigma' | 'lam' | 'n' | 'p' | 'shape' | 'df',
    typeof kinds.array
  >),
};

const choosing = { size, replace: kinds.flag, p: kinds.orNull(kinds.array) };

type Given = NDArray | number;

/** One draw for each element of the size, or else of the parameters, which broadcast. */
function drawn(
  given: Shape | null | undefined,
  first: Given,
  second: Given,
  draw: (a: number, b: number) => number,
  dtype: DType = 'float64',
): Item {
  const [a, b] = [arrayOf(first), arrayOf(second)];
  const shape = given ?? broadcast(a.shape, b.shape);
  const [x, y] = [a, b].map((one) => elementsOf(one.ndim === 0 ? one : stretchedTo(one, shape)));
  const [xStep, yStep] = [+(a.ndim > 0), +(b.ndim > 0)];
  return tabulated(shape, dtype, (at) => draw(x![at * xStep]!, y![at * yStep]!)) as Item;
}

function within(name: string, given: Given, low: number, high = Infinity): Given {
  if (elementsOf(arrayOf(given)).every((one) => one >= low && one <= high && one < Infinity)) return given;
  throw badValue(
    `The ${name} of a distribution must be finite, and ${high < Infinity ? `from ${low} to ${high}` : low > 0 ? 'above 0' : 'at least 0'}.`,
  );
}

const [scaleOf, positive] = [(scale: Given): Given => within('scale', scale, 0), Number.MIN_VALUE];

function shuffledPositions(twister: Twister, count: number): NDArray {
  const result = tabulated(checkedShape('A permutation', count), 'int64', (index) => index);
  const positions = elementsOf(result);
  for (let last = count - 1; last > 0; last--) {
    const other = twister.upTo(last);
    [positions[last], positions[other]] = [positions[other]!, positions[last]!];
  }
  return result;
}

function byChances(twister: Twister, chances: NDArray, count: number, isReplaced: boolean): number[] {
  const left = Array.from(elementsOf(chances));
  const total = left.reduce((sum, one) => sum + one, 0);
  if (!left.every((one) => one >= 0) || !(Math.abs(total - 1) < (chances.dtype === 'float32' ? 1e-4 : 2e-8)))
    throw badValue('The chances of a choice must add up to 1, and none may be negative.');
  if (!isReplaced && left.filter(Boolean).length < count)
    throw badValue('Too few of the chances are above 0 for a choice with no repeats.');
  let picks: number[] = [];
  while (picks.length < count) {
    let sum = 0;
    const bounds = left.map((one) => (sum += one)).map((one) => one / sum);
    const round = Array.from({ length: count - picks.length }, () => placeAmong(bounds, twister.fraction(), true));
    picks = picks.concat(isReplaced ? round : [...new Set(round)]);
    for (const pick of picks) left[pick] = 0;
  }
  return picks;
}

function wholeNumbers(
  twister: Twister,
  first: NDArray,
  second: NDArray | undefined,
  shape: Shape | null | undefined,
  dtype: DType = 'int64',
  hasEnd = false,
): Item {
  if (!isInteger(dtype) && dtype !== 'bool') throw badValue(`Random integers cannot have the type ${dtype}.`);
  return drawn(
    shape,
    second ? first : 0,
    second ?? first,
    (low, high) => {
      const last = high - +!hasEnd;
      if (!Number.isInteger(low) || !Number.isInteger(high) || last < low)
        throw badValue(`There are no whole numbers from ${low} up to ${high}.`);
      return inRange(low, dtype) + twister.upTo(inRange(last, dtype) - low);
    },
    dtype,
  );
}

function inBulk(shape: Shape, fill: (elements: Float64Array) => void): NDArray {
  const result = roomFor(shape, 'float64');
  fill(elementsOf(result) as Float64Array);
  return result;
}

/** `origin + scale * draw` for each element, with no call for each. */
function scaled(given: Shape | null | undefined, origin: Given, scale: Given, draw: (shape: Shape) => NDArray): Item {
  const result = draw(given ?? broadcast(arrayOf(origin).shape, arrayOf(scale).shape));
  assign(result, node('plus', origin, node('multiplies', scale, result)));
  return result as Item;
}

/** With a size it gives an array, and without one mostly a number. */
interface Draw<Before extends string, Own = typeof numbers> {
  (): number;
  (...args: Arguments<`${Before} size?`, Own>): Item;
}

interface Sized {
  (): number;
  (size: number | readonly number[] | { size: number | readonly number[] }): NDArray;
}

/** What both of NumPy's interfaces have. */
function distributionsOf(twister: Twister) {
  const normals = (shape: Shape): NDArray => inBulk(shape, (elements) => twister.fillWithNormals(elements));
  const fractions = (shape: Shape): NDArray => inBulk(shape, (elements) => twister.fillWithFractions(elements));
  const sized = (name: string, make: (shape: Shape) => NDArray): Sized =>
    routine(name, 'size?', (shape) => make(shape ?? []), numbers) as Sized;
  return {
    random: sized('random', fractions),
    standard_normal: sized('standard_normal', normals),
    uniform: routine(
      'uniform',
      'low? high? size?',
      (low, high, shape) => scaled(shape, low ?? 0, apply('minus', node('float64', high ?? 1), low ?? 0), fractions),
      numbers,
    ) as Draw<'low? high?'>,
    normal: routine(
      'normal',
      'loc? scale? size?',
      (loc, scale, shape) => scaled(shape, loc ?? 0, scaleOf(scale ?? 1), normals),
      numbers,
    ) as Draw<'loc? scale?'>,
    lognormal: routine(
      'lognormal',
      'mean? sigma? size?',
      (mean, sigma, shape) =>
        drawn(shape, mean ?? 0, scaleOf(sigma ?? 1), (a, b) => Math.exp(a + b * twister.normal())),
      numbers,
    ),
    exponential: routine(
      'exponential',
      'scale? size?',
      (scale, shape) => drawn(shape, scaleOf(scale ?? 1), 0, (a) => a * twister.exponential()),
      numbers,
    ),
    gamma: routine(
      'gamma',
      'shape scale? size?',
      (k, scale, shape) => drawn(shape, within('shape', k, 0), scaleOf(scale ?? 1), (a, b) => twister.gamma(a) * b),
      numbers,
    ),
    chisquare: routine(
      'chisquare',
      'df size?',
      (df, shape) => drawn(shape, within('df', df, positive), 0, (a) => 2 * twister.gamma(a / 2)),
      numbers,
    ),
    beta: routine(
      'beta',
      'a b size?',
      (a, b, shape) => drawn(shape, within('a', a, positive), within('b', b, positive), (x, y) => twister.beta(x, y)),
      numbers,
    ),
    poisson: routine(
      'poisson',
      'lam? size?',
      (lam, shape) => drawn(shape, within('lam', lam ?? 1, 0, 2 ** 31), 0, (a) => twister.poisson(a), 'int64'),
      numbers,
    ),
    binomial: routine(
      'binomial',
      'n p size?',
      (n, p, shape) =>
        drawn(
          shape,
          within('n', n, 0, 2 ** 31),
          within('p', p, 0, 1),
          (a, b) => twister.binomial(Math.trunc(a), b),
          'int64',
        ),
      numbers,
    ),

    multivariate_normal: routine(
      'multivariate_normal',
      'mean m size?',
      (mean, cov, shape) => {
        if (mean.ndim !== 1 || String(cov.shape) !== String([mean.size, mean.size]))
          throw misfit('multivariate_normal() needs a vector, and a square matrix of its length.');
        const [variances, axes] = symmetricEigen(cov);
        if (elementsOf(variances)[0]! < -1e-8)
          throw badValue('The covariance of multivariate_normal() must be positive semidefinite.');
        const spread = apply(
          'multiplies',
          normals([...(shape ?? []), mean.size]),
          node('sqrt', node('abs', variances)),
        );
        return apply('plus', product(spread, reversed(axes)), mean);
      },
      numbers,
    ),

    choice: routine(
      'choice',
      'a size? replace? p?',
      (a, given, isReplaced = true, chances) => {
        const [shape, length] = [given ?? [], a.ndim === 0 ? (plain(a) as number) : a.length];
        const count = sizeOf(shape);
        if (!Number.isInteger(length) || count > (isReplaced ? length && Infinity : length))
          throw badValue(`choice() cannot pick ${count} of ${length} elements.`);
        if (chances && String(chances.shape) !== String(length))
          throw misfit('choice() needs one chance for each element.');
        const picks = chances
          ? byChances(twister, chances, count, isReplaced)
          : isReplaced
            ? undefined
            : elementsOf(shuffledPositions(twister, length));
        const positions = tabulated(shape, 'int64', (at) => picks?.[at] ?? twister.upTo(length - 1));
        return (a.ndim === 0 ? positions : taken(a, 0, positions)) as Item;
      },
      choosing,
    ),

    permutation: routine(
      'permutation',
      'a axis?',
      (a, axis = 0) =>
        a.ndim === 0
          ? shuffledPositions(twister, plain(a) as number)
          : taken(a, axisOf(a.shape, axis), shuffledPositions(twister, a.shape[axisOf(a.shape, axis)]!)),
      { axis: kinds.whole },
    ),

    /** In place, for an array or a list. */
    shuffle: procedure(
      'shuffle',
      'x',
      (x) => {
        const { length } = Array.isArray(x) ? x : arrayOf(x);
        const order = shuffledPositions(twister, length);
        if (!Array.isArray(x)) return assign(arrayOf(x), taken(arrayOf(x), 0, order));
        const before: unknown[] = [...x];
        elementsOf(order).forEach((from, index) => (x[index] = before[from]));
      },
      { x: kinds.operand as Kind<NDArray | unknown[], unknown> },
    ),
  };
}

const seedKind = kinds.orNull(((given, where) => inRange(kinds.whole(given, where), 'uint32')) as typeof kinds.whole);

function generatorOf(twister: Twister) {
  return refusing('A Generator', {
    ...distributionsOf(twister),
    integers: routine(
      'integers',
      'low high? size? dtype? endpoint?',
      (...args) => wholeNumbers(twister, ...args),
      numbers,
    ),
  });
}

function randomStateOf(twister: Twister) {
  const shared = distributionsOf(twister);
  const byLengths = (draw: Sized): { (): number; (...lengths: number[]): NDArray } =>
    ((...lengths: number[]) => draw(lengths)) as never;
  return {
    ...shared,
    seed: procedure('seed', 'seed?', (seed) => twister.seed(seed ?? undefined), { seed: seedKind }),
    rand: byLengths(shared.random),
    randn: byLengths(shared.standard_normal),
    random_sample: shared.random,
    randint: routine('randint', 'low high? size? dtype?', (...args) => wholeNumbers(twister, ...args), numbers),
  };
}

export type Generator = ReturnType<typeof generatorOf>;
export type RandomState = ReturnType<typeof randomStateOf>;

function makeRandom() {
  return refusing('np.random', {
    ...randomStateOf(sharedBetweenCopies('numpy.random', new Twister())),
    /** It draws from the same stream as `RandomState`, and so gives other numbers than NumPy's own. */
    default_rng: procedure(
      'np.random.default_rng',
      'seed?',
      (seed): Generator => generatorOf(new Twister(seed ?? undefined)),
      { seed: seedKind },
    ),
    RandomState: procedure(
      'np.random.RandomState',
      'seed?',
      (seed): RandomState => refusing('A RandomState', randomStateOf(new Twister(seed ?? undefined))),
      { seed: seedKind },
    ),
  });
}

export const random = /* @__PURE__ */ makeRandom();
