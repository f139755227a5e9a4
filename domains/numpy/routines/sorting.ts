import type { TypedArray } from '../../engine/storage';
import { alongOrFlat, axisOf, mapLanes, withAxesMoved, withShape, type Axes } from '../core/axes';
import { commonType } from '../core/dtypes';
import { badValue } from '../core/errors';
import { asType } from '../core/expressions';
import { arrayFrom, elementsOf, zerosOf, type NDArray } from '../core/ndarray';
import { kinds, oneOf } from '../core/parameters';
import { named, routine, type Arguments } from '../core/signature';
import type { Operand } from '../core/types';
import { joined, taken, type Parts } from './joining';
import { areAmong, isBefore } from './searching';

const compared = (a: number, b: number): number => (isBefore(a, b) ? -1 : +isBefore(b, a));

/** Equal ones keep their order. */
const orderOf = (count: number, compare: (a: number, b: number) => number): number[] =>
  Array.from({ length: count }, (_, index) => index).sort(compare);

export function sorted(array: NDArray, given: Axes | null = -1, isDescending = false): NDArray {
  const [source, axis] = alongOrFlat(array, given);
  return mapLanes(source, axis, source.dtype, (lane, into) => {
    into.set(lane);
    if (into.sort() && isDescending) into.reverse();
  });
}

function sortedPositions(array: NDArray, given: Axes | null = -1, isDescending = false): NDArray {
  const sign = isDescending ? -1 : 1;
  return mapLanes(...alongOrFlat(array, given), 'int64', (lane, into) =>
    into.set(orderOf(lane.length, (a, b) => sign * compared(lane[a]!, lane[b]!))),
  );
}

/** Every kind is stable here. */
const sorting = { kind: oneOf('quicksort', 'mergesort', 'heapsort', 'stable') };

export const sort = routine(
  'np.sort',
  'a axis? kind? * stable? descending?',
  (a, axis, _kind, _stable, descending) => sorted(a, axis, descending),
  sorting,
);
export const argsort = routine(
  'np.argsort',
  'a axis? kind? * stable? descending?',
  (a, axis, _kind, _stable, descending) => sortedPositions(a, axis, descending),
  sorting,
);

/** A sorted array is partitioned at every place. */
const partitioning =
  (order: typeof sorted) =>
  (a: NDArray, kth: Axes, axis?: Axes | null): NDArray => {
    const length = axis === null ? a.size : a.shape[axisOf(a.shape, axis ?? -1)]!;
    if ([kth].flat().every((at) => at >= -length && at < length)) return order(a, axis);
    throw badValue(`The kth of a partition is outside an axis of ${length} elements.`);
  };

export const partition = routine('np.partition', 'a kth axis?', partitioning(sorted));
export const argpartition = routine('np.argpartition', 'a kth axis?', partitioning(sortedPositions));

export const lexsort = routine('np.lexsort', 'arrays', (keys) => {
  if (keys.length === 0 || keys.some(({ ndim, size }) => ndim !== 1 || size !== keys[0]!.size))
    throw badValue('np.lexsort() needs vectors of one length.');
  const lists = keys.map(elementsOf).reverse();
  return arrayFrom(
    orderOf(keys[0]!.size, (a, b) => lists.reduce((order, list) => order || compared(list[a]!, list[b]!), 0)),
    'int64',
  );
});

interface Groups {
  values: NDArray;
  indices: NDArray;
  inverse_indices: NDArray;
  counts: NDArray;
}

function groupsOf(array: NDArray, given: Axes | null | undefined, joinsNaNs: boolean): Groups {
  const [source, axis] = alongOrFlat(array, given);
  const count = source.shape[axis]!;
  const [elements, width] = [elementsOf(withAxesMoved(source, [axis], [0])), source.size / count];
  const differ =
    (compare: (a: number, b: number) => number) =>
    (a: number, b: number): number => {
      let order = 0;
      for (let index = 0; order === 0 && index < width; index++)
        order = compare(elements[a * width + index]!, elements[b * width + index]!);
      return order;
    };
  const isNew = differ(joinsNaNs && given == null ? compared : (a, b) => +(a !== b));
  const [firsts, counts, inverse] = [[] as number[], [] as number[], zerosOf([count], 'int64')];
  const groups = elementsOf(inverse);
  for (const at of orderOf(count, differ(compared))) {
    if (firsts.length === 0 || isNew(at, firsts[firsts.length - 1]!)) counts[firsts.push(at) - 1] = 0;
    counts[(groups[at] = firsts.length - 1)]!++;
  }
  const indices = arrayFrom(firsts, 'int64');
  const inverse_indices = given == null ? withShape(inverse, array.shape) : inverse;
  return { values: taken(source, axis, indices), indices, inverse_indices, counts: arrayFrom(counts, 'int64') };
}

/** Sorting the elements themselves is far quicker than sorting their positions. */
function distinct(array: NDArray, joinsNaNs = true): NDArray {
  const isFirst = (element: number, index: number, all: TypedArray): boolean =>
    index === 0 || (joinsNaNs ? isBefore(all[index - 1]!, element) : all[index - 1] !== element);
  return arrayFrom(elementsOf(sorted(array, null)).filter(isFirst), array.dtype);
}

const extras = { return_index: kinds.flag, return_inverse: kinds.flag, return_counts: kinds.flag };
const uniqueParameters = 'a return_index? return_inverse? return_counts? axis? * equal_nan?';

export const unique = routine(
  'np.unique',
  uniqueParameters,
  (a, hasIndex, hasInverse, hasCounts, axis, equalNan = true) => {
    const wanted = [true, hasIndex, hasInverse, hasCounts];
    if (!wanted.includes(true, 1)) return axis == null ? distinct(a, equalNan) : groupsOf(a, axis, equalNan).values;
    return Object.values(groupsOf(a, axis, equalNan)).filter((_, index) => wanted[index]);
  },
  extras,
) as {
  (a: Operand, keywords?: { axis?: number | null; equal_nan?: boolean }): NDArray;
  (...args: Arguments<typeof uniqueParameters, typeof extras>): Parts;
};

export const unique_values = routine('np.unique_values', 'a', (a) => distinct(a, false));
export const unique_all = routine('np.unique_all', 'a', (a) =>
  named<Groups & Record<string, unknown>, Parts>({ ...groupsOf(a, null, false) }),
);

const uniqueWith = <Extra extends keyof Groups>(name: string, extra: Extra) =>
  routine(name, 'a', (a) => {
    const groups = groupsOf(a, null, false);
    return named<Pick<Groups, 'values' | Extra> & Record<string, unknown>, [NDArray, NDArray]>({
      values: groups.values,
      [extra]: groups[extra],
    } as never);
  });

export const unique_counts = uniqueWith('np.unique_counts', 'counts');
export const unique_inverse = uniqueWith('np.unique_inverse', 'inverse_indices');

function filteredBy(a: NDArray, b: NDArray, isInverted: boolean): NDArray {
  const own = distinct(a);
  return taken(own, 0, areAmong(own, b, isInverted));
}

export const union1d = routine('np.union1d', 'a b', (a, b) => distinct(joined([a, b], null)));
export const intersect1d = routine('np.intersect1d', 'a b', (a, b) =>
  asType(filteredBy(a, b, false), commonType([a.dtype, b.dtype])),
);
export const setdiff1d = routine('np.setdiff1d', 'a b', (a, b) => filteredBy(a, b, true));
export const setxor1d = routine('np.setxor1d', 'a b', (a, b) =>
  distinct(joined([filteredBy(a, b, true), filteredBy(b, a, true)])),
);
