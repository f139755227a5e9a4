// New arrays from the parts of others.
import { isSameShape, shapeText } from '../../engine/shape';

import {
  alongOrFlat,
  axesOf,
  axisOf,
  flattened,
  partAlong,
  withAxesMoved,
  withLength,
  withShape,
  type Axes,
} from '../core/axes';
import { commonType, type DType } from '../core/dtypes';
import { badValue, misfit } from '../core/errors';
import { arrayOf, assign, asType } from '../core/expressions';
import { select, write } from '../core/indexing';
import { arrayFrom, copyOf, elementsOf, roomFor, tabulated, type NDArray } from '../core/ndarray';
import { kinds, oneOf, type Kind } from '../core/parameters';
import { routine } from '../core/signature';
import type { Operand } from '../core/types';
import { filled, trim } from './creation';
import { stretchedTo, withNewAxes, withRank, withThreeAxes } from './shapes';

export function joined(arrays: readonly NDArray[], given: Axes | null = 0, dtype?: DType): NDArray {
  if (given === null) return joined(arrays.map(flattened), 0, dtype);
  const [first] = arrays;
  if (!first?.ndim) throw badValue('Joining needs at least one array, and each needs an axis.');
  const axis = axisOf(first.shape, given);
  const odd = arrays.find(({ shape }) => !isSameShape(withLength(shape, axis, 0), withLength(first.shape, axis, 0)));
  if (odd)
    throw misfit(
      `Arrays of shapes ${shapeText(first.shape)} and ${shapeText(odd.shape)} cannot be joined along axis ${axis}.`,
    );
  const length = arrays.reduce((total, { shape }) => total + shape[axis]!, 0);
  const result = roomFor(withLength(first.shape, axis, length), dtype ?? commonType(arrays.map((one) => one.dtype)));
  let start = 0;
  for (const one of arrays) assign(trim(result, axis, start, (start += one.shape[axis]!)), one);
  return result;
}

export const concatenate = routine('np.concatenate', 'arrays axis? * dtype?', joined);

export const stack = routine(
  'np.stack',
  'arrays axis? * dtype?',
  (arrays, axis = 0, dtype) =>
    joined(
      arrays.map((one) => withNewAxes(one, axis)),
      axis,
      dtype,
    ),
  { axis: kinds.whole },
);

export const vstack = routine('np.vstack', 'tup * dtype?', (arrays, dtype) =>
  joined(
    arrays.map((one) => withRank(one, 2)),
    0,
    dtype,
  ),
);
export const hstack = routine('np.hstack', 'tup * dtype?', (arrays, dtype) =>
  joined(
    arrays.map((one) => withRank(one, 1)),
    +((arrays[0]?.ndim ?? 0) > 1),
    dtype,
  ),
);
export const dstack = routine('np.dstack', 'tup', (arrays) => joined(arrays.map(withThreeAxes), 2));
export const column_stack = routine('np.column_stack', 'tup', (arrays) =>
  joined(
    arrays.map((one) => (one.ndim < 2 ? withShape(one, [one.size, 1]) : one)),
    1,
  ),
);

export const append = routine('np.append', 'arr values axis?', (arr, values, axis = null) =>
  joined([arr, arrayOf(values)], axis),
);

/** The checker cannot count the parts, and lets the first few be taken without a test. */
export type Parts = [NDArray, NDArray, NDArray, NDArray, ...NDArray[]];

export const unstack = routine(
  'np.unstack',
  'a * axis?',
  (a, given = 0) => {
    const axis = axisOf(a.shape, given);
    return Array.from({ length: a.shape[axis]! }, (_, index) => partAlong(a, axis, index)) as Parts;
  },
  { axis: kinds.whole },
);

