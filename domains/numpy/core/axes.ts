// Views with other axes, and work along one axis.
import { checkedAxes, type Shape } from '../../engine/shape';
import type { TypedArray } from '../../engine/storage';
import { sliced, whole, type Part } from '../../engine/slices';
import { checkedReshape, reshaped, transposed } from '../../engine/view';
import type { DType } from './dtypes';
import { badValue, shown } from './errors';
import { copyOf, elementsOf, roomFor, viewing, type NDArray } from './ndarray';

export type Axes = number | readonly number[];

/** The axes, counted from 0. Nothing stands for all of them. */
export function axesOf(shape: Shape, given: Axes | null | undefined): number[] {
  return given == null ? shape.map((_, axis) => axis) : checkedAxes('This function', given, shape);
}

export function axisOf(shape: Shape, given: Axes): number {
  if (typeof given === 'number') return axesOf(shape, given)[0]!;
  throw badValue(`This function takes one axis, but got ${shown(given)}.`);
}

export function withShape(array: NDArray, given: Shape): NDArray {
  const shape = checkedReshape(given, array.view.shape);
  const view = reshaped(array.view, shape);
  return view ? viewing(array, view) : withShape(copyOf(array), shape);
}

export const flattened = (array: NDArray): NDArray => withShape(array, [array.size]);

export const inOrder = (array: NDArray, order: readonly number[]): NDArray =>
  viewing(array, transposed(array.view, order));

export function withAxesMoved(array: NDArray, from: readonly number[], to: readonly number[]): NDArray {
  const others = axesOf(array.view.shape, null).filter((axis) => !from.includes(axis));
  return inOrder(
    array,
    array.view.shape.map((_, axis) => from[to.indexOf(axis)] ?? others.shift()!),
  );
}

export function withAxesSwapped(array: NDArray, first: number, second: number): NDArray {
  const [a, b] = [axisOf(array.view.shape, first), axisOf(array.view.shape, second)];
  return inOrder(
    array,
    array.view.shape.map((_, axis) => (axis === a ? b : axis === b ? a : axis)),
  );
}

export const range = (start?: number, stop?: number, step = 1): Part => ({ start, stop, step });

/** The view of one position or range on an axis. */
export const partAlong = (array: NDArray, axis: number, part: Part): NDArray =>
  viewing(array, sliced(array.view, [...Array<Part>(axis).fill(whole), part]));

export const withLength = (shape: Shape, axis: number, length: number): number[] =>
  shape.map((own, index) => (index === axis ? length : own));

/** With no axis, work along one is done on the flattened array. */
export const alongOrFlat = (array: NDArray, axis: Axes | null | undefined): [NDArray, number] =>
  axis == null ? [flattened(array), 0] : [array, axisOf(array.view.shape, axis)];

/** A new array, each of whose lanes along the axis is filled from that of the source. */
export function mapLanes(
  array: NDArray,
  axis: number,
  dtype: DType,
  fill: (lane: TypedArray, into: TypedArray) => void,
  length = array.view.shape[axis]!,
): NDArray {
  const last = array.ndim - 1;
  const source = withAxesMoved(array, [axis], [last]);
  const result = roomFor(withLength(source.view.shape, last, length), dtype);
  const [from, to, own] = [elementsOf(source), elementsOf(result), source.view.shape[last]!];
  for (let lane = 0; lane * length < to.length; lane++)
    fill(from.subarray(lane * own, (lane + 1) * own), to.subarray(lane * length, (lane + 1) * length));
  return withAxesMoved(result, [last], [axis]);
}

/** The array with these axes made into one last axis, and the shape of a result that keeps them or not. */
export function gathered(
  array: NDArray,
  given: Axes | null | undefined,
  keepdims = false,
): [lanes: NDArray, shape: Shape] {
  const { shape } = array.view;
  const axes = axesOf(shape, given);
  const others = axesOf(shape, null).filter((axis) => !axes.includes(axis));
  const rest = others.map((axis) => shape[axis]!);
  const count = axes.reduce((product, axis) => product * shape[axis]!, 1);
  return [
    withShape(inOrder(array, [...others, ...axes]), [...rest, count]),
    keepdims ? shape.map((length, axis) => (axes.includes(axis) ? 1 : length)) : rest,
  ];
}
