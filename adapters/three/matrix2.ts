// The operators of Matrix2, which has no arithmetic of its own in three.js.
import { defer } from '../../runtime/index';
import { copyOf, isInstance, newOfBaseClass } from './classes';

interface Matrix2 {
  /** The first column, and then the second. */
  readonly elements: readonly [number, number, number, number];
}

const isMatrix2 = (value: unknown): value is Matrix2 => isInstance('Matrix2', value);

/** A Matrix2 has no `copy` either, so its class is found by `identity`. */
const matrixLike = (original: Matrix2, elements: readonly number[]): unknown =>
  newOfBaseClass(original, 'identity').fromArray(elements);

function scaled(matrix: Matrix2, factor: number): unknown {
  const elements = matrix.elements.map((element) => element * factor);
  return matrixLike(matrix, elements);
}

/** The product of the matrix and the column (x, y). */
function transform({ elements }: Matrix2, x: number, y: number): number[] {
  const [m11, m21, m12, m22] = elements;
  return [m11 * x + m12 * y, m21 * x + m22 * y];
}

function multiplies(a: unknown, b: unknown): unknown {
  if (!isMatrix2(a)) return typeof a === 'number' && isMatrix2(b) ? scaled(b, a) : defer;
  if (typeof b === 'number') return scaled(a, b);
  if (isInstance('Vector2', b)) {
    const [x, y] = b.toArray() as [number, number];
    return copyOf(b).fromArray(transform(a, x, y));
  }
  if (!isMatrix2(b)) return defer;
  const [b11, b21, b12, b22] = b.elements;
  return matrixLike(a, [...transform(a, b11, b21), ...transform(a, b12, b22)]);
}

function equalTo(a: unknown, b: unknown): unknown {
  if (!isMatrix2(a) || !isMatrix2(b)) return defer;
  return a.elements.every((element, index) => element === b.elements[index]);
}

export const matrix2Operators = { multiplies, equalTo };
