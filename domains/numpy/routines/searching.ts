// Finding elements, and taking or putting them by position.
import { ProtoError } from '../../../runtime/index';
import { rowOrder, shapeText, sizeOf } from '../../engine/shape';
import { alongOrFlat, flattened } from '../core/axes';

import { badValue, misfit } from '../core/errors';
import { apply, arrayOf, assign, asType, node } from '../core/expressions';
import { countTrue, select, tuple, write } from '../core/indexing';
import { copyOf, elementsOf, roomFor, tabulated, type NDArray } from '../core/ndarray';
import { operation } from '../core/operations';
import { kinds } from '../core/parameters';
import { procedure, routine, type Arguments } from '../core/signature';
import type { Item, ItemTest, Operand } from '../core/types';
import { openGrid, spreading } from './creation';
import { joined, taken, type Parts } from './joining';
import { stretchedTogether, withNewAxes } from './shapes';

export function flatPositionsOf(array: NDArray): NDArray {
  const flags = elementsOf(asType(array, 'bool'));
  const result = roomFor([countTrue(flags)], 'int64');
  const positions = elementsOf(result);
  for (let index = 0, count = 0; count < positions.length; count += flags[index++]!) positions[count] = index;
  return result;
}

function unravelled(flat: NDArray, shape: readonly number[]): NDArray[] {
  const positions = elementsOf(flat);
  return rowOrder(shape).map((stride, axis) =>
    tabulated(flat.shape, 'int64', (at) => Math.floor(positions[at]! / stride) % shape[axis]!),
  );
}

export function positionsOf(array: NDArray): Parts {
  if (array.ndim === 0) throw badValue('A number has no positions. Pass an array.');
  const flat = flatPositionsOf(array);
  return tuple(array.ndim === 1 ? [flat] : unravelled(flat, array.shape)) as Parts;
}

export const nonzero = routine('np.nonzero', 'a', positionsOf);
export const flatnonzero = routine('np.flatnonzero', 'a', flatPositionsOf);
export const argwhere = routine('np.argwhere', 'a', (a) =>
  joined(
    positionsOf(a).map((one) => withNewAxes(one, 1)),
    1,
  ),
);

export const where = routine('np.where', 'condition x1? x2?', (condition, x, y) => {
  if (x === undefined && y === undefined) return positionsOf(arrayOf(condition));
  if (x !== undefined && y !== undefined) return operation('where', condition, x, y);
  throw badValue('np.where() needs both of its choices, or neither.');
}) as {
  (condition: ItemTest, x: number, y: number): Item;
  (condition: boolean, x: number, y: number): number;
  (condition: Operand, x: Operand, y: Operand): NDArray;
  (condition: Operand): Parts;
};

const choose = routine(
  'np.select',
  'condlist choicelist default?',
  (tests, choices, otherwise = 0) => {
    if (!Array.isArray(choices) || tests.length !== choices.length)
      throw misfit('np.select() needs a list with a choice for each test.');
    return arrayOf(
      tests.reduceRight<unknown>((rest, test, index) => node('where', test, choices[index], rest), otherwise),
    );
  },
  { condlist: kinds.arrays, choicelist: kinds.operand, default: kinds.operand },
);

/** NaN comes last. */
export const isBefore = (a: number, b: number): boolean => a < b || (b !== b && a === a);

