import { checkedShape, type Shape } from '../../engine/shape';
import { stretched } from '../../engine/view';
import { partAlong, range, withShape } from '../core/axes';
import { isInteger, storable, type DType } from '../core/dtypes';
import { badValue } from '../core/errors';
import { apply, arrayOf, assign, asType, node } from '../core/expressions';
import { fromLists } from '../core/lists';
import { copyOf, elementsOf, isArray, roomFor, tabulated, viewing, zerosOf, type NDArray } from '../core/ndarray';
import { kinds, oneOf, type Kind } from '../core/parameters';
import { isKeywords, procedure, routine } from '../core/signature';
import type { Operand } from '../core/types';

/** Numbers in lists go straight to the type, so one that does not fit is refused. */
function converted(source: unknown, dtype: DType | undefined, copy: boolean | undefined): NDArray {
  const isListed = Array.isArray(source) || typeof source !== 'object';
  const given = isListed ? fromLists(source, dtype) : arrayOf(source);
  const result = asType(given, dtype ?? given.dtype);
  const isOwn = result === source || (result === given && ArrayBuffer.isView(source));
  if (copy === false && !isOwn) throw badValue('This array cannot be made without a copy. Leave out copy: false.');
  return copy && isOwn ? copyOf(result) : result;
}

const copying = { copy: kinds.flag };

export const array = routine(
  'np.array',
  'x dtype? * copy? ndmin?',
  (x, dtype, copy = true, ndmin = 0) => {
    const result = converted(x, dtype, copy);
    return ndmin > result.ndim
      ? withShape(result, [...Array<number>(ndmin - result.ndim).fill(1), ...result.shape])
      : result;
  },
  { ...copying, ndmin: kinds.whole },
);

/** It shares the memory of an array or a typed array. */
export const asarray = routine('np.asarray', 'x dtype? * copy?', converted, copying);
export const copy = routine('np.copy', 'x', (x) => converted(x, undefined, true));
export const astype = routine(
  'np.astype',
  'x dtype * copy?',
  (x, dtype, copy = true) => (isArray(x) && x.dtype === dtype ? (copy ? copyOf(x) : x) : apply(dtype, x)),
  copying,
);

export function filled(shape: Shape, value: unknown, dtype: DType = arrayOf(value).dtype): NDArray {
  const result = roomFor(shape, dtype);
  assign(result, value);
  return result;
}

const zeroed = (name: string) =>
  routine(`np.${name}`, 'shape dtype?', (shape, dtype = 'float64') => zerosOf(shape, dtype));
const zeroedLike = (name: string) =>
  routine(`np.${name}`, 'a dtype? * shape?', (a, dtype = a.dtype, shape = a.shape) => zerosOf(shape, dtype));

export const zeros = zeroed('zeros');
export const empty = zeroed('empty');
export const ones = routine('np.ones', 'shape dtype?', (shape, dtype = 'float64') => filled(shape, 1, dtype));
export const full = routine('np.full', 'shape fill_value dtype?', (shape, value, dtype) => filled(shape, value, dtype));
export const zeros_like = zeroedLike('zeros_like');
export const empty_like = zeroedLike('empty_like');
export const ones_like = routine('np.ones_like', 'a dtype? * shape?', (a, dtype = a.dtype, shape = a.shape) =>
  filled(shape, 1, dtype),
);
export const full_like = routine(
  'np.full_like',
  'a fill_value dtype? * shape?',
  (a, value, dtype = a.dtype, shape = a.shape) => filled(shape, value, dtype),
);

export const arange = routine(
  'np.arange',
  'start? stop? step? dtype?',
  (first, second, step = 1, dtype = 'float64') => {
    const [start, stop] = second === undefined ? [0, first] : [first ?? 0, second];
    const count = Math.max(0, Math.ceil((stop! - start) / step));
    if (!Number.isFinite(count) || step === 0)
      throw badValue('np.arange() needs finite bounds, and a step other than 0.');
    if (dtype === 'bool') throw badValue('np.arange() cannot count in booleans.');
    // As in NumPy, the step is what adding it to the start changes in that type.
    const origin = storable(start, dtype);
    const change = count > 1 ? storable(start + step, dtype) - origin : 0;
    return tabulated(checkedShape('np.arange()', count), dtype, (index) => origin + index * change);
  },
);

