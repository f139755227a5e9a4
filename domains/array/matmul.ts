import { matrixProduct } from '../engine/matmul';
import type { View } from '../engine/view';
import { arrays, stored, type ArrayExpr, type Operand, type Shaped } from './array-expr';
import { materialise } from './execute';
import type { Leaf } from './program';

function viewFor(operand: Operand): View {
  const tree: Leaf = arrays.asExpr(operand);
  return tree.view ?? materialise(tree);
}

type Matrix = Shaped<[number, number]>;

/**
 * The matrix product, as a new array. A vector on the left is a row, and on the right a column. Axes before the last
 * two count stacks of matrices, and broadcast.
 */
export function matmul(a: Matrix, b: Matrix): Matrix;
export function matmul(a: Operand, b: Operand): ArrayExpr;
export function matmul(a: Operand, b: Operand): ArrayExpr {
  return stored(matrixProduct(viewFor(a), viewFor(b)));
}
