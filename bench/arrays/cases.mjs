// The workloads, in the order that eigen.cpp and numpy-side.py know them by. `a`, `b` and `c` are square, `row` has one
// axis, and `column` is one element wide.
import { exp, log, matmul, max, sin, sum } from 'proto-ops/array';

export function workloads({ out, a, b, c, row, column }) {
  'use proto';
  const target = out;
  const stencil = () => {
    target['1:-1, 1:-1'] = 0.25 * (a[':-2, 1:-1'] + a['2:, 1:-1'] + a['1:-1, :-2'] + a['1:-1, 2:']);
    return target;
  };
  return [
    () => (target = a + b * c),
    () => (target = a > b ? a * 2 : c - b),
    () => (target = (a - row) * column),
    stencil,
    () => sum(a * b),
    () => max(a),
    () => sum(a, { axis: 0 }),
    () => sum(a, { axis: 1 }),
    () => (target = exp(-a * a) * b),
    () => (target = log(a) + b),
    () => (target = sin(a) * b + c),
    () => matmul(a, b),
  ];
}
