import { ProtoError } from '../../runtime/index';
import { arrays, binaryNode, stored, type ArrayExpr, type Elements, type Operand } from './array-expr';
import { shapeOrNone } from './execute';
import type { Aggregate, Along } from '../engine/reduce';
import { isOptions, reduceAll, reduceAlong } from './reduce';
import { shapeText } from '../engine/shape';

export interface Reducer {
  /** Along some axes, as a new array. */
  (elements: Operand, along: Along): ArrayExpr;
  /** Of all the elements. */
  (elements: Operand): number;
}

function reducer(aggregate: Aggregate): Reducer {
  return ((elements: Operand, along?: Along | number, list?: unknown) => {
    const tree = arrays.asExpr(elements);
    // `list.map(sum)` passes an index and the list.
    const isWhole = along === undefined || (typeof along === 'number' && list !== undefined);
    return isWhole ? reduceAll(aggregate, tree) : stored(reduceAlong(aggregate, tree, along as Along));
  }) as Reducer;
}

interface Extreme extends Reducer {
  /** The extreme of each pair of elements. */
  (x: Operand, y: Operand): ArrayExpr;
}

function extreme(tag: 'min' | 'max'): Extreme {
  const reduce = reducer(tag);
  return ((x: Operand, ...others: (Operand | Along)[]) => {
    const [along] = others;
    if (others.length === 0 || (others.length === 1 && isOptions(along))) return reduce(x, along as Along);
    return (others as Operand[]).reduce((a, b) => binaryNode(tag, a, b), x);
  }) as Extreme;
}

/** The sum, accumulated in double precision, with no temporary array. */
export const sum = reducer('sum');
export const mean = reducer('mean');
/** As `Math` finds it: NaN if any element is NaN. */
export const min = extreme('min');
export const max = extreme('max');
/** The first position of the extreme, or of a NaN. Without an axis, it counts all the elements in row order. */
export const argmin = reducer('argmin');
export const argmax = reducer('argmax');

/** The sum of the products of the elements of two vectors. Either may be a number. */
export function dot(x: Operand, y: Operand): number {
  const product = binaryNode('multiplies', x, y);
  const [a, b] = product.children as [Elements, Elements];
  const [first, second] = [a.view, b.view];
  if (!first?.isLinear || !second?.isLinear) {
    const shapes = [a, b].map(shapeOrNone);
    const lengths = shapes.flat();
    if (
      shapes.some((shape) => shape.length > 1) ||
      (lengths.length === 2 && lengths.includes(1) && lengths[0] !== lengths[1])
    ) {
      throw new ProtoError(
        'size-mismatch',
        `dot() needs two vectors of one length, but got the shapes ${shapes.map(shapeText).join(' and ')}. Use matmul(a, b), or sum(a * b).`,
      );
    }
  }
  return reduceAll('sum', product);
}
