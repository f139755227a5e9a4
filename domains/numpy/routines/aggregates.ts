// Sums, extremes and spreads, over all axes or some.
import type { Aggregate } from '../../engine/reduce';
import { axesOf, axisOf, gathered, mapLanes, withAxesMoved, withShape, type Axes } from '../core/axes';
import { meanTypeOf } from '../core/dtypes';
import { badValue, misfit } from '../core/errors';
import { apply, arrayOf, asType, node } from '../core/expressions';
import { elementsOf, type NDArray } from '../core/ndarray';
import { kinds, oneOf } from '../core/parameters';
import { reduced, truthAlong, type Reduction } from '../core/reductions';
import { routine, type Arguments, type KeywordsOf } from '../core/signature';
import type { Item, Operand } from '../core/types';
import { roundToEven } from '../core/scalar-math';
import { stretchedTo } from './shapes';
import { sorted } from './sorting';

/** Of all the elements it gives a number, and along an axis an array. */
export interface Reductions<First extends unknown[], Rest extends string, Scalar> {
  (...args: First): Scalar;
  (...args: [...First, ...Extract<Arguments<Rest>, [Axes | null | undefined | NDArray, ...unknown[]]>]): NDArray;
  (...args: [...First, KeywordsOf<Rest> & ({ axis: Axes } | { keepdims: true })]): NDArray;
  (...args: [...First, KeywordsOf<Rest> & { axis?: null; keepdims?: false }]): Scalar;
  (...args: [...First, ...Arguments<Rest>]): Scalar & NDArray;
}

type Reducer<Rest extends string, Scalar = number> = Reductions<[x: Operand], Rest, Scalar>;

export const totalling = 'axis? dtype? * keepdims?';
export const selecting = 'axis? * keepdims?';
export const spreading = 'axis? * ddof? correction? keepdims?';

const withoutNaN = (x: unknown, instead: number): unknown => {
  const array = arrayOf(x);
  return array.dtype.startsWith('float') ? node('where', node('isnan', array), instead, array) : array;
};

const total = (name: string, aggregate: Aggregate, prepare = (x: unknown): unknown => x): Reducer<typeof totalling> =>
  routine(`np.${name}`, `x ${totalling}`, (x, axis, dtype, keepdims) =>
    reduced(aggregate, prepare(x), { axis, dtype, keepdims }),
  ) as never;

const selection = <Scalar = number>(
  name: string,
  compute: (x: unknown, along: Reduction) => unknown,
): Reducer<typeof selecting, Scalar> =>
  routine(`np.${name}`, `x ${selecting}`, (x, axis, keepdims) => compute(x, { axis, keepdims })) as never;

const extreme = (aggregate: Aggregate): Reducer<typeof selecting> =>
  selection(aggregate, (x, along) => reduced(aggregate, x, along));

export const sum = total('sum', 'sum');
export const prod = total('prod', 'prod');
export const mean = total('mean', 'mean');
export const min = extreme('min');
export const max = extreme('max');
export const argmin = extreme('argmin');
export const argmax = extreme('argmax');
export const any = selection<boolean>('any', (x, along) => truthAlong(x, along, false));
export const all = selection<boolean>('all', (x, along) => truthAlong(x, along, true));
export const count_nonzero = selection('count_nonzero', (x, along) => reduced('sum', node('bool', x), along));

export const ptp = selection('ptp', (x, along) => {
  const array = arrayOf(x);
  return apply('minus', reduced('max', array, along), reduced('min', array, along));
});

const countOfNumbers = (array: NDArray, along: Reduction): NDArray =>
  reduced('sum', node('equalTo', array, array), along);

function meanOfNumbers(x: unknown, along: Reduction): NDArray {
  const array = arrayOf(x);
  return apply(
    meanTypeOf(array.dtype),
    node('divides', reduced('sum', withoutNaN(array, 0), along), countOfNumbers(array, along)),
  );
}

const extremeOfNumbers = (aggregate: Aggregate, neutral: number): Reducer<typeof selecting> =>
  selection(`nan${aggregate}`, (x, along) => {
    const array = arrayOf(x);
    const [found, isEmpty] = [
      reduced(aggregate, withoutNaN(array, neutral), along),
      apply('equalTo', countOfNumbers(array, along), 0),
    ];
    if (!elementsOf(isEmpty).includes(1)) return found;
    if (aggregate.startsWith('arg'))
      throw badValue(`np.nan${aggregate}() has no answer where all the elements are NaN.`);
    return apply('where', isEmpty, NaN, found);
  });

export const nansum = total('nansum', 'sum', (x) => withoutNaN(x, 0));
export const nanprod = total('nanprod', 'prod', (x) => withoutNaN(x, 1));
export const nanmean = selection('nanmean', meanOfNumbers);
export const nanmin = extremeOfNumbers('min', Infinity);
export const nanmax = extremeOfNumbers('max', -Infinity);
export const nanargmin = extremeOfNumbers('argmin', Infinity);
export const nanargmax = extremeOfNumbers('argmax', -Infinity);

