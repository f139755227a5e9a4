// The same elements with other axes. Each gives a view where NumPy does.
import { broadcast, checkedShape, shapeText, stretchesTo, type Shape } from '../../engine/shape';
import { stretched, View } from '../../engine/view';
import {
  axesOf,
  axisOf,
  flattened,
  inOrder,
  partAlong,
  range,
  withAxesMoved,
  withAxesSwapped,
  withLength,
  withShape,
  type Axes,
} from '../core/axes';
import { badValue, misfit } from '../core/errors';
import { copyOf, isContiguous, NDArray } from '../core/ndarray';
import { kinds, oneOf } from '../core/parameters';
import { routine } from '../core/signature';
import { spreading } from './creation';

export const reversed = (array: NDArray): NDArray => inOrder(array, axesOf(array.shape, null).reverse());

const orders = { order: oneOf('C', 'F') };

export const reshape = routine(
  'np.reshape',
  'a shape order? * copy?',
  (a, shape, order, copy) => {
    const result =
      order === 'F' ? reversed(withShape(reversed(a), [shape].flat().reverse())) : withShape(a, [shape].flat());
    const isView = result.view.storage === a.view.storage && result.view.offset === a.view.offset;
    if (copy === false && !isView) throw badValue('This reshape needs a copy. Leave out copy: false.');
    return copy && isView ? copyOf(result) : result;
  },
  { shape: kinds.wholes, copy: kinds.flag, ...orders },
);

export const ravel = routine(
  'np.ravel',
  'a order?',
  (a, order) => {
    const source = order === 'F' ? reversed(a) : a;
    return flattened(isContiguous(source.view) ? source : copyOf(source));
  },
  orders,
);

export const transpose = routine('np.transpose', 'a axes?', (a, axes) => {
  if (axes == null) return reversed(a);
  const order = axesOf(a.shape, axes);
  if (order.length === a.ndim) return inOrder(a, order);
  throw badValue(`np.transpose() needs each of the ${a.ndim} axes once, but got ${shapeText(order)}.`);
});

export const matrix_transpose = routine('np.matrix_transpose', 'a', (a) => withAxesSwapped(a, -1, -2));
export const swapaxes = routine('np.swapaxes', 'a axis1 axis2', withAxesSwapped);

export const moveaxis = routine('np.moveaxis', 'a source destination', (a, source, destination) => {
  const [from, to] = [axesOf(a.shape, source), axesOf(a.shape, destination)];
  if (from.length !== to.length) throw badValue('np.moveaxis() needs as many destinations as sources.');
  return withAxesMoved(a, from, to);
});

export function withNewAxes(array: NDArray, given: Axes): NDArray {
  const [own, ones] = [array.shape, Array<number>(array.ndim + [given].flat().length).fill(1)];
  const axes = axesOf(ones, given);
  return withShape(
    array,
    ones.map((one, axis) => (axes.includes(axis) ? one : own.shift()!)),
  );
}

export const expand_dims = routine('np.expand_dims', 'a axis', withNewAxes, { axis: kinds.wholes });

export const squeeze = routine('np.squeeze', 'a axis?', (a, axis) => {
  const { shape } = a;
  const axes = axesOf(shape, axis);
  if (axis != null && axes.some((one) => shape[one] !== 1))
    throw badValue(`np.squeeze() can take out only axes of one element, and the shape is ${shapeText(shape)}.`);
  return withShape(
    a,
    shape.filter((length, one) => length !== 1 || !axes.includes(one)),
  );
});

const flipped = (array: NDArray, axes?: Axes | null): NDArray =>
  axesOf(array.shape, axes).reduce((result, axis) => partAlong(result, axis, range(undefined, undefined, -1)), array);

export const flip = routine('np.flip', 'm axis?', flipped);
export const flipud = routine('np.flipud', 'm', (m) => flipped(m, 0));
export const fliplr = routine('np.fliplr', 'm', (m) => flipped(m, 1));

export const rot90 = routine('np.rot90', 'm k? axes?', (m, k = 1, given) => {
  const axes = axesOf(m.shape, given ?? [0, 1]) as [number, number];
  if (axes.length !== 2) throw badValue('np.rot90() needs two axes.');
  let result = m;
  for (let turns = k & 3; turns > 0; turns--) result = withAxesSwapped(flipped(result, axes[1]), ...axes);
  return result;
});

export function stretchedTo(array: NDArray, shape: Shape): NDArray {
  if (array.ndim <= shape.length && stretchesTo(array.shape, shape))
    return new NDArray(stretched(array.view, shape), array.dtype, true);
  throw misfit(`An array of shape ${shapeText(array.shape)} cannot be broadcast to ${shapeText(shape)}.`);
}

export function stretchedTogether(arrays: readonly NDArray[]): NDArray[] {
  const shape = arrays.reduce<Shape>((common, one) => broadcast(common, one.shape), []);
  return arrays.map((one) => stretchedTo(one, shape));
}

/** A read-only view. */
export const broadcast_to = routine('np.broadcast_to', 'a shape', stretchedTo);
export const broadcast_arrays = spreading<[NDArray, NDArray, ...NDArray[]]>(
  routine('np.broadcast_arrays', 'arrays', stretchedTogether as never),
);

export const broadcast_shapes = (...shapes: (number | Shape)[]): number[] => [
  ...shapes.reduce<Shape>((common, one) => broadcast(common, checkedShape('np.broadcast_shapes()', one)), []),
];

export const withRank = (array: NDArray, rank: number): NDArray =>
  array.ndim >= rank ? array : withShape(array, [...Array<number>(rank - array.ndim).fill(1), ...array.shape]);

export const withThreeAxes = (array: NDArray): NDArray =>
  array.ndim >= 3 ? array : withNewAxes(withRank(array, 2), 2);

export const atleast_1d = routine('np.atleast_1d', 'a', (a) => withRank(a, 1));
export const atleast_2d = routine('np.atleast_2d', 'a', (a) => withRank(a, 2));
export const atleast_3d = routine('np.atleast_3d', 'a', withThreeAxes);

export const shape = routine('np.shape', 'a', (a) => a.shape);
export const ndim = routine('np.ndim', 'a', (a) => a.ndim);
export const size = routine('np.size', 'a axis?', (a, axis) =>
  axis == null ? a.size : a.shape[axisOf(a.shape, axis)]!,
);

/** A read-only view of each window, in new last axes. */
const sliding_window_view = routine(
  'np.lib.stride_tricks.sliding_window_view',
  'a window_shape axis?',
  (a, lengths, given) => {
    const axes = axesOf(a.shape, given);
    const { storage, shape, strides, offset } = a.view;
    if (axes.length !== lengths.length || axes.some((axis, index) => lengths[index]! > shape[axis]!))
      throw misfit(
        `Windows of shape ${shapeText(lengths)} do not fit those axes of an array of shape ${shapeText(shape)}.`,
      );
    const starts = axes.reduce(
      (rest, axis, index) => withLength(rest, axis, shape[axis]! - lengths[index]! + 1),
      shape,
    );
    return new NDArray(
      new View(storage, [...starts, ...lengths], [...strides, ...axes.map((axis) => strides[axis]!)], offset),
      a.dtype,
      true,
    );
  },
  { window_shape: kinds.shape },
);

export const lib = { stride_tricks: { sliding_window_view } };

export { transpose as permute_dims };
