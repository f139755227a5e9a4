// The cases for `lift` on the targets that compute in float32, which lifted-shaders.mjs and lifted-tensors.mjs run. Each
// compares a lifted function with the same function on plain numbers.
import assert from 'node:assert/strict';
import { lift } from 'proto-ops';
import { check } from './check.cjs';

const special = [
  -Infinity,
  -27,
  -3,
  -2.5,
  -1,
  -0.5,
  0,
  2 ** -20,
  0.5 - 2 ** -25,
  0.5,
  1,
  1.5,
  2,
  3,
  8,
  10,
  Infinity,
  NaN,
];
const whole = [-1000, -33, -7, -2, -1, 0, 1, 2, 3, 6, 27, 31, 32, 255, 1000];

/** The columns of every pair of the values, as `type`. */
const pairsOf = (values, type = 'float') => [
  { type, values: values.flatMap((x) => values.map(() => x)) },
  { type, values: values.flatMap(() => values) },
];

const withFunctions = (names) => names.split(' ').map((name) => Math[name]);

// prettier-ignore
function functions() {
  'use proto staged';
  const ofEach = (names) => (x) => withFunctions(names).map((f) => f(x));
  return {
    arithmetic: (x, y) => [x + y, x - y, x * y, x / y, -x],
    remainders: (x, y) => [x % y, x % 1, -7 % y, x % Infinity, x % 0, (x * 2 ** 40) % 7],
    powers: (x, y) => [x ** y, x ** 0, x ** 2, x ** 3, x ** -1, x ** 0.5, (-2) ** y, 0 ** y, 2 ** y],
    comparisons: (x, y) => [x < y, x <= y, x > y, x >= y, x === y, x !== y, x < Infinity, x === -Infinity, !x, !(x < y)],
    kinds: (x) => [Number.isNaN(x), Number.isFinite(x), Number.isInteger(x), typeof x === 'number', x || 5, x && 5],
    rounding: ofEach('abs sign floor ceil trunc round fround'),
    exponentials: ofEach('sqrt cbrt exp expm1 log log1p log2 log10'),
    angles: ofEach('sin cos tan asin acos atan'),
    hyperbolas: ofEach('sinh cosh tanh asinh acosh atanh'),
    several: (x, y) => [Math.min(x, y), Math.max(x, y, 1), Math.min(x), Math.hypot(x, y), Math.hypot(x), Math.atan2(x, y)],
    wholeResults: (x) => [Math.floor(Math.log2(x)), Math.ceil(Math.log10(x * 100)), Math.floor(Math.cbrt(x)), Math.floor(3 ** Math.floor(x))],
    constants: (x) => [x > 0 ? Infinity : NaN, NaN, -Infinity, 3, true, x < Number.MAX_VALUE],
    smallest(x, y) { let best = Infinity; for (const value of [x, y]) if (value > 0 && value < best) best = value; return best; },
    truncation: (x, y) => [x | 0, ~~x, x & y, x >> 1],
    bits: (x, y) => [x & y, x | y, x ^ y, ~x, x << y, x >> y, x >>> y, x & -2, 0xdeadbeef ^ x, Math.imul(x, y), (x + 1) & 3],
    quotients: (x, y) => [x / y, x / 4, x * 0.25, x % y, -x, x - y, Math.round(x / 2), (x & 3) / 2],
    logic: (a, b) => [a, a + b, a && b, a || b, !a, a === b, a !== b, a > b, a === 1, a == 1, -a, a ? 2 : 3, a ? b : !b, a & b, typeof a === 'boolean'],
    aliases(x) { const s = { low: x, high: x }; s.high += 1; s.high++; return [s.low, s.high]; },
  };
}

/** `tolerance` is relative, except near 0, where a shader's `sin` and `log` promise only an absolute error. */
function isClose(actual, expected, tolerance) {
  const nearest = Math.fround(expected);
  if (!Number.isFinite(nearest)) return Object.is(actual, nearest);
  return Math.abs(actual - nearest) <= tolerance * Math.max(Math.abs(nearest), 0.1);
}

/**
 * Makes the function that compares `f` on some columns with `f` on each row. `run(lifted, columns)` has to give an array
 * of numbers for each of the function's results.
 */
export const comparer = (run) =>
  async function compare(f, columns, tolerance = 0) {
    const actual = await run((...args) => [lift(f)(...args)].flat(), columns);
    for (const row of columns[0].values.keys()) {
      const args = columns.map(({ values }) => values[row]);
      [f(...args)].flat().forEach((expected, index) => {
        const value = actual[index][row];
        assert.ok(
          isClose(value, Number(expected), tolerance),
          `Result ${index} for ${args} is ${value}, not ${expected}.`,
        );
      });
    }
  };

/** `tolerance` is for the functions that the target only approximates. */
export async function checkOperations(compare, tolerance) {
  const { bits, quotients, logic, ...others } = functions();
  const approximate = ['powers', 'exponentials', 'angles', 'hyperbolas', 'several'];
  for (const [name, f] of Object.entries(others))
    await check(name, () => compare(f, pairsOf(special), approximate.includes(name) ? tolerance : 2e-7));

  const naturals = whole.filter((value) => value >= 0);
  for (const [type, values] of Object.entries({ float: whole, int: whole, uint: naturals })) {
    await check(`bitwise operators on ${type}`, () => compare(bits, pairsOf(values, type)));
    await check(`arithmetic on ${type}`, () => compare(quotients, pairsOf(values, type), 2e-7));
  }
  await check('booleans', () => compare(logic, pairsOf([false, true], 'bool')));
}
