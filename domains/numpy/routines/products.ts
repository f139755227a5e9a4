import { matrixProduct } from '../../engine/matmul';
import { shapeText, sizeOf } from '../../engine/shape';
import { axesOf, axisOf, flattened, inOrder, partAlong, withAxesMoved, withShape } from '../core/axes';
import { commonType, isFloat, type DType } from '../core/dtypes';
import { badValue, misfit } from '../core/errors';
import { apply, asType, node } from '../core/expressions';
import { NDArray } from '../core/ndarray';
import { kinds, type Kind } from '../core/parameters';
import { reduced } from '../core/reductions';
import { routine } from '../core/signature';
import type { Item } from '../core/types';
import { joined } from './joining';
import { withNewAxes, withRank } from './shapes';

/** Integers are multiplied as doubles, and then have to be exact. */
const narrowed = (totals: NDArray, dtype: DType): NDArray => apply(dtype, node('int64', totals));

export function product(a: NDArray, b: NDArray): NDArray {
  if (a.ndim === 0 || b.ndim === 0) throw misfit('A matrix product needs arrays. To multiply by a number, use *.');
  const dtype = commonType([a.dtype, b.dtype]);
  const [left, right] = dtype === 'float32' ? [asType(a, dtype), asType(b, dtype)] : [a, b];
  const result = new NDArray(matrixProduct(left.view, right.view, true), isFloat(dtype) ? dtype : 'float64');
  return isFloat(dtype) ? result : narrowed(result, dtype);
}

function contracted(a: NDArray, b: NDArray, left: readonly number[], right: readonly number[]): NDArray {
  const lengths = (array: NDArray, axes: readonly number[]): number[] => axes.map((axis) => array.shape[axis]!);
  const others = (array: NDArray, axes: readonly number[]): number[] =>
    axesOf(array.shape, null).filter((axis) => !axes.includes(axis));
  if (String(lengths(a, left)) !== String(lengths(b, right)))
    throw misfit(
      `Arrays of shapes ${shapeText(a.shape)} and ${shapeText(b.shape)} are not aligned: the axes that are summed over must be of one length.`,
    );
  const [rows, columns, depth] = [lengths(a, others(a, left)), lengths(b, others(b, right)), sizeOf(lengths(a, left))];
  const first = withShape(inOrder(a, [...others(a, left), ...left]), [sizeOf(rows), depth]);
  const second = withShape(inOrder(b, [...right, ...others(b, right)]), [depth, sizeOf(columns)]);
  return withShape(product(first, second), [...rows, ...columns]);
}

/** What NumPy writes as `a @ b`. */
export const matmul = routine('np.matmul', 'a b', (a, b) => product(a, b) as Item);

export const dot = routine('np.dot', 'a b', (a, b) => {
  if (a.ndim === 0 || b.ndim === 0) return apply('multiplies', a, b) as Item;
  return (b.ndim <= 2 ? product(a, b) : contracted(a, b, [a.ndim - 1], [b.ndim - 2])) as Item;
});

export const inner = routine(
  'np.inner',
  'a b',
  (a, b) =>
    (a.ndim === 0 || b.ndim === 0 ? apply('multiplies', a, b) : contracted(a, b, [a.ndim - 1], [b.ndim - 1])) as Item,
);

export const vdot = routine('np.vdot', 'a b', (a, b) => product(flattened(a), flattened(b)) as unknown as number);
export const outer = routine(
  'np.outer',
  'a b',
  (a, b) => node('multiplies', withShape(a, [a.size, 1]), flattened(b)) as unknown as NDArray,
);

const lastOf = (array: NDArray, axis: number): NDArray =>
  withAxesMoved(array, [axisOf(array.shape, axis)], [array.ndim - 1]);

export const vecdot = routine(
  'np.vecdot',
  'a b * axis?',
  (a, b, axis = -1) => {
    const [left, right] = [lastOf(a, axis), lastOf(b, axis)];
    if (left.shape.pop() !== right.shape.pop()) throw misfit('np.vecdot() needs vectors of one length.');
    return reduced('sum', node('multiplies', left, right), { axis: -1, dtype: commonType([a.dtype, b.dtype]) }) as Item;
  },
  { axis: kinds.whole },
);

type Pairs = number | readonly [number | readonly number[], number | readonly number[]];

export const tensordot = routine(
  'np.tensordot',
  'a b axes?',
  (a, b, axes = 2) => {
    if (typeof axes !== 'number') return contracted(a, b, axesOf(a.shape, axes[0]), axesOf(b.shape, axes[1])) as Item;
    const firsts = Array.from({ length: axes }, (_, index) => index);
    return contracted(
      a,
      b,
      axesOf(
        a.shape,
        firsts.map((index) => index - axes),
      ),
      axesOf(b.shape, firsts),
    ) as Item;
  },
  {
    axes: ((given) => {
      if (Array.isArray(given) ? given.length === 2 : Number.isInteger(given) && (given as number) >= 0) return given;
      throw badValue('np.tensordot() needs a count of axes, or a pair of lists of them.');
    }) as Kind<Pairs, Pairs>,
  },
);

export const cross = routine(
  'np.cross',
  'a b * axis?',
  (a, b, axis = -1) => {
    const [left, right] = [lastOf(a, axis), lastOf(b, axis)];
    if (left.shape.pop() !== 3 || right.shape.pop() !== 3) throw misfit('np.cross() needs vectors of 3 elements.');
    const term = (i: number, j: number): unknown =>
      node('multiplies', partAlong(left, left.ndim - 1, i % 3), partAlong(right, right.ndim - 1, j % 3));
    return joined(
      [1, 2, 3].map((i) => withNewAxes(apply('minus', term(i, i + 1), term(i + 1, i)), axis)),
      axis,
    );
  },
  { axis: kinds.whole },
);

export const kron = routine('np.kron', 'a b', (a, b) => {
  const [left, right] = [withRank(a, b.ndim).shape, withRank(b, a.ndim).shape];
  const blocks = apply(
    'multiplies',
    withShape(
      a,
      left.flatMap((length) => [length, 1]),
    ),
    withShape(
      b,
      right.flatMap((length) => [1, length]),
    ),
  );
  return withShape(
    blocks,
    left.map((length, axis) => length * right[axis]!),
  );
});
