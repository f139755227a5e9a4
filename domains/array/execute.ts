import type { Expr } from '../../runtime/index';
import { computerOf } from '../engine/loops/interpreter';
import type { Shape } from '../engine/shape';
import { areSingle, shapeOf } from '../engine/steps';
import type { TypedArray, TypedArrayClass } from '../engine/storage';
import { floatTypeOf, store, storeSafely } from '../engine/store';
import { newView, stretchedStrides, type View } from '../engine/view';
import { applicationOf, type Recent } from './application';
import { noteAssignment, trySpecialised } from './specialisation-cache';
import { programOf } from './program';

export function assign(target: View, tree: Expr): void {
  if (trySpecialised(target, tree)) return;
  const application = applicationOf(tree, (target.storage.recent ??= []) as Recent);
  storeSafely(application, target);
  noteAssignment(target, application);
}

const recent: Recent = [];

/** The shape of a tree, which has no axes if it is a number. */
export function shapeOrNone(tree: Expr): Shape {
  const { views } = applicationOf(tree, recent);
  return views.length > 0 ? shapeOf(views) : [];
}

/** The elements in new storage, in row order. `create` may choose it; the default is ordinary memory. */
export function materialise(
  tree: Expr,
  create: (shape: Shape, Type: TypedArrayClass) => View = newView,
): View & { readonly data: TypedArray } {
  const application = applicationOf(tree, recent);
  const { views } = application;
  return store(application, create(shapeOf(views), floatTypeOf(views))) as View & { readonly data: TypedArray };
}

/** The shape of a tree, and a way to compute single elements, whose indices must be in range. */
export function elementsOf(tree: Expr): {
  shape: Shape;
  isSingle: boolean;
  valueAt: (indices: readonly number[]) => number;
} {
  const { steps, views, scalars } = programOf(tree);
  const shape = shapeOf(views);
  const compute = computerOf(
    steps,
    views.map(({ storage }) => storage.type),
  );
  const strides = views.map((view) => stretchedStrides(view, shape.length));
  const read = (indices: readonly number[], array: number): number =>
    views[array]!.data[
      indices.reduce((sum, index, axis) => sum + index * strides[array]![axis]!, views[array]!.offset)
    ]!;
  return { shape, isSingle: areSingle(views), valueAt: (indices) => compute((array) => read(indices, array), scalars) };
}
