// Running totals, differences, and other work on neighbouring elements.
import { alongOrFlat, axesOf, axisOf, mapLanes, partAlong, withAxesMoved, withLength, withShape } from '../core/axes';
import { commonType, meanTypeOf } from '../core/dtypes';
import { badValue, misfit } from '../core/errors';
import { apply, arrayOf, asType, node } from '../core/expressions';
import { fromLists } from '../core/lists';
import { elementsOf, plain, scalarOf, tabulated, zerosOf, type NDArray } from '../core/ndarray';
import { accumulated } from '../core/operations';
import { kinds, oneOf, type Kind } from '../core/parameters';
import { reduced } from '../core/reductions';
import { procedure, routine } from '../core/signature';
import type { Item, Operand } from '../core/types';
import { filled, trim } from './creation';
import { joined, type Parts } from './joining';
import { placeAmong } from './searching';
import { stretchedTo, stretchedTogether } from './shapes';

const running = (name: string, tag: string) =>
  routine(`np.${name}`, 'a axis? dtype?', (a, axis, dtype) => accumulated(tag, ...alongOrFlat(a, axis), dtype));

const runningFrom = (name: string, tag: string, initial: number) =>
  routine(`np.${name}`, 'a * axis? dtype? include_initial?', (a, given, dtype, hasInitial) => {
    if (given == null && a.ndim > 1) throw badValue(`np.${name}() needs an axis for an array that has several.`);
    const [source, axis] = alongOrFlat(a, given);
    const totals = accumulated(tag, source, axis, dtype);
    return hasInitial
      ? joined([filled(withLength(totals.shape, axis, 1), initial, totals.dtype), totals], axis)
      : totals;
  });

export const cumsum = running('cumsum', 'plus');
export const cumprod = running('cumprod', 'multiplies');
export const cumulative_sum = runningFrom('cumulative_sum', 'plus', 0);
export const cumulative_prod = runningFrom('cumulative_prod', 'multiplies', 1);

const differences = (array: NDArray, axis: number): NDArray =>
  apply(array.dtype === 'bool' ? 'notEqualTo' : 'minus', trim(array, axis, 1), trim(array, axis, 0, -1));

export const diff = routine(
  'np.diff',
  'a n? axis? prepend? append?',
  (a, n = 1, given = -1, prepend, append) => {
    if (n < 0) throw badValue('np.diff() needs an order that is not negative.');
    const axis = axisOf(a.shape, given);
    const edge = (one: NDArray | undefined): NDArray[] =>
      !one ? [] : [one.ndim > 0 ? one : stretchedTo(one, withLength(a.shape, axis, 1))];
    let result = n > 0 && (prepend || append) ? joined([...edge(prepend), a, ...edge(append)], axis) : a;
    for (let order = 0; order < n; order++) result = differences(result, axis);
    return result;
  },
  { axis: kinds.whole },
);

/** The positions of the samples on an axis: a spacing, or one for each. */
function positionsFor(spacing: NDArray, length: number): ArrayLike<number> {
  const given = elementsOf(spacing);
  if (spacing.ndim === 0) return Array.from({ length }, (_, index) => index * given[0]!);
  if (spacing.ndim === 1 && given.length === length) return given;
  throw misfit(`An axis of ${length} samples needs one spacing, or ${length} positions.`);
}

/** For several axes it gives a list. */
export const gradient = routine(
  'np.gradient',
  'a h? h2? h3? * axis?',
  (a, first, second, third, given) => {
    const [axes, spacings] = [axesOf(a.shape, given), [first, second, third].filter((one) => !!one)];
    if (spacings.length > 1 && spacings.length !== axes.length)
      throw badValue('np.gradient() needs a spacing for each axis, or one for all.');
    const slopes = axes.map((axis, index) => {
      const last = a.shape[axis]! - 1;
      if (last < 1) throw badValue('np.gradient() needs at least two samples on each axis.');
      const x = positionsFor(spacings[index] ?? spacings[0] ?? arrayOf(1), last + 1);
      return mapLanes(a, axis, meanTypeOf(a.dtype), (y, into) => {
        const slope = (at: number): number => (y[at + 1]! - y[at]!) / (x[at + 1]! - x[at]!);
        [into[0], into[last]] = [slope(0), slope(last - 1)];
        for (let at = 1; at < last; at++)
          into[at] =
            (slope(at - 1) * (x[at + 1]! - x[at]!) + slope(at) * (x[at]! - x[at - 1]!)) / (x[at + 1]! - x[at - 1]!);
      });
    });
    return (slopes.length === 1 ? slopes[0] : slopes) as NDArray & Parts;
  },
  { h: kinds.array, h2: kinds.array, h3: kinds.array },
);

export const trapezoid = routine(
  'np.trapezoid',
  'y x? dx? axis?',
  (y, x, dx, given = -1) => {
    if (x && dx !== undefined) throw badValue('np.trapezoid() takes x or dx, but not both.');
    const last = y.ndim - 1;
    const lastOf = (array: NDArray): NDArray => withAxesMoved(array, [axisOf(array.shape, given)], [array.ndim - 1]);
    const [heights, widths] = [
      asType(lastOf(y), meanTypeOf(y.dtype)),
      !x ? (dx ?? 1) : differences(x.ndim > 1 ? lastOf(x) : x, x.ndim - 1),
    ];
    const areas = node(
      'divides',
      node('multiplies', widths, node('plus', trim(heights, last, 1), trim(heights, last, 0, -1))),
      2,
    );
    return reduced('sum', areas, { axis: -1 }) as Item;
  },
  { x: kinds.array, axis: kinds.whole },
);

