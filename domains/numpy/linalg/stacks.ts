import { broadcast, shapeText, sizeOf, type Shape } from '../../engine/shape';
import { partAlong, withShape } from '../core/axes';
import { commonType, meanTypeOf } from '../core/dtypes';
import { misfit } from '../core/errors';
import { fromLists } from '../core/lists';
import type { NDArray } from '../core/ndarray';
import { stretchedTo } from '../routines/shapes';

export function square(array: NDArray): NDArray {
  const [rows, columns] = array.shape.slice(-2);
  if (rows === columns && array.ndim > 1) return array;
  throw misfit(`This needs a square matrix, but got the shape ${shapeText(array.shape)}.`);
}

/** Computes results for each matrix in the last two axes, and stacks each result along the axes before those. */
export function forEachMatrix<Results extends NDArray[]>(
  arrays: readonly NDArray[],
  compute: (...matrices: NDArray[]) => [...Results],
): Results {
  const flat = arrays.find(({ ndim, size }) => ndim < 2 || size === 0);
  if (flat) throw misfit(`This needs a matrix that has elements, but got the shape ${shapeText(flat.shape)}.`);
  const stack = arrays.reduce<Shape>((common, { shape }) => broadcast(common, shape.slice(0, -2)), []);
  const lists = arrays.map((one) =>
    withShape(stretchedTo(one, [...stack, ...one.shape.slice(-2)]), [-1, ...one.shape.slice(-2)]),
  );
  const results = Array.from({ length: sizeOf(stack) }, (_, index) =>
    compute(...lists.map((list) => partAlong(list, 0, index))),
  );
  const dtype = meanTypeOf(commonType(arrays.map((one) => one.dtype)));
  return results[0]!.map(({ shape }, which) =>
    withShape(
      fromLists(
        results.map((own) => own[which]),
        dtype,
      ),
      [...stack, ...shape],
    ),
  ) as Results;
}
