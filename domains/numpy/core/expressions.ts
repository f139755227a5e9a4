// The domain of array expressions. Each is computed where it ends, in one loop.
import { adaptTerminals, domain, Expr, generator, isExpr } from '../../../runtime/index';
import { sharedBetweenCopies } from '../../../runtime/state/singletons';
import { broadcast, isSameShape, type Shape } from '../../engine/shape';
import { store, storeSafely } from '../../engine/store';
import { sliced } from '../../engine/slices';
import type { View } from '../../engine/view';
import { castsSafely, storable, type DType } from './dtypes';
import { typedApplicationOf, type Kept, type Typed } from './forms';
import { fromLists, isWrappable, wrapped } from './lists';
import { isArray, NDArray, plain, roomFor, writableView } from './ndarray';

/** A tree that is not finished yet. `methods.ts` gives it the reductions, which then need no temporary array. */
export class Pending extends Expr {}
// To the user it is the array that it will become, so that is what a message has to call it.
Object.defineProperty(Pending, 'name', { value: 'NDArray' });

export function shapeOfViews(views: readonly View[]): Shape {
  let shape = views[0]?.shape ?? [];
  for (let index = 1; index < views.length; index++)
    if (!isSameShape(shape, views[index]!.shape)) shape = broadcast(shape, views[index]!.shape);
  return shape;
}

function computed(typed: Typed): NDArray {
  const result = roomFor(shapeOfViews(typed.views), typed.dtype);
  store(typed, result.view);
  return result;
}

const valueOf = (tree: Expr): unknown => plain(computed(typedApplicationOf(tree)));

/**
 * It is on while a pure staged function runs, so that the whole function becomes one loop. The runtime asks for that only
 * if no code but ours can run before the function returns, so nothing else ever sees a deferred tree.
 */
const deferral = sharedBetweenCopies('numpy.waiting', { isOn: false });
/** A tree is finished anyway once it is this deep, which is what one kernel can take. */
const maxDepth = 200;

/** 0 for a tree with no array in it. */
function depthOf(tree: Kept): number {
  if (tree.tag === 'terminal') return +isArray(tree.value);
  const deepest = tree.depth ?? Math.max(...tree.children.map(depthOf));
  return tree.depth ?? (deepest && deepest + 1);
}

function finish(tree: Kept): unknown {
  const depth = deferral.isOn ? depthOf(tree) : 0;
  return depth > 0 && depth < maxDepth ? Object.assign(tree, { depth }) : valueOf(tree);
}

export function wait(): ((result: unknown) => unknown) | undefined {
  if (deferral.isOn) return undefined;
  deferral.isOn = true;
  return (result) => {
    deferral.isOn = false;
    return isOurs(result) ? valueOf(result) : result;
  };
}

const expressions = sharedBetweenCopies(
  'numpy.domain',
  domain({ name: 'numpy', generator: generator(Pending), finish }),
);

const isOurs = (value: unknown): value is Expr => isExpr(value) && value.domain.name === expressions.name;

/** What takes the place of a tree from `node` where its expression ends. */
export const finished = (value: unknown): unknown =>
  isOurs(value) ? expressions.makeExpr(value.tag, ...value.children) : value;

adaptTerminals(NDArray, expressions);

/** An operation, which is computed by `arrayOf`, `assign` or a reduction, or where the user's expression ends. */
export const node = expressions.unfinished as (tag: string, ...operands: unknown[]) => Expr;

export const applicationOf = (value: unknown): Typed => typedApplicationOf(expressions.asExpr(value) as Expr);

/** Any operand as an array, which is the operand itself if it is one. */
export function arrayOf(value: unknown): NDArray {
  if (isArray(value)) return value;
  if (isExpr(value)) return computed(typedApplicationOf(value));
  return isWrappable(value) ? wrapped(value) : fromLists(value);
}

/** An operation, computed at once. */
export const apply = (tag: string, ...operands: unknown[]): NDArray => arrayOf(node(tag, ...operands));

/** The array in that type. It is copied only if it has another. */
export const asType = (array: NDArray, dtype: DType): NDArray => (array.dtype === dtype ? array : apply(dtype, array));

/** NumPy lets a value have more axes than its target, if they have one element. */
function withoutLeadingAxes(view: View, rank: number): View {
  const extra = view.shape.slice(0, Math.max(0, view.shape.length - rank));
  return extra.length > 0 && extra.every((length) => length === 1)
    ? sliced(
        view,
        extra.map(() => 0),
      )
    : view;
}

/** Writes the value over all of the target, in the target's type. `known` spares analysing a tree again. */
export function assign(target: NDArray, value: unknown, known?: Typed): void {
  const [view, { dtype }] = [writableView(target), target];
  if (isArray(value) && value.view === view) return;
  const isScalar = typeof value === 'number' || typeof value === 'boolean';
  const source = isScalar ? storable(+value, dtype) : Array.isArray(value) ? fromLists(value, dtype) : value;
  let typed = known ?? applicationOf(source);
  if (!isScalar && !castsSafely(typed.dtype, dtype)) typed = applicationOf(node(dtype, source));
  // Nothing is written unless all can be.
  if (typed.mayThrow) typed = applicationOf(computed(typed));
  const { formula, views, scalars } = typed;
  const hasMoreAxes = !known && views.some(({ shape }) => shape.length > view.shape.length);
  storeSafely(
    hasMoreAxes ? { formula, scalars, views: views.map((one) => withoutLeadingAxes(one, view.shape.length)) } : typed,
    view,
  );
}
