// Diagonals and triangles.
import { checkedShape } from '../../engine/shape';
import { View } from '../../engine/view';
import { axesOf, flattened, withAxesMoved } from '../core/axes';
import type { DType } from '../core/dtypes';
import { badValue } from '../core/errors';
import { apply, assign } from '../core/expressions';
import { copyOf, elementsOf, NDArray, tabulated, writableView, zerosOf } from '../core/ndarray';
import { kinds } from '../core/parameters';
import { reduced } from '../core/reductions';
import { procedure, routine } from '../core/signature';
import type { Item } from '../core/types';
import { positionsOf } from './searching';

function diagonalOf(array: NDArray, k = 0, first = 0, second = 1, isReadOnly = true): NDArray {
  if (array.ndim < 2) throw badValue('A diagonal needs an array of at least two axes.');
  const { storage, shape, strides, offset } = withAxesMoved(array, axesOf(array.shape, [first, second]), [
    array.ndim - 2,
    array.ndim - 1,
  ]).view;
  const [[rows, columns], [down, across]] = [shape.slice(-2), strides.slice(-2)] as [
    [number, number],
    [number, number],
  ];
  const length = Math.max(0, k < 0 ? Math.min(rows + k, columns) : Math.min(rows, columns - k));
  const start = length === 0 ? offset : offset + (k < 0 ? -k * down : k * across);
  return new NDArray(
    new View(storage, [...shape.slice(0, -2), length], [...strides.slice(0, -2), down + across], start),
    array.dtype,
    isReadOnly,
  );
}

export function withDiagonal(rows: number, columns: number, k: number, value: unknown, dtype: DType): NDArray {
  const matrix = zerosOf(checkedShape('A matrix', [rows, columns]), dtype);
  assign(diagonalOf(matrix, k, 0, 1, false), value);
  return matrix;
}

const fromVector = (v: NDArray, k = 0): NDArray =>
  withDiagonal(v.size + Math.abs(k), v.size + Math.abs(k), k, flattened(v), v.dtype);

const triangle = (rows: number, columns: number, k: number, isLower: boolean, dtype: DType = 'bool'): NDArray =>
  tabulated(checkedShape('A triangle', [rows, columns]), dtype, (at) => {
    const above = (at % columns) - Math.floor(at / columns) - k;
    return +(isLower ? above <= 0 : above >= 0);
  });

export function triangleOf(m: NDArray, k: number, isLower: boolean): NDArray {
  if (m.ndim === 0) throw badValue('A triangle needs an array.');
  const [columns, rows = columns] = m.shape.reverse() as [number, number?];
  return apply('where', triangle(rows, columns, k, isLower), m, zerosOf([], m.dtype));
}

const sizes = { N: kinds.whole, M: kinds.orNull(kinds.whole) };

export const eye = routine(
  'np.eye',
  'N M? k? dtype?',
  (N, M, k = 0, dtype = 'float64') => withDiagonal(N, M ?? N, k, 1, dtype),
  sizes,
);
export const identity = routine('np.identity', 'n dtype?', (n, dtype = 'float64') => withDiagonal(n, n, 0, 1, dtype));
export const tri = routine(
  'np.tri',
  'N M? k? dtype?',
  (N, M, k = 0, dtype = 'float64') => triangle(N, M ?? N, k, true, dtype),
  sizes,
);
export const tril = routine('np.tril', 'm k?', (m, k = 0) => triangleOf(m, k, true));
export const triu = routine('np.triu', 'm k?', (m, k = 0) => triangleOf(m, k, false));
export const tril_indices = routine(
  'np.tril_indices',
  'n k? m?',
  (n, k = 0, m = n) => positionsOf(triangle(n, m, k, true)),
  { m: kinds.whole },
);
export const triu_indices = routine(
  'np.triu_indices',
  'n k? m?',
  (n, k = 0, m = n) => positionsOf(triangle(n, m, k, false)),
  { m: kinds.whole },
);

/** A read-only view. */
export const diagonal = routine('np.diagonal', 'a offset? axis1? axis2?', (a, offset, axis1, axis2) =>
  diagonalOf(a, offset, axis1, axis2),
);
export const diagflat = routine('np.diagflat', 'v k?', fromVector);

export const diag = routine('np.diag', 'v k?', (v, k) => {
  if (v.ndim !== 1 && v.ndim !== 2) throw badValue('np.diag() needs a vector or a matrix.');
  return v.ndim === 1 ? fromVector(v, k) : diagonalOf(v, k);
});

export const trace = routine(
  'np.trace',
  'a offset? axis1? axis2? dtype?',
  (a, offset, axis1, axis2, dtype) => reduced('sum', diagonalOf(a, offset, axis1, axis2), { axis: -1, dtype }) as Item,
);

export const fill_diagonal = procedure('np.fill_diagonal', 'a x', (a, value) => {
  if (a.ndim !== 2) throw badValue('np.fill_diagonal() needs a matrix.');
  writableView(a);
  assign(diagonalOf(a, 0, 0, 1, false), value);
});

export function powersOf(x: NDArray, columns: number, isIncreasing = false): NDArray {
  if (x.ndim !== 1) throw badValue('This needs a vector of points.');
  const points = elementsOf(copyOf(x));
  const exponentAt = (column: number): number => (isIncreasing ? column : columns - 1 - column);
  return tabulated([x.size, columns], 'float64', (at) => points[Math.floor(at / columns)]! ** exponentAt(at % columns));
}

export const vander = routine(
  'np.vander',
  'v N? increasing?',
  (v, N = v.size, increasing) => powersOf(v, N, increasing),
  {
    N: kinds.whole,
    increasing: kinds.flag,
  },
);
