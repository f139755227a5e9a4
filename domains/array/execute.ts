import type { Expr } from '../../runtime/index';
import { applicationOf, identity, type Application, type Recent } from './formula';
import { computerOf } from './loops/interpreter';
import { areSingle, programOf, shapeOf } from './program';
import { checkAssignable, type Shape } from './shape';
import type { TypedArray, TypedArrayClass } from './storage';
import { newView, overlaps, stretchedStrides, viewOf, type View } from './view';

function store({ formula, views, scalars }: Application, target: View): View {
  formula.prepare('store', target, views).run(target, views, scalars);
  return target;
}

export const copyInto = (target: View, source: View): View =>
  store({ formula: identity(), views: [source], scalars: [] }, target);

export const floatTypeOf = (views: readonly View[]): TypedArrayClass =>
  areSingle(views) ? Float32Array : Float64Array;

/** The right side is computed first, beside the target if its arena has room, so that SIMD still applies. */
function storeByWayOfTemporary(application: Application, target: View): void {
  const { memory } = target.storage;
  const Type = floatTypeOf(application.views);
  const borrowed = memory?.take(target.size, Type, false);
  try {
    copyInto(target, store(application, borrowed ? viewOf(borrowed, target.shape) : newView(target.shape, Type)));
  } finally {
    if (borrowed) memory!.give(borrowed.byteOffset);
  }
}

export function assign(target: View, tree: Expr): void {
  const application = applicationOf(tree, (target.storage.recent ??= []));
  const { formula, views, scalars } = application;
  let launch = formula.find('store', target, views);
  if (launch === undefined && views.length > 0) checkAssignable(shapeOf(views), target.shape);
  for (let index = 0; index < views.length; index++)
    if (overlaps(target, views[index]!)) return storeByWayOfTemporary(application, target);
  launch ??= formula.prepare('store', target, views);
  launch.run(target, views, scalars);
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