function parts(array: NDArray, cuts: Axes, given: Axes | null | undefined, isEven = true): Parts {
  const axis = axisOf(array.shape, given ?? 0);
  const length = array.shape[axis]!;
  if (typeof cuts === 'number' && (cuts < 1 || (isEven && length % cuts !== 0)))
    throw misfit(
      `An axis of ${length} elements does not split into ${cuts} equal parts. np.array_split() allows uneven ones.`,
    );
  const ends =
    typeof cuts === 'number'
      ? Array.from(
          { length: cuts },
          (_, index) => (index + 1) * Math.floor(length / cuts) + Math.min(index + 1, length % cuts),
        )
      : [...cuts, length];
  return ends.map((end, index) => trim(array, axis, ends[index - 1], end)) as Parts;
}

const cutting = { indices_or_sections: kinds.wholes };

export const split = routine(
  'np.split',
  'a indices_or_sections axis?',
  (a, cuts, axis) => parts(a, cuts, axis),
  cutting,
);
export const array_split = routine(
  'np.array_split',
  'a indices_or_sections axis?',
  (a, cuts, axis) => parts(a, cuts, axis, false),
  cutting,
);
export const hsplit = routine(
  'np.hsplit',
  'a indices_or_sections',
  (a, cuts) => parts(a, cuts, +(a.ndim > 1)),
  cutting,
);
export const vsplit = routine(
  'np.vsplit',
  'a indices_or_sections',
  (a, cuts) => parts(a, cuts, axisOf(a.shape, 1) - 1),
  cutting,
);
export const dsplit = routine('np.dsplit', 'a indices_or_sections', (a, cuts) => parts(a, cuts, 2), cutting);

/** The keys that put `key` on one axis. */
export const keysAlong = (axis: number, key: unknown): unknown[] => [...Array<unknown>(axis).fill(':'), key];

export const taken = (array: NDArray, axis: number, positions: NDArray | readonly number[]): NDArray =>
  select(array, keysAlong(axis, positions));

function rolledAlong(array: NDArray, axis: number, shift: number): NDArray {
  const { shape } = array.view;
  const length = shape[axis]!;
  const result = roomFor(shape, array.dtype);
  const [from, to] = [elementsOf(array), elementsOf(result)];
  const block = shape.slice(axis).reduce((product, one) => product * one, 1);
  const moved = (((shift % length) + length) % length) * (block / length);
  for (let start = 0; start < to.length; start += block) {
    if (block < 64)
      for (let index = 0; index < block; index++) to[start + ((index + moved) % block)] = from[start + index]!;
    else {
      to.set(from.subarray(start, start + block - moved), start + moved);
      to.set(from.subarray(start + block - moved, start + block), start);
    }
  }
  return result;
}

export function rolled(array: NDArray, shift: Axes, axis?: Axes | null): NDArray {
  if (axis == null)
    return array.ndim === 1 ? rolled(array, shift, 0) : withShape(rolled(flattened(array), shift, 0), array.shape);
  if (typeof shift === 'number' && typeof axis === 'number')
    return rolledAlong(array, axisOf(array.view.shape, axis), shift);
  const [shifts, axes] = [[shift].flat(), [axis].flat()];
  if (shifts.length !== axes.length && shifts.length !== 1 && axes.length !== 1)
    throw misfit('np.roll() needs a shift for each axis, or one for all.');
  const count = shifts.length === 1 ? axes.length : shifts.length;
  return Array.from({ length: count }).reduce<NDArray>(
    (result, _, index) => rolled(result, shifts[index] ?? shifts[0]!, axes[index] ?? axes[0]!),
    count ? array : copyOf(array),
  );
}

export const roll = routine('np.roll', 'a shift axis?', rolled);

export const tile = routine(
  'np.tile',
  'a reps',
  (a, given) => {
    const { shape } = withRank(a, given.length);
    const reps = [...Array<number>(shape.length - given.length).fill(1), ...given];
    const spread = stretchedTo(
      withShape(
        a,
        shape.flatMap((length) => [1, length]),
      ),
      shape.flatMap((length, axis) => [reps[axis]!, length]),
    );
    return withShape(
      copyOf(spread),
      shape.map((length, axis) => length * reps[axis]!),
    );
  },
  { reps: kinds.shape },
);

