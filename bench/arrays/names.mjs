/** Each workload of cases.mjs, with its kind. */
export const names = [
  ['arithmetic', 'a + b * c'],
  ['arithmetic', 'a > b ? a * 2 : c - b'],
  ['arithmetic', '(a - row) * column'],
  ['arithmetic', 'four slices, averaged'],
  ['reductions', 'sum(a * b)'],
  ['reductions', 'max(a)'],
  ['reductions', 'sum(a, { axis: 0 })'],
  ['reductions', 'sum(a, { axis: 1 })'],
  ['functions', 'exp(-a * a) * b'],
  ['functions', 'log(a) + b'],
  ['functions', 'sin(a) * b + c'],
  ['matmul', 'matmul(a, b)'],
];

/** The side of a square that fits the cache, and of one with 4 million elements. */
export const sidesOf = (kind) => (kind === 'matmul' ? [512] : [128, 2000]);