export const interp = routine(
  'np.interp',
  'a xp fp left? right?',
  (a, xp, fp, left, right) => {
    const [points, x, y] = [elementsOf(a), elementsOf(xp), elementsOf(fp)];
    if (xp.ndim !== 1 || fp.ndim !== 1 || x.length !== y.length || x.length === 0)
      throw misfit('np.interp() needs two vectors of one length.');
    return tabulated(a.shape, 'float64', (index) => {
      const point = points[index]!;
      const at = placeAmong(x, point, true) - 1;
      if (Number.isNaN(point) || point === x[at]) return Number.isNaN(point) ? NaN : y[at]!;
      if (at < 0 || at === x.length - 1) return at < 0 ? (left ?? y[0]!) : (right ?? y[at]!);
      return ((y[at + 1]! - y[at]!) / (x[at + 1]! - x[at]!)) * (point - x[at]!) + y[at]!;
    }) as Item;
  },
  { xp: kinds.array, fp: kinds.array, left: kinds.real, right: kinds.real },
);

type Mode = 'full' | 'same' | 'valid';

function convolved(a: NDArray, v: NDArray, mode: Mode, isCorrelation: boolean): NDArray {
  if ([a, v].some(({ ndim, size }) => ndim > 1 || size === 0))
    throw badValue('This needs two vectors that are not empty.');
  const [signal, kernel] = [elementsOf(a), isCorrelation ? elementsOf(v).slice().reverse() : elementsOf(v)];
  const [short, long] = [Math.min(a.size, v.size), Math.max(a.size, v.size)];
  const centre = isCorrelation && v.size > a.size ? short >> 1 : (short - 1) >> 1;
  const [start, length] = { full: [0, long + short - 1], same: [centre, long], valid: [short - 1, long - short + 1] }[
    mode
  ] as [number, number];
  const totals = tabulated([length], 'float64', (index) => {
    let total = 0;
    const end = Math.min(kernel.length, start + index + 1);
    for (let at = Math.max(0, start + index - signal.length + 1); at < end; at++)
      total += kernel[at]! * signal[start + index - at]!;
    return total;
  });
  return asType(totals, commonType([a.dtype, v.dtype]));
}

const modes = { mode: oneOf('full', 'same', 'valid') };

export const convolve = routine(
  'np.convolve',
  'a v mode?',
  (a, v, mode = 'full') => convolved(a, v, mode, false),
  modes,
);
export const correlate = routine(
  'np.correlate',
  'a v mode?',
  (a, v, mode = 'valid') => convolved(a, v, mode, true),
  modes,
);

export const polyval = routine(
  'np.polyval',
  'p a',
  (p, a) => {
    if (p.ndim !== 1) throw badValue('np.polyval() needs a vector of coefficients.');
    let total = zerosOf(a.shape, commonType([p.dtype, a.dtype]));
    for (let index = 0; index < p.size; index++)
      total = apply('plus', node('multiplies', total, a), partAlong(p, 0, index));
    return total as Item;
  },
  { p: kinds.array },
);

const ofLane = kinds.callback as Kind<(lane: NDArray) => Operand, (lane: NDArray) => unknown>;

export const apply_along_axis = procedure(
  'np.apply_along_axis',
  'func1d axis arr',
  (compute, given, arr) => {
    const axis = axisOf(arr.shape, given);
    const others = arr.shape.filter((_, one) => one !== axis);
    const lanes = withShape(withAxesMoved(arr, [axis], [arr.ndim - 1]), [-1, arr.shape[axis]!]);
    const results = fromLists(Array.from({ length: lanes.length }, (_, index) => compute(partAlong(lanes, 0, index))));
    const own = results.shape.slice(1);
    const stacked = withShape(results, [...others, ...own]);
    return withAxesMoved(
      stacked,
      own.map((_, index) => others.length + index),
      own.map((_, index) => axis + index),
    ) as Item;
  },
  { func1d: ofLane, axis: kinds.whole },
);

/** A function of numbers, applied to each element. */
export function vectorize(
  compute: (...elements: number[]) => number | boolean,
  ...extra: never[]
): (...operands: Operand[]) => Item {
  if (typeof compute !== 'function' || extra.length > 0) throw badValue('np.vectorize() takes one function.');
  return (...operands) => {
    const arrays = stretchedTogether(operands.map((one) => arrayOf(one)));
    const lists = arrays.map(elementsOf);
    const argumentsAt = (at: number): number[] =>
      lists.map((list, index) => scalarOf(list[at]!, arrays[index]!.dtype) as number);
    return plain(
      withShape(fromLists(Array.from(lists[0]!, (_, at) => compute(...argumentsAt(at)))), arrays[0]!.shape),
    ) as Item;
  };
}