const spread = (name: string, isRoot: boolean, skipsNaN = false): Reducer<typeof spreading> =>
  routine(`np.${name}`, `a ${spreading}`, (a, axis, ddof, correction, keepdims) => {
    if (ddof !== undefined && correction !== undefined)
      throw badValue(`np.${name}() takes ddof or correction, but not both.`);
    const [kept, along] = [
      { axis, keepdims: true },
      { axis, keepdims },
    ];
    const squares = node('square', node('minus', a, skipsNaN ? meanOfNumbers(a, kept) : reduced('mean', a, kept)));
    const count = skipsNaN
      ? countOfNumbers(a, along)
      : axesOf(a.shape, axis).reduce((product, one) => product * a.shape[one]!, 1);
    const freedom = node('maximum', node('minus', count, ddof ?? correction ?? 0), 0);
    const variance = node(
      'divides',
      reduced('sum', skipsNaN ? node('where', node('isnan', a), 0, squares) : squares, along),
      freedom,
    );
    return apply(meanTypeOf(a.dtype), isRoot ? node('sqrt', variance) : variance);
  }) as never;

const variance = spread('var', false);
export const std = spread('std', true);
export const nanvar = spread('nanvar', false, true);
export const nanstd = spread('nanstd', true, true);

export const average = routine('np.average', 'a axis? weights? * keepdims?', (a, axis, given, keepdims) => {
  if (!given) return reduced('mean', a, { axis, keepdims }) as Item;
  const isAlike = String(given.shape) === String(a.shape);
  const along = isAlike || axis == null ? -1 : axisOf(a.shape, axis);
  if (!isAlike && String(given.shape) !== String(a.shape[along]))
    throw misfit("np.average() needs weights of the array's shape, or one for each position on its axis.");
  const lined = isAlike
    ? given
    : withShape(
        given,
        a.shape.map((length, one) => (one === along ? length : 1)),
      );
  const weights = stretchedTo(
    asType(lined, a.dtype === 'float32' && given.dtype === a.dtype ? a.dtype : 'float64'),
    a.shape,
  );
  const totals = reduced('sum', weights, { axis, keepdims });
  if (elementsOf(totals).includes(0)) throw badValue('The weights of np.average() add up to 0.');
  return apply('divides', reduced('sum', node('multiplies', a, weights), { axis, keepdims }), totals) as Item;
});

const between = {
  linear: (low: number, high: number, part: number) =>
    part === 0 ? low : part < 0.5 ? low + (high - low) * part : high - (high - low) * (1 - part),
  lower: (low: number) => low,
  higher: (_: number, high: number) => high,
  midpoint: (low: number, high: number) => (low + high) / 2,
  nearest: (low: number, high: number, part: number, at: number) => (roundToEven(at + part) === at ? low : high),
};

function quantiles(
  array: NDArray,
  q: NDArray,
  { axis, keepdims }: Reduction,
  method: keyof typeof between,
  skipsNaN = false,
): NDArray {
  const fractions = elementsOf(q);
  if (!fractions.every((one) => one >= 0 && one <= 1))
    throw badValue('A quantile lies from 0 to 1, and a percentile from 0 to 100.');
  const [lanes, shape] = gathered(array, axis, keepdims);
  const dtype =
    method === 'linear' || method === 'midpoint' ? (q.ndim > 0 ? 'float64' : meanTypeOf(array.dtype)) : array.dtype;
  const found = mapLanes(
    sorted(lanes),
    lanes.ndim - 1,
    dtype,
    (lane, into) => {
      let count = lane.length;
      while (count > 0 && Number.isNaN(lane[count - 1])) count = skipsNaN ? count - 1 : 0;
      fractions.forEach((fraction, index) => {
        const place = fraction * (count - 1);
        const low = Math.floor(place);
        into[index] = count === 0 ? NaN : between[method](lane[low]!, lane[Math.ceil(place)]!, place - low, low);
      });
    },
    fractions.length,
  );
  return withShape(withAxesMoved(found, [found.ndim - 1], [0]), [...q.shape, ...shape]);
}

export const median = selection('median', (x, along) => quantiles(arrayOf(x), arrayOf(0.5), along, 'midpoint'));
export const nanmedian = selection('nanmedian', (x, along) =>
  quantiles(arrayOf(x), arrayOf(0.5), along, 'midpoint', true),
);

const quantileIn = (name: string, whole: number, skipsNaN = false) =>
  routine(
    `np.${name}`,
    'a q axis? * method? keepdims?',
    (a, q, axis, method = 'linear', keepdims) =>
      quantiles(a, apply('divides', asType(q, 'float64'), whole), { axis, keepdims }, method, skipsNaN) as Item,
    {
      method: oneOf('linear', 'lower', 'higher', 'midpoint', 'nearest'),
      q: kinds.array,
    },
  );

export const quantile = quantileIn('quantile', 1);
export const percentile = quantileIn('percentile', 100);
export const nanquantile = quantileIn('nanquantile', 1, true);
export const nanpercentile = quantileIn('nanpercentile', 100, true);

export { max as amax, min as amin, variance as var };
