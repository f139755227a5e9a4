import { partAlong, withAxesSwapped, withShape } from '../core/axes';
import { ComplexArray } from '../core/complex';
import { badValue, misfit } from '../core/errors';
import { apply, arrayOf, asType, node } from '../core/expressions';
import { copyOf, elementsOf, plain, zerosOf, type NDArray } from '../core/ndarray';
import { kinds, oneOf, type Kind } from '../core/parameters';
import { reduced } from '../core/reductions';
import { refusing } from '../core/refusals';
import { named, routine, type Arguments } from '../core/signature';
import type { Item, Operand } from '../core/types';
import { diagonal, powersOf, trace, withDiagonal } from '../routines/matrices';
import { cross, matmul, outer, product, tensordot, vecdot } from '../routines/products';
import { matrix_transpose, reversed, stretchedTo, withNewAxes } from '../routines/shapes';
import * as decompose from './decompositions';
import { matrixNorm, normOf, order, singularValues, vectorNorm } from './norms';
import { forEachMatrix, square } from './stacks';

const epsilonOf = ({ dtype }: NDArray): number => (dtype === 'float32' ? 2 ** -23 : Number.EPSILON);
const longerSide = ({ shape }: NDArray): number => Math.max(...shape.slice(-2));
const identityLike = (a: NDArray): NDArray => withDiagonal(a.shape.pop()!, a.shape.pop()!, 0, 1, a.dtype);

function solution(a: NDArray, b: NDArray): NDArray {
  if (b.ndim === 1) return partAlong(solution(a, withNewAxes(b, 1)), square(a).ndim - 1, 0);
  if (square(a).shape.pop() !== b.shape[b.ndim - 2]) throw misfit('np.linalg.solve() needs as many rows in b as in a.');
  return forEachMatrix([a, b], (left, right) => [decompose.solved(left!, right!)])[0];
}

const inverse = (a: NDArray): NDArray => solution(a, identityLike(square(a)));

/** Singular values up to that share of the largest count as 0. */
function pseudoInverse(matrix: NDArray, share: number): [inverse: NDArray, rank: number, values: NDArray] {
  const [u, s, v] = decompose.singularFactors(matrix);
  const isKept = apply('greater', s, share * elementsOf(s)[0]!);
  const scaled = apply('multiplies', v, node('where', isKept, node('divides', 1, s), 0));
  return [product(scaled, reversed(u)), plain(reduced('sum', isKept)) as number, s];
}

function leastSquares(a: NDArray, b: NDArray, rcond?: number | null): [NDArray, NDArray, number, NDArray] {
  if (a.ndim !== 2 || b.ndim > 2 || b.ndim < 1 || a.length !== b.length)
    throw misfit('Least squares needs a matrix, and a vector or a matrix with as many rows.');
  const [solver, rank, values] = pseudoInverse(
    a,
    rcond == null ? epsilonOf(a) * longerSide(a) : rcond < 0 ? epsilonOf(a) : rcond,
  );
  const x = product(solver, b);
  const misses = withShape(reduced('sum', node('square', node('minus', product(a, x), b)), { axis: 0 }), [-1]);
  return [x, rank === a.shape[1] && a.length > rank ? misses : zerosOf([0], 'float64'), rank, values];
}

function power(a: NDArray, n: number): NDArray {
  if (n <= 1) return n < 0 ? power(inverse(a), -n) : copyOf(n === 1 ? a : stretchedTo(identityLike(a), a.shape));
  const root = power(a, Math.floor(n / 2));
  return n % 2 ? product(product(root, root), a) : product(root, root);
}

/** Real where every eigenvalue is, and typed so. */
function eigen(a: NDArray): [values: NDArray, vectors: NDArray] {
  const [real, imaginary, ...vectors] = forEachMatrix(
    [square(a)],
    (matrix) => decompose.generalEigen(matrix).flatMap(({ parts }) => parts) as [NDArray, NDArray, NDArray, NDArray],
  );
  if (elementsOf(imaginary).every((turn) => turn === 0)) return [real, vectors[0]];
  return [new ComplexArray([real, imaginary]), new ComplexArray(vectors)] as never;
}