export const repeat = routine('np.repeat', 'a repeats axis?', (a, repeats, given) => {
  const [source, axis] = alongOrFlat(a, given);
  const counts = Array.from(elementsOf(stretchedTo(repeats, [source.shape[axis]!])));
  if (!counts.every((count) => Number.isInteger(count) && count >= 0))
    throw badValue('np.repeat() needs whole counts that are not negative.');
  const positions = roomFor([counts.reduce((total, count) => total + count, 0)], 'int64');
  const elements = elementsOf(positions);
  counts.reduce((start, count, index) => (elements.fill(index, start, start + count), start + count), 0);
  return taken(source, axis, positions);
});

export const resize = routine('np.resize', 'a shape', (a, shape) => {
  const elements = elementsOf(a);
  return tabulated(shape, a.dtype, (at) => elements[at % elements.length] ?? 0);
});

const place = kinds.operand as Kind<Operand | string, unknown>;

const remove = routine(
  'np.delete',
  'arr obj axis?',
  (arr, key, given) => {
    const [source, axis] = alongOrFlat(arr, given);
    const isKept = filled([source.shape[axis]!], true);
    write(isKept, [key, false]);
    return taken(source, axis, isKept);
  },
  { obj: place },
);

export const insert = routine(
  'np.insert',
  'arr obj values axis?',
  (arr, key, given, along) => {
    const [source, axis] = alongOrFlat(arr, along);
    const length = source.shape[axis]!;
    const places = [key].flat().map((at) => (at < 0 ? at + length : at));
    if (places.some((at) => at < 0 || at > length))
      throw badValue(`np.insert() got a position outside an axis of ${length} elements.`);
    let values = withRank(asType(arrayOf(given), source.dtype), source.ndim);
    if (typeof key === 'number') values = withAxesMoved(values, [0], [axis]);
    const targets = places.length === 1 ? Array<number>(values.shape[axis]!).fill(places[0]!) : places;
    const all = joined([source, stretchedTo(values, withLength(source.shape, axis, targets.length))], axis);
    const rankOf = (index: number): number => (index < length ? index : targets[index - length]! - 0.5);
    return taken(
      all,
      axis,
      Array.from({ length: all.shape[axis]! }, (_, index) => index).sort((a, b) => rankOf(a) - rankOf(b)),
    );
  },
  { obj: kinds.wholes },
);

const modulo = (a: number, b: number): number => ((a % b) + b) % b;
const foldings = {
  edge: (at: number, length: number) => Math.min(Math.max(at, 0), length - 1),
  wrap: modulo,
  reflect: (at: number, length: number) => length - 1 - Math.abs(modulo(at, 2 * length - 2 || 1) - length + 1),
  symmetric: (at: number, length: number) => length - 0.5 - Math.abs(modulo(at, 2 * length) - length + 0.5),
};

export const pad = routine(
  'np.pad',
  'a pad_width mode? * constant_values?',
  (a, given, mode = 'constant', constants) => {
    if (constants && mode !== 'constant') throw badValue("np.pad() takes constant_values only in the mode 'constant'.");
    const [widths, values] = [given, constants ?? arrayFrom([0], a.dtype)].map((one) =>
      elementsOf(stretchedTo(one, [a.ndim, 2])),
    );
    if (!widths!.every((width) => Number.isInteger(width) && width >= 0))
      throw badValue('np.pad() needs whole widths that are not negative.');
    return axesOf(a.shape, null).reduce((result, axis) => {
      const [before, after, length] = [widths![2 * axis]!, widths![2 * axis + 1]!, a.shape[axis]!];
      const border = (width: number, side: number): NDArray =>
        filled(withLength(result.shape, axis, width), values![2 * axis + side], a.dtype);
      if (mode === 'constant') return joined([border(before, 0), result, border(after, 1)], axis);
      return taken(
        result,
        axis,
        tabulated([before + length + after], 'int64', (at) => foldings[mode](at - before, length)),
      );
    }, a);
  },
  {
    pad_width: kinds.array,
    constant_values: kinds.array,
    mode: oneOf('constant', 'edge', 'wrap', 'reflect', 'symmetric'),
  },
);

export { concatenate as concat, remove as delete };
