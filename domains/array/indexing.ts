// Single elements, by an index for each axis.
import { ProtoError } from '../../runtime/index';
import { elementsOf } from './execute';
import type { Leaf } from './program';
import { shapeText, type Shape } from '../engine/shape';
import { checkedIndex } from '../engine/slices';
import type { View } from '../engine/view';

/** The positions that one index for each axis gives. */
export function checkedIndices(indices: readonly unknown[], shape: Shape, fromEnd: boolean): number[] {
  if (indices.length >= shape.length) return indices.map((index, axis) => checkedIndex(index, axis, shape, fromEnd));
  throw new ProtoError(
    'index-out-of-range',
    `An element of an array of shape ${shapeText(shape)} takes ${shape.length} indices, but got ${shapeText(indices)}. For a part, use row() or a slice.`,
  );
}

export function indexIn({ shape, strides, offset }: View, indices: readonly unknown[], fromEnd: boolean): number {
  return checkedIndices(indices, shape, fromEnd).reduce(
    (sum, position, axis) => sum + position * strides[axis]!,
    offset,
  );
}

export function elementAt(tree: Leaf, indices: readonly unknown[], fromEnd: boolean): number {
  const { view } = tree;
  if (view) return view.data[indexIn(view, indices, fromEnd)]!;
  const { shape, valueAt } = elementsOf(tree);
  return valueAt(checkedIndices(indices, shape, fromEnd));
}
