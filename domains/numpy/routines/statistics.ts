// Counts and covariances.
import { checkedShape } from '../../engine/shape';
import { withShape } from '../core/axes';
import { badValue, misfit } from '../core/errors';
import { apply, arrayOf, asType, node } from '../core/expressions';
import { copyOf, elementsOf, plain, tabulated, zerosOf, type NDArray } from '../core/ndarray';
import { kinds } from '../core/parameters';
import { reduced } from '../core/reductions';
import { routine } from '../core/signature';
import type { Item } from '../core/types';
import { evenlySpaced, trim } from './creation';
import { joined } from './joining';
import { product } from './products';
import { placeAmong } from './searching';
import { reversed, withRank } from './shapes';

function tally(count: number, length: number, binAt: (index: number) => number, weights: NDArray | undefined): NDArray {
  if (weights && weights.size !== count) throw misfit('There has to be one weight for each element.');
  const result = zerosOf(checkedShape('The bins', length), weights ? 'float64' : 'int64');
  const [totals, amounts] = [elementsOf(result), weights && elementsOf(weights)];
  for (let index = 0; index < count; index++) {
    const bin = binAt(index);
    if (bin >= 0) totals[bin]! += amounts?.[index] ?? 1;
  }
  return result;
}

export const bincount = routine('np.bincount', 'a weights? minlength?', (a, weights, minlength = 0) => {
  const bins = elementsOf(a);
  if (a.ndim !== 1 || !bins.every((bin) => Number.isInteger(bin) && bin >= 0))
    throw badValue('np.bincount() needs a vector of whole numbers that are not negative.');
  const length = Math.max(minlength, a.size && Number(plain(reduced('max', a))) + 1);
  return tally(a.size, length, (index) => bins[index]!, weights);
});

function edgesFor(samples: NDArray, bins: NDArray, bounds: NDArray | undefined): NDArray {
  const given = elementsOf(bins);
  if (bins.ndim === 1 && given.every((edge, index) => index === 0 || edge >= given[index - 1]!)) return copyOf(bins);
  if (bins.ndim > 0 || !Number.isInteger(given[0]) || given[0]! < 1)
    throw badValue('A histogram needs a count of bins, or their edges in rising order.');
  const extremes =
    samples.size === 0 ? [0, 1] : (['min', 'max'] as const).map((one) => Number(plain(reduced(one, samples))));
  const [low, high, ...extra] = (bounds ? elementsOf(bounds) : extremes) as unknown as [number, number];
  if (!Number.isFinite(high - low) || high < low || extra.length > 0)
    throw badValue(`A histogram needs a finite range from low to high, but has ${low} to ${high}.`);
  const margin = low === high ? 0.5 : 0;
  const [first, last, count] = [low - margin, high + margin, given[0]!];
  if (samples.dtype !== 'float32') return evenlySpaced(first, last, count + 1);
  // NumPy rounds each step to singles, which decides the bin of a sample on an edge.
  const step = Math.fround(Math.fround(last - first) / count);
  return tabulated([count + 1], 'float32', (index) => (index === count ? last : Math.fround(index * step) + first));
}

/** The last bin has both of its edges. It is -1 outside them all. */
function binAmong(edges: ArrayLike<number>, value: number): number {
  const last = edges.length - 1;
  return value >= edges[0]! && value <= edges[last]! ? Math.min(placeAmong(edges, value, true), last) - 1 : -1;
}

const widthsOf = (edges: NDArray): NDArray => apply('minus', trim(edges, 0, 1), trim(edges, 0, 0, -1));
const asDensity = (counts: NDArray, areas: unknown): NDArray =>
  apply('divides', node('divides', counts, areas), reduced('sum', counts));

export const histogram = routine(
  'np.histogram',
  'a bins? range? density? weights?',
  (a, bins = arrayOf(10), bounds, density, weights) => {
    const edges = edgesFor(a, bins, bounds);
    const [samples, list] = [elementsOf(a), elementsOf(edges)];
    const counts = tally(a.size, edges.size - 1, (index) => binAmong(list, samples[index]!), weights);
    return [density ? asDensity(counts, widthsOf(edges)) : asType(counts, weights?.dtype ?? 'int64'), edges] as [
      NDArray,
      NDArray,
    ];
  },
  { bins: kinds.array, range: kinds.array },
);

export const histogram2d = routine(
  'np.histogram2d',
  'a b bins? range? density? weights?',
  (a, b, bins = 10, bounds, density, weights) => {
    if (a.ndim !== 1 || b.ndim !== 1 || a.size !== b.size)
      throw misfit('np.histogram2d() needs two vectors of one length.');
    const isPair = Array.isArray(bins) && bins.length === 2;
    const [rows, columns] = [a, b].map((samples, axis) =>
      edgesFor(samples, arrayOf(isPair ? bins[axis] : bins), bounds?.[axis]),
    ) as [NDArray, NDArray];
    const [x, y, down, across] = [elementsOf(a), elementsOf(b), elementsOf(rows), elementsOf(columns)];
    const binAt = (index: number): number => {
      const [row, column] = [binAmong(down, x[index]!), binAmong(across, y[index]!)];
      return row < 0 || column < 0 ? -1 : row * (across.length - 1) + column;
    };
    const flat = tally(a.size, (down.length - 1) * (across.length - 1), binAt, weights);
    const counts = withShape(asType(flat, 'float64'), [down.length - 1, across.length - 1]);
    const areas = node('multiplies', withShape(widthsOf(rows), [-1, 1]), widthsOf(columns));
    return [density ? asDensity(counts, areas) : counts, rows, columns] as [NDArray, NDArray, NDArray];
  },
  { bins: kinds.operand, range: kinds.arrays },
);

function covariances(m: NDArray, y: NDArray | undefined, areRows: boolean, ddof: number): NDArray {
  const variables = [m, ...(y ? [y] : [])].map((one) => {
    if (one.ndim > 2) throw badValue('A covariance needs vectors or matrices.');
    return areRows || one.ndim < 2 ? withRank(one, 2) : reversed(one);
  });
  const samples = asType(joined(variables), 'float64');
  const centred = apply('minus', samples, reduced('mean', samples, { axis: 1, keepdims: true }));
  return apply('divides', product(centred, reversed(centred)), Math.max(0, samples.shape[1]! - ddof));
}

const squeezed = (matrix: NDArray): Item => (matrix.size === 1 ? withShape(matrix, []) : matrix) as Item;
const flags = { rowvar: kinds.flag, bias: kinds.flag };

export const cov = routine(
  'np.cov',
  'm y? rowvar? bias? ddof?',
  (m, y, rowvar = true, bias, ddof) => squeezed(covariances(m, y, rowvar, ddof ?? +!bias)),
  flags,
);

export const corrcoef = routine(
  'np.corrcoef',
  'm y? rowvar?',
  (m, y, rowvar = true) => {
    const matrix = covariances(m, y, rowvar, 1);
    const [elements, count] = [elementsOf(matrix), matrix.length];
    const spread = (index: number): number => Math.sqrt(elements[index * (count + 1)]!);
    const ratioAt = (at: number): number => elements[at]! / spread(Math.floor(at / count)) / spread(at % count);
    return squeezed(tabulated(matrix.shape, 'float64', (at) => Math.min(1, Math.max(-1, ratioAt(at)))));
  },
  flags,
);
