// `a[mask]`, where the mask is a test with the shape of the array's first axes.
import { foldUp, ProtoError, type Expr } from '../../runtime/index';
import { sharedBetweenCopies } from '../../runtime/state/singletons';
import { assign, materialise, shapeOrNone } from './execute';
import { givesBoolean } from '../engine/operations';
import { isSameShape, shapeText, stretchesTo, type Shape } from '../engine/shape';
import { classOf } from '../engine/storage';
import { forEachIndex, newView, View } from '../engine/view';

/** What masks need of the domain, which is defined on top of them. */
export interface Builder {
  stored(view: View): Expr;
  /** The tree with axes of one element added after its own. */
  widened(tree: Expr, rank: number): Expr;
}

const joiners = ['logicalAnd', 'logicalOr', 'bitwiseAnd', 'bitwiseOr', 'bitwiseXor'];

/** The storage of the copies that have been made of tests. */
export const keptTests = /* @__PURE__ */ sharedBetweenCopies('array.tests', new WeakSet<object>());

export const isTest = (tree: Expr): boolean =>
  foldUp<boolean>(
    tree,
    ({ tag, value }, tests) =>
      givesBoolean(tag) || (joiners.includes(tag) ? !tests.includes(false) : keptTests.has(value as object)),
  );

/** Its shape. In NumPy, an array of numbers would pick by position, so one is not taken for a mask in silence. */
function checkMask(mask: Expr, shape: Shape): Shape {
  if (!isTest(mask))
    throw new ProtoError('bad-argument', 'An array as a subscript must be a test, such as a > 0, !test or flags != 0.');
  const own = shapeOrNone(mask);
  if (isSameShape(own, shape.slice(0, own.length))) return own;
  throw new ProtoError(
    'size-mismatch',
    `A mask of shape ${shapeText(own)} does not fit an array of shape ${shapeText(shape)}. It needs the shape of the first axes.`,
  );
}

/** The parts of an array that a mask picks. An element lies at the sum of a start and an offset. */
interface Picked {
  /** That of their stack. */
  readonly shape: Shape;
  readonly starts: Uint32Array;
  readonly offsets: readonly number[];
}

function picked({ storage, shape, strides, offset }: View, mask: Expr): Picked {
  const rank = checkMask(mask, shape).length;
  const skipped = materialise(mask.domain.makeExpr('logicalNot', mask), (own) => newView(own, Uint8Array)).data;
  const [length, stride] = rank > 0 ? [shape[rank - 1]!, strides[rank - 1]!] : [1, 0];
  const outerRank = Math.max(0, rank - 1);
  const starts = new Uint32Array(skipped.length);
  let [seen, count] = [0, 0];
  forEachIndex(new View(storage, shape.slice(0, outerRank), strides, offset), (start) => {
    count = appendPicked(starts, count, skipped.subarray(seen, (seen += length)) as Uint8Array, start, stride);
  });
  const offsets: number[] = [];
  if (count > 0) forEachIndex(new View(storage, shape.slice(rank), strides.slice(rank)), (own) => offsets.push(own));
  return { shape: [count, ...shape.slice(rank)], starts: starts.subarray(0, count), offsets };
}

/** With no branch, which the processor could not predict. */
function appendPicked(
  starts: Uint32Array,
  first: number,
  isSkipped: Uint8Array,
  start: number,
  stride: number,
): number {
  let count = first;
  for (let index = 0; index < isSkipped.length; index++) {
    starts[count] = start + index * stride;
    count += 1 - isSkipped[index]!;
  }
  return count;
}

/** A copy of what the mask picks, in row order. */
export function select(view: View, mask: Expr): View {
  const { shape, starts, offsets } = picked(view, mask);
  const result = newView(shape, classOf(view.data));
  const [from, to] = [view.data, result.data];
  for (let part = 0, position = 0; part < starts.length; part++)
    for (let index = 0; index < offsets.length; index++) to[position++] = from[starts[part]! + offsets[index]!]!;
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
  const { shape, starts, offsets } = picked(target, mask);
  const values = newView(shape, Float64Array);
  assign(values, source);
  const [from, to] = [values.data, target.data];
  for (let part = 0, position = 0; part < starts.length; part++)
    for (let index = 0; index < offsets.length; index++) to[starts[part]! + offsets[index]!] = from[position++]!;
}
