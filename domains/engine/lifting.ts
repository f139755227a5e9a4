// What `lift` needs from both kinds of array: their elements, broadcast to one shape and laid out in row order.
import { isSameShape, rowOrder, type Shape } from './shape';
import { shapeOf } from './steps';
import { copyInto } from './store';
import { newView, stretched, type View } from './view';

function isInRowOrder(view: View, shape: Shape): boolean {
  if (view.isLinear && view.shape === shape) return true;
  return isSameShape(view.shape, shape) && isSameShape(view.strides, rowOrder(shape));
}

function inRowOrder(view: View, shape: Shape): ArrayLike<number> {
  const { data, offset, size } = view;
  if (Array.isArray(data) || !isInRowOrder(view, shape))
    return copyInto(newView(shape, Float64Array), stretched(view, shape)).data;
  return size === data.length ? data : data.subarray(offset, offset + size);
}

/** Throws if the shapes do not broadcast. */
export function broadcastColumns(views: readonly View[]): { shape: Shape; columns: ArrayLike<number>[] } {
  const shape = shapeOf(views);
  return { shape, columns: views.map((view) => inRowOrder(view, shape)) };
}
