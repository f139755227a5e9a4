// `a[mask]`, where the mask is a test with the shape of the array's first axes.
import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { assign, copyInto, materialise, shapeOrNone } from './execute';
import { givesBoolean } from './operations';
import { checkAssignable, isSameShape, shapeText, stretchesTo, type Shape } from './shape';
import type { TypedArrayClass } from './storage';
import { forEachIndex, newView, stretched, type View } from './view';

/** What masks need of the domain, which is defined on top of them. */
export interface Builder {
  stored(view: View): Expr;
  /** The tree with axes of one element added after its own. */
  widened(tree: Expr, rank: number): Expr;
}

const joiners = ['logicalAnd', 'logicalOr', 'bitwiseAnd', 'bitwiseOr', 'bitwiseXor'];

/** Its shape. In NumPy, an array of numbers would pick by position, so one is not taken for a mask in silence. */
function checkMask(mask: Expr, shape: Shape): Shape {
  const isTest = foldUp<boolean>(
    mask,
    ({ tag }, tests) => givesBoolean(tag) || (joiners.includes(tag) && !tests.includes(false)),
  );
  if (!isTest)
    throw new ProtoError('bad-argument', 'An array as a subscript must be a test, such as a > 0, !test or flags != 0.');
  const own = shapeOrNone(mask);
  if (isSameShape(own, shape.slice(0, own.length))) return own;
  throw new ProtoError(
    'size-mismatch',
    `A mask of shape ${shapeText(own)} does not fit an array of shape ${shapeText(shape)}. It needs the shape of the first axes.`,
  );
}

/** The parts of the view that the mask picks, as the shape of their stack and a walk over their elements. */
function picked(
  view: View,
  mask: Expr,
): { shape: Shape; walk: (visit: (index: number, position: number) => void) => void } {
  const rank = checkMask(mask, view.shape).length;
  const flags = materialise(mask, (shape) => newView(shape, Uint8Array)).data as Uint8Array;
  const partSize = flags.length === 0 ? 0 : view.size / flags.length;
  return {
    shape: [flags.reduce((count, flag) => count + flag, 0), ...view.shape.slice(rank)],
    walk(visit) {
      let [seen, position] = [0, 0];
      forEachIndex(view, (index) => flags[Math.floor(seen++ / partSize)] && visit(index, position++));
    },
  };
}

/** A copy of what the mask picks, in row order. */
export function select(view: View, mask: Expr): View {
  const { shape, walk } = picked(view, mask);
  const { data } = view;
  const result = newView(
    shape,
    view.storage.type === 'Float32Array' ? Float32Array : (Float64Array as TypedArrayClass),
  );
  walk((index, position) => (result.data[position] = data[index]!));
  return result;
}

/** The source has a value for all the picked parts, one for each of them, or the shape of the whole target. */
export function assignMasked(target: View, mask: Expr, source: Expr, builder: Builder): void {
  const rank = checkMask(mask, target.shape).length;
  const given = shapeOrNone(source);
  if (stretchesTo(given, target.shape.slice(rank)) || isSameShape(given, target.shape)) {
    const test = builder.widened(mask, target.shape.length);
    return assign(target, mask.domain.makeExpr('ifElse', test, source, builder.stored(target)));
  }
  const { shape, walk } = picked(target, mask);
  checkAssignable(given, shape);
  const values = copyInto(newView(shape, Float64Array), stretched(materialise(source), shape)).data;
  walk((index, position) => (target.data[index] = values[position]!));
}