export function placeAmong(sorted: ArrayLike<number>, value: number, isRight: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isRight ? !isBefore(value, sorted[middle]!) : isBefore(sorted[middle]!, value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function placesAmong(sorted: NDArray, values: NDArray, isRight: boolean): NDArray {
  if (sorted.ndim !== 1) throw badValue(`This searches a vector, but got the shape ${shapeText(sorted.shape)}.`);
  const [list, wanted] = [elementsOf(sorted), elementsOf(values)];
  return tabulated(values.shape, 'int64', (at) => placeAmong(list, wanted[at]!, isRight));
}

export const searchsorted = routine(
  'np.searchsorted',
  'a v side? sorter?',
  (a, v, side, sorter) => placesAmong(sorter ? taken(a, 0, sorter) : a, v, side === 'right') as Item,
);

export const digitize = routine(
  'np.digitize',
  'a bins right?',
  (a, bins, isRight = false) => {
    const edges = Array.from(elementsOf(bins));
    const rises = (list: number[]): boolean => list.every((edge, index) => index === 0 || edge >= list[index - 1]!);
    if (rises(edges)) return placesAmong(bins, a, !isRight) as Item;
    if (!rises(edges.reverse())) throw badValue('np.digitize() needs bins that only rise or only fall.');
    return apply('minus', edges.length, placesAmong(arrayOf(edges), a, !isRight)) as Item;
  },
  { bins: kinds.array, right: kinds.flag },
);

export function areAmong(array: NDArray, others: NDArray, isInverted = false): NDArray {
  const [elements, known] = [elementsOf(array), new Set(elementsOf(others))];
  known.delete(NaN);
  return tabulated(array.shape, 'bool', (at) => +(known.has(elements[at]!) !== isInverted));
}

export const isin = routine('np.isin', 'a b * invert?', (a, b, invert) => areAmong(a, b, invert) as ItemTest, {
  invert: kinds.flag,
});

export const take = routine('np.take', 'a indices axis?', (a, indices, axis) => {
  const [source, along] = alongOrFlat(a, axis);
  return taken(source, along, indices.dtype === 'bool' ? asType(indices, 'int64') : indices) as Item;
});

export const compress = routine('np.compress', 'condition a axis?', (condition, a, axis) =>
  taken(...alongOrFlat(a, axis), flatPositionsOf(arrayOf(condition))),
);

export const extract = routine('np.extract', 'condition a', (condition, a) =>
  taken(flattened(a), 0, flatPositionsOf(arrayOf(condition))),
);

function keysWith(array: NDArray, positions: NDArray, axis: number): NDArray[] {
  if (positions.ndim !== array.ndim)
    throw misfit(`The indices need ${array.ndim} axes, as the array has, but have ${positions.ndim}.`);
  const grid = openGrid(array.shape.map((length) => tabulated([length], 'int64', (index) => index)));
  return grid.map((own, index) => (index === axis ? positions : own));
}

export const take_along_axis = routine('np.take_along_axis', 'arr indices axis?', (arr, indices, given = -1) => {
  const [source, axis] = alongOrFlat(arr, given);
  return select(source, keysWith(source, indices, axis));
});

export const put_along_axis = procedure(
  'np.put_along_axis',
  'arr indices values axis',
  (arr, indices, values, axis) => write(arr, [...keysWith(arr, indices, alongOrFlat(arr, axis)[1]), values]),
  { axis: kinds.whole },
);

function checkedPositions(flat: NDArray, size: number): NDArray {
  const odd = elementsOf(flat).find((at) => !Number.isInteger(at) || at < 0 || at >= size);
  if (odd === undefined) return flat;
  throw new ProtoError('index-out-of-range', `${odd} is no position among ${size} elements.`);
}

export const put = procedure('np.put', 'a indices v', (a, indices, v) => {
  const [values, given] = [elementsOf(v), elementsOf(indices)];
  const positions = tabulated([given.length], 'float64', (at) => given[at]! + (given[at]! < 0 ? a.size : 0));
  write(a, [
    ...unravelled(checkedPositions(positions, a.size), a.shape),
    tabulated([given.length], v.dtype, (at) => values[at % values.length]!),
  ]);
});

export const copyto = procedure(
  'np.copyto',
  'a x * where?',
  (a, x, mask) => assign(a, mask === undefined ? x : node('where', mask, x, a)),
  { where: kinds.operand },
);

export const unravel_index = routine('np.unravel_index', 'indices shape', (indices, shape) =>
  tuple(unravelled(checkedPositions(indices, sizeOf(shape)), shape)),
) as (...args: Arguments<'indices shape'>) => [Item, Item, Item, ...Item[]];

export const ravel_multi_index = routine('np.ravel_multi_index', 'arrays shape', (positions, shape) => {
  if (positions.length !== shape.length) throw misfit('np.ravel_multi_index() needs an index for each axis.');
  const strides = rowOrder(shape);
  const terms = stretchedTogether(positions).map((one, axis) =>
    node('multiplies', node('int64', checkedPositions(one, shape[axis]!)), strides[axis]),
  );
  return arrayOf(terms.reduce((sum, term) => node('plus', sum, term))) as Item;
});

export const ix_ = spreading<Parts>(
  routine(
    'np.ix_',
    'arrays',
    (lists) =>
      tuple(openGrid(lists.map((one) => (one.dtype === 'bool' ? flatPositionsOf(one) : copyOf(one))))) as Parts,
  ),
);

export { choose as select };