function spaced(start: number, stop: number, count = 50, hasEnd = true): NDArray {
  const step = (stop - start) / Math.max(1, count - +hasEnd);
  const elementAt = (index: number): number =>
    hasEnd && index > 0 && index === count - 1 ? stop : start + index * step;
  return tabulated(checkedShape('The num of np.linspace()', count), 'float64', elementAt);
}

export { spaced as evenlySpaced };

export const linspace = routine(
  'np.linspace',
  'start stop num? endpoint? * dtype?',
  (start, stop, num, endpoint, dtype = 'float64') => {
    const points = spaced(start, stop, num, endpoint);
    return asType(isInteger(dtype) ? apply('floor', points) : points, dtype);
  },
);

export const logspace = routine(
  'np.logspace',
  'start stop num? endpoint? base? dtype?',
  (start, stop, num, endpoint, base = 10, dtype = 'float64') =>
    apply(dtype, node('power', base, spaced(start, stop, num, endpoint))),
);

export const geomspace = routine('np.geomspace', 'start stop num? endpoint?', (start, stop, num, endpoint = true) => {
  if (!(start * stop > 0)) throw badValue('np.geomspace() needs two bounds of one sign, and neither may be 0.');
  const powers = elementsOf(spaced(Math.log10(Math.abs(start)), Math.log10(Math.abs(stop)), num, endpoint));
  const isLast = (index: number): boolean => endpoint && index === powers.length - 1;
  return tabulated([powers.length], 'float64', (index) =>
    index === 0 ? start : isLast(index) ? stop : Math.sign(start) * 10 ** powers[index]!,
  );
});

/** For each axis, the positions along it, shaped to broadcast against the others. */
export const openGrid = (axes: readonly NDArray[]): NDArray[] =>
  axes.map((one, axis) =>
    withShape(
      one,
      axes.map((_, other) => (other === axis ? one.size : 1)),
    ),
  );

const closedGrid = (open: readonly NDArray[], shape: Shape): NDArray[] =>
  open.map((one) => copyOf(viewing(one, stretched(one.view, shape))));

const gridOf = (shape: Shape, dtype: DType): NDArray[] =>
  closedGrid(openGrid(shape.map((length) => tabulated([length], dtype, (index) => index))), shape);

/** Makes a routine whose first parameter is a list take that as separate arguments. */
export function spreading<Result, Keywords = never>(
  gathered: (list: never, keywords: never) => Result,
): (...args: Operand[] | [...Operand[], Keywords]) => Result {
  return (...args) =>
    isKeywords(args[args.length - 1])
      ? gathered(args.slice(0, -1) as never, args[args.length - 1] as never)
      : gathered(args as never, {} as never);
}

export const meshgrid = spreading<
  [NDArray, NDArray, NDArray, ...NDArray[]],
  { indexing?: 'xy' | 'ij'; sparse?: boolean }
>(
  routine(
    'np.meshgrid',
    'arrays * indexing? sparse?',
    (axes, indexing = 'xy', sparse) => {
      const swap = <One>(list: One[]): One[] =>
        indexing === 'xy' && list.length > 1 ? [list[1]!, list[0]!, ...list.slice(2)] : list;
      const open = swap(openGrid(swap(axes)));
      return (
        sparse
          ? open.map(copyOf)
          : closedGrid(
              open,
              swap(axes).map(({ size }) => size),
            )
      ) as never;
    },
    { indexing: oneOf('xy', 'ij'), sparse: kinds.flag },
  ),
);

export const indices = routine('np.indices', 'shape dtype?', (shape, dtype = 'int64') =>
  fromLists(gridOf(shape, dtype), dtype),
);

const ofGrid = kinds.callback as Kind<(...positions: NDArray[]) => Operand, (...positions: NDArray[]) => unknown>;

export const fromfunction = procedure(
  'np.fromfunction',
  'function shape * dtype?',
  (compute, shape, dtype = 'float64') => arrayOf(compute(...gridOf(shape, dtype))),
  { function: ofGrid },
);

export const fromiter = procedure('np.fromiter', 'iter dtype', (items, dtype) => fromLists([...items], dtype), {
  iter: ((given) => given) as Kind<Iterable<number | boolean>, Iterable<unknown>>,
});

export const trim = (array: NDArray, axis: number, start?: number, stop?: number): NDArray =>
  partAlong(array, axis, range(start, stop));
