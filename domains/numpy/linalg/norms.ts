import { axesOf, withAxesMoved, withShape, type Axes } from '../core/axes';
import { isComplex } from '../core/complex';
import { isFloat } from '../core/dtypes';
import { badValue, shown } from '../core/errors';
import { applicationOf, apply, arrayOf, node } from '../core/expressions';
import type { NDArray } from '../core/ndarray';
import type { Kind } from '../core/parameters';
import { reduced, type Reduction } from '../core/reductions';
import { singularFactors } from './decompositions';
import { forEachMatrix } from './stacks';

export type Order = number | 'fro' | 'nuc' | null;

export const order: Kind<Order, Order> = (given, where) => {
  if (typeof given === 'number' || given === 'fro' || given === 'nuc' || given === null) return given;
  throw badValue(`${where} needs a number, 'fro' or 'nuc', but got ${shown(given)}.`);
};

export const singularValues = (a: NDArray): NDArray => forEachMatrix([a], (matrix) => [singularFactors(matrix)[1]])[0];

export function vectorNorm(x: unknown, ord: Order | undefined, along: Reduction): NDArray {
  if (typeof ord === 'string') throw badValue(`A vector has no '${ord}' norm.`);
  const real = isComplex(x) ? node('hypot', ...x.parts) : isFloat(applicationOf(x).dtype) ? x : node('float64', x);
  const power = ord ?? 2;
  if (power === 2) return apply('sqrt', reduced('sum', node('square', real), along));
  if (Math.abs(power) === Infinity) return reduced(power > 0 ? 'max' : 'min', node('abs', real), along);
  if (power === 0) return reduced('sum', node('abs', node('sign', real)), along);
  return apply('power', reduced('sum', node('power', node('abs', real), power), along), 1 / power);
}

export function matrixNorm(x: NDArray, ord: Order | undefined, axis: Axes, keepdims = false): NDArray {
  if (ord == null || ord === 'fro') return vectorNorm(x, 2, { axis, keepdims });
  const axes = axesOf(x.shape, axis);
  const matrices = withAxesMoved(x, axes, [x.ndim - 2, x.ndim - 1]);
  const kind = ord === 'nuc' ? 2 : Math.abs(ord);
  if (![1, 2, Infinity].includes(kind)) throw badValue(`A matrix has no norm of the order ${ord}.`);
  const parts = kind === 2 ? singularValues(matrices) : vectorNorm(matrices, 1, { axis: kind === 1 ? -2 : -1 });
  const result = reduced(ord === 'nuc' ? 'sum' : ord > 0 ? 'max' : 'min', parts, { axis: -1 });
  return keepdims
    ? withShape(
        result,
        x.shape.map((length, one) => (axes.includes(one) ? 1 : length)),
      )
    : result;
}

export function normOf(
  x: unknown,
  ord: Order | undefined,
  axis: Axes | null | undefined,
  keepdims: boolean | undefined,
): NDArray {
  if (ord == null && [axis].flat().length <= 2) return vectorNorm(x, 2, { axis, keepdims });
  const array = isComplex(x) && x.ndim === 1 ? apply('hypot', ...x.parts) : arrayOf(x);
  const axes = axesOf(array.shape, axis);
  if (axes.length === 1) return vectorNorm(array, ord, { axis, keepdims });
  if (axes.length === 2) return matrixNorm(array, ord, axes, keepdims);
  throw badValue('A norm of some order is taken along one axis or two.');
}