const symmetric = (a: NDArray, side?: 'L' | 'U'): [NDArray, NDArray] =>
  forEachMatrix([side === 'U' ? withAxesSwapped(square(a), -1, -2) : square(a)], decompose.symmetricEigen);

type Pair = [NDArray, NDArray];
type Eigen = { eigenvalues: NDArray; eigenvectors: NDArray };
const asEigen = ([eigenvalues, eigenvectors]: Pair): Eigen & Pair => named<Eigen, Pair>({ eigenvalues, eigenvectors });

const sides = { UPLO: oneOf('L', 'U') };
const ordered = { ord: order, x: kinds.operand as Kind<Operand | ComplexArray, unknown> };
const svdFlags = { full_matrices: kinds.flag, compute_uv: kinds.flag };
const limit = kinds.orNull(kinds.real);

function makeLinalg() {
  return refusing('np.linalg', {
    ...{ cross, matmul, matrix_transpose, outer, tensordot, vecdot },
    diagonal: routine('np.linalg.diagonal', 'a * offset?', (a, offset) => diagonal(a, offset, -2, -1)),
    trace: routine('np.linalg.trace', 'a * offset? dtype?', (a, offset, dtype) => trace(a, offset, -2, -1, dtype)),
    solve: routine('np.linalg.solve', 'a b', solution),
    inv: routine('np.linalg.inv', 'a', inverse),
    matrix_power: routine('np.linalg.matrix_power', 'a n', (a, n) => power(square(a), n)),
    lstsq: routine('np.linalg.lstsq', 'a b rcond?', leastSquares, { rcond: limit }),
    pinv: routine(
      'np.linalg.pinv',
      'a rcond? * rtol?',
      (a, rcond, rtol) => {
        if (rcond != null && rtol !== undefined) throw badValue('np.linalg.pinv() takes rcond or rtol, but not both.');
        return forEachMatrix([a], (matrix) => [pseudoInverse(matrix, rcond ?? rtol ?? 1e-15)[0]])[0];
      },
      { rcond: limit },
    ),
    multi_dot: routine('np.linalg.multi_dot', 'arrays', (arrays) => arrays.reduce(product) as Item),

    det: routine(
      'np.linalg.det',
      'a',
      (a) =>
        forEachMatrix([square(a)], (matrix) => [
          arrayOf(decompose.determinantFactors(matrix).reduce((total, one) => total * one) + 0),
        ])[0] as Item,
    ),
    slogdet: routine('np.linalg.slogdet', 'a', (a) => {
      const [sign, logabsdet] = forEachMatrix([square(a)], (matrix) => {
        const factors = decompose.determinantFactors(matrix);
        return [
          arrayOf(factors.reduce((total, one) => total * Math.sign(one)) + 0),
          arrayOf(factors.reduce((total, one) => total + Math.log(Math.abs(one)), 0)),
        ];
      }) as [Item, Item];
      return named<{ sign: Item; logabsdet: Item }, [Item, Item]>({ sign, logabsdet });
    }),

    cholesky: routine(
      'np.linalg.cholesky',
      'a * upper?',
      (a, isUpper) =>
        forEachMatrix([square(a)], (matrix) => [
          isUpper ? reversed(decompose.choleskyFactor(reversed(matrix))) : decompose.choleskyFactor(matrix),
        ])[0],
      { upper: kinds.flag },
    ),
    qr: routine(
      'np.linalg.qr',
      'a mode?',
      (a, mode) => {
        const [Q, R] = forEachMatrix([a], (matrix) =>
          decompose.orthogonalFactors(asType(matrix, 'float64'), mode === 'complete'),
        );
        return named<{ Q: NDArray; R: NDArray }, Pair>({ Q, R });
      },
      { mode: oneOf('reduced', 'complete') },
    ),
    svd: routine(
      'np.linalg.svd',
      'a full_matrices? compute_uv?',
      (a, isFull = true, hasVectors = true) => {
        if (!hasVectors) return singularValues(a);
        const [U, S, Vh] = forEachMatrix([a], (matrix) => {
          const [u, s, v] = decompose.singularFactors(matrix);
          return isFull ? [decompose.completed(u), s, reversed(decompose.completed(v))] : [u, s, reversed(v)];
        });
        return named({ U, S, Vh });
      },
      svdFlags,
    ) as {
      (a: Operand, keywords: { compute_uv: false }): NDArray;
      (
        ...args: Arguments<'a full_matrices? compute_uv?', typeof svdFlags>
      ): [NDArray, NDArray, NDArray] & { U: NDArray; S: NDArray; Vh: NDArray };
    },
    svdvals: routine('np.linalg.svdvals', 'a', singularValues),
    eig: routine('np.linalg.eig', 'a', (a) => asEigen(eigen(a))),
    eigvals: routine('np.linalg.eigvals', 'a', (a) => eigen(a)[0]),
    eigh: routine('np.linalg.eigh', 'a UPLO?', (a, side) => asEigen(symmetric(a, side)), sides),
    eigvalsh: routine('np.linalg.eigvalsh', 'a UPLO?', (a, side) => symmetric(a, side)[0], sides),

    norm: routine('np.linalg.norm', 'x ord? axis? keepdims?', normOf, ordered) as {
      (x: Operand | ComplexArray): number;
      (...args: Arguments<'x ord? axis? keepdims?', typeof ordered>): Item;
    },
    vector_norm: routine(
      'np.linalg.vector_norm',
      'x * axis? keepdims? ord?',
      (x, axis, keepdims, ord) => vectorNorm(x, ord, { axis, keepdims }) as Item,
      ordered,
    ),
    matrix_norm: routine(
      'np.linalg.matrix_norm',
      'a * keepdims? ord?',
      (a, keepdims, ord) => matrixNorm(a, ord, [-2, -1], keepdims) as Item,
      ordered,
    ),
    cond: routine(
      'np.linalg.cond',
      'a p?',
      (a, ord) =>
        ((ord ?? 2) === 2
          ? apply('divides', matrixNorm(a, 2, [-2, -1]), matrixNorm(a, -2, [-2, -1]))
          : apply('multiplies', matrixNorm(a, ord, [-2, -1]), matrixNorm(inverse(a), ord, [-2, -1]))) as Item,
      { p: order },
    ),
    matrix_rank: routine(
      'np.linalg.matrix_rank',
      'a tol? * rtol?',
      (a, tol, rtol = longerSide(a) * epsilonOf(a)) => {
        const values = singularValues(a.ndim < 2 ? withShape(a, [1, -1]) : a);
        const least = tol ?? node('multiplies', reduced('max', values, { axis: -1, keepdims: true }), rtol);
        return reduced('sum', node('greater', values, least), { axis: -1 }) as Item;
      },
      { tol: limit },
    ),
  });
}

export const linalg = /* @__PURE__ */ makeLinalg();

/** The coefficients of the nearest polynomial, the highest power first. */
export const polyfit = /* @__PURE__ */ routine('np.polyfit', 'a y deg', (x, y, degree) => {
  if (degree < 0) throw badValue('np.polyfit() needs a degree that is not negative.');
  const powers = powersOf(x, degree + 1);
  const scales = vectorNorm(powers, 2, { axis: 0 });
  const [scaled] = leastSquares(apply('divides', powers, scales), y, x.size * Number.EPSILON);
  return apply('divides', scaled, y.ndim > 1 ? withNewAxes(scales, 1) : scales);
});
