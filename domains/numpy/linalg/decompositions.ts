// ml-matrix's decompositions of one matrix, in the forms that NumPy gives.
import { matrixLibrary } from '#numpy-libraries';
import type { Matrix } from 'ml-matrix';
import { ProtoError } from '../../../runtime/index';
import { ComplexArray } from '../core/complex';
import { badValue } from '../core/errors';
import { arrayFrom, elementsOf, tabulated, type NDArray } from '../core/ndarray';
import { trim } from '../routines/creation';
import { joined } from '../routines/joining';
import { triangleOf } from '../routines/matrices';
import { product } from '../routines/products';
import { reversed } from '../routines/shapes';

function matrixOf(array: NDArray, mustBeFinite = false): Matrix {
  const elements = elementsOf(array);
  if (array.size === 0) throw badValue('This needs a matrix that has elements.');
  // The library's iterations would never end.
  if (mustBeFinite && !elements.every(Number.isFinite))
    throw badValue('This needs a matrix with no NaN and no infinity.');
  return matrixLibrary().Matrix.from1DArray(array.shape[0]!, array.shape[1]!, elements);
}

const fromMatrix = (matrix: Matrix): NDArray => arrayFrom(matrix.to1DArray(), 'float64', [matrix.rows, matrix.columns]);

/** The matrix that has the lower triangle of this one on both sides. */
function mirrored(array: NDArray): NDArray {
  const [elements, n] = [elementsOf(array), array.length];
  return tabulated([n, n], 'float64', (at) => elements[Math.max(at, (at % n) * n + Math.floor(at / n))]!);
}

export function solved(a: NDArray, b: NDArray): NDArray {
  const factors = new (matrixLibrary().LuDecomposition)(matrixOf(a));
  if (!factors.isSingular()) return fromMatrix(factors.solve(matrixOf(b)));
  throw new ProtoError(
    'singular-matrix',
    'This matrix is singular, and has no inverse. Use np.linalg.lstsq() or np.linalg.pinv().',
  );
}

/** The numbers whose product is the determinant. */
export function determinantFactors(a: NDArray): number[] {
  const { upperTriangularMatrix, pivotPermutationVector: order } = new (matrixLibrary().LuDecomposition)(matrixOf(a));
  const inversions = order.reduce(
    (count, row, index) => count + order.slice(index).filter((later) => later < row).length,
    0,
  );
  return [inversions % 2 ? -1 : 1, ...upperTriangularMatrix.diag()];
}

export function choleskyFactor(a: NDArray): NDArray {
  const factors = new (matrixLibrary().CholeskyDecomposition)(matrixOf(mirrored(a), true));
  if (factors.isPositiveDefinite()) return fromMatrix(factors.lowerTriangularMatrix);
  throw new ProtoError(
    'singular-matrix',
    'This matrix is not positive definite, and has no Cholesky factor. Use np.linalg.eigh().',
  );
}

/** Orthonormal columns, and as many more as make them square. */
export function completed(columns: NDArray): NDArray {
  const [height, width] = columns.shape as [number, number];
  if (width >= height) return columns;
  const padded = matrixLibrary().Matrix.zeros(height, height).setSubMatrix(matrixOf(columns), 0, 0);
  return joined(
    [columns, trim(fromMatrix(new (matrixLibrary().QrDecomposition)(padded).orthogonalMatrix), 1, width)],
    1,
  );
}

export function orthogonalFactors(a: NDArray, isComplete: boolean): [q: NDArray, r: NDArray] {
  const [height, width] = a.shape as [number, number];
  const thin = fromMatrix(
    new (matrixLibrary().QrDecomposition)(matrixOf(trim(a, 1, 0, height), true)).orthogonalMatrix,
  );
  // LAPACK leaves out the reflection of a last column that has nothing below its diagonal.
  const elements = elementsOf(thin);
  for (let row = 1; row <= height && width >= height; row++) elements[row * height - 1]! *= -1;
  const q = isComplete ? completed(thin) : thin;
  return [q, triangleOf(product(reversed(q), a), 0, false)];
}

export function singularFactors(a: NDArray): [u: NDArray, s: NDArray, v: NDArray] {
  const { leftSingularVectors, diagonal, rightSingularVectors } = new (matrixLibrary().SingularValueDecomposition)(
    matrixOf(a, true),
    { autoTranspose: true },
  );
  return [fromMatrix(leftSingularVectors), arrayFrom(diagonal, 'float64'), fromMatrix(rightSingularVectors)];
}

/** The values rise. */
export function symmetricEigen(a: NDArray): [values: NDArray, vectors: NDArray] {
  const { realEigenvalues, eigenvectorMatrix } = new (matrixLibrary().EigenvalueDecomposition)(
    matrixOf(mirrored(a), true),
    { assumeSymmetric: true },
  );
  return [arrayFrom(realEigenvalues, 'float64'), fromMatrix(eigenvectorMatrix)];
}

/** The library gives a pair of complex vectors as their real and their imaginary part, and none of unit length. */
export function generalEigen(a: NDArray): [values: ComplexArray, vectors: ComplexArray] {
  const {
    realEigenvalues,
    imaginaryEigenvalues: turns,
    eigenvectorMatrix,
  } = new (matrixLibrary().EigenvalueDecomposition)(matrixOf(a, true));
  const columns = turns.map((turn, index) => {
    const real = eigenvectorMatrix.getColumn(index - +(turn < 0));
    const imaginary = eigenvectorMatrix.getColumn(index + +(turn > 0)).map((one) => one * Math.sign(turn) + 0);
    return { parts: [real, imaginary], length: Math.hypot(...real, ...imaginary) };
  });
  const n = turns.length;
  const part = (which: number): NDArray =>
    tabulated([n, n], 'float64', (at) => columns[at % n]!.parts[which]![Math.floor(at / n)]! / columns[at % n]!.length);
  return [
    new ComplexArray([arrayFrom(realEigenvalues, 'float64'), arrayFrom(turns, 'float64')]),
    new ComplexArray([part(0), part(1)]),
  ];
}
