'use proto';
import { lit, makeExpr, terminal } from 'proto-ops';
import * as maths from 'proto-ops/array';
import { arena, array, dot, max, min, sum, toArray, zeros } from 'proto-ops/array';
import { codeOf, errorFrom } from '../support/errors';

const elements = (expression) => [...toArray(expression)];

test('hypot takes any number of operands, as Math.hypot does', () => {
  const { array, hypot, toArray } = require('proto-ops/array');
  const [a, b] = [array([1, -3]), array([2, 4])];
  expect([hypot(a), hypot(a, b, b), hypot(a, b, 12, 0)].map((e) => [...toArray(e)])).toEqual([
    [1, 3],
    [3, Math.hypot(3, 4, 4)],
    [Math.hypot(1, 2, 12, 0), 13],
  ]);
});

test('assignment writes into the storage that was wrapped', () => {
  const data = [0, 0, 0];
  const [out, a] = [array(data), array(new Int16Array([1, 2, 3]))];
  out = a + 10 * a;
  out -= new Float64Array([1, 1, 1]);
  out[0] += 5;
  expect([data, Object.is(out.value, data), out.length, (out * a).length, (out * a)[2]]).toEqual([
    [15, 21, 32],
    true,
    3,
    3,
    96,
  ]);
  out = true;
  expect(data).toEqual([1, 1, 1]);
});

test('in a variable, an array changes in place and an expression grows', () => {
  let stored = array([1, 2]);
  let expression = stored * 2;
  stored += 1;
  expression += 1;
  expect([stored.value, elements(expression)]).toEqual([
    [2, 3],
    [5, 7],
  ]);
});

test('a repeated assignment notices new scalars, storage and shapes', () => {
  const [out, a, k] = [zeros(2), array(new Float64Array([2, 3])), terminal(2)];
  const results = [];
  const run = (expression) => {
    out = expression;
    results.push([...out.value]);
  };
  for (const exponent of [2, 3, 2]) run(a ** exponent);
  run(a * a);
  run(a * array(new Float64Array([5, 5])));
  run(a * k);
  k.value = [1, 0];
  run(a * k);
  a.value = new Uint8Array([1, 4]);
  run(a * a);
  expect(results).toEqual([
    [4, 9],
    [8, 27],
    [4, 9],
    [4, 9],
    [10, 15],
    [4, 6],
    [2, 0],
    [1, 16],
  ]);
});

test.each(Object.keys(maths).filter((name) => name in Math))('%s is that of Math', (name) => {
  const inputs = [-1.5, -0, 0.25, 2.5, NaN];
  const rest = Math[name].length === 2 ? [0.5] : [];
  expect(elements(maths[name](array(inputs), ...rest))).toEqual(inputs.map((x) => Math[name](x, ...rest)));
});

test('tests give 1 or 0, and integers convert only when stored', () => {
  const a = array(new Int32Array([-7, 0, 7]));
  const [bytes, clamped] = [zeros(3, Uint8Array), zeros(3, Uint8ClampedArray)];
  bytes = (a / 2) * 100;
  clamped = a * 100;
  expect([elements(a > 0 === 1), elements(!a), elements((a >> 1) | 8), [...bytes.value], [...clamped.value]]).toEqual([
    [0, 0, 1],
    [0, 1, 0],
    [-4, 8, 11],
    [162, 0, 94],
    [0, 0, 255],
  ]);
});

test('single precision rounds after each operation', () => {
  const [big, one] = [array(new Float32Array([2 ** 24])), array(new Float64Array([1]))];
  expect([toArray(big + 1 + 1), (big + 1 + 1)[0], toArray(big + one + 1)]).toEqual([
    new Float32Array([2 ** 24]),
    2 ** 24,
    new Float64Array([2 ** 24 + 2]),
  ]);
});

describe.each([
  ['plain memory', () => zeros],
  ['an arena', () => arena(1 << 16).zeros],
])('in %s', (_name, allocator) => {
  const filled = (allocate, length, element) => {
    const made = allocate(length);
    made.value.set(Array.from({ length }, (_, index) => element(index)));
    return made;
  };

  test.each([0, 1, 7, 8, 9, 33])('%i elements are all written, and no more', (length) => {
    const allocate = allocator();
    const [whole, a] = [allocate(length + 2), filled(allocate, length, (index) => index + 1)];
    const out = array(whole.value.subarray(1, -1));
    for (let round = 0; round < 2; round++) {
      out = -a;
      expect([out.length, ...whole.value]).toEqual([length, 0, ...a.value.map((x) => -x), 0]);
      expect([sum(a), dot(a, 2), min(a), max(a)]).toEqual([
        (length * (length + 1)) / 2,
        length * (length + 1),
        length ? 1 : Infinity,
        length || -Infinity,
      ]);
    }
  });

  test('lengths that differ throw before anything is written', () => {
    const allocate = allocator();
    const [out, a, short] = [allocate(16), filled(allocate, 16, () => 1), allocate(15)];
    const add = (other) => (out = a + other);
    add(filled(allocate, 16, () => 1));
    expect(errorFrom(() => add(short))).toMatchObject({
      code: 'size-mismatch',
      message: expect.stringContaining('16 and 15'),
    });
    expect([sum(out), ...[() => dot(a, short), () => toArray(a + short), () => (a + short)[0]].map(codeOf)]).toEqual([
      32,
      'size-mismatch',
      'size-mismatch',
      'size-mismatch',
    ]);
  });

  test.each([0, 1, 2])('a target that overlaps its source at offset %i gets the right side first', (start) => {
    const { value } = filled(allocator(), 42, (index) => index);
    const out = array(value.subarray(start, start + 40));
    const double = (source) => (out = source * 2);
    double(array(out.value));
    const expected = [...value.subarray(1, 41)].map((x) => x * 2);
    double(array(value.subarray(1, 41)));
    expect([...out.value]).toEqual(expected);
  });

  test('min and max keep NaN and the sign of zero', () => {
    const a = filled(allocator(), 32, (index) => (index === 5 ? -0 : 0));
    expect([min(a), max(a), max(-a), min(a / a), sum(a)]).toEqual([-0, 0, 0, NaN, 0]);
  });
});

test('an arena runs WebAssembly, and only for its own arrays', () => {
  const { Instance } = WebAssembly;
  const instantiate = jest.spyOn(WebAssembly, 'Instance').mockImplementation((...args) => new Instance(...args));
  const [first, second] = [arena(1024), arena(1024)];
  const [a, b] = [first.zeros(16), second.zeros(16)];
  a = b + 1;
  expect(instantiate).toHaveBeenCalledTimes(0);
  a = a + 1;
  expect([sum(a), instantiate.mock.calls.length]).toEqual([32, 2]);
  instantiate.mockRestore();
});

test('a full arena says so, and stays usable', () => {
  const memory = arena(100);
  memory.zeros(10);
  expect(errorFrom(() => memory.zeros(3))).toMatchObject({
    code: 'arena-full',
    message: expect.stringContaining('24 bytes, and 20 of 100'),
  });
  expect(memory.zeros(5, Float32Array).length).toBe(5);
});

test('very deep and much-shared expressions work', () => {
  const a = array([1, 2]);
  const grow = (count, step) => Array.from({ length: count }).reduce(step, a);
  expect([elements(grow(100_000, (e) => e + 1)), sum(grow(50, (e) => e + e))]).toEqual([
    [100_001, 100_002],
    3 * 2 ** 50,
  ]);
});

test.each([
  ['bad-argument', (a) => (a += '1); process.exit(1); (')],
  ['bad-argument', (a) => (a += undefined)],
  ['bad-argument', () => array(new BigInt64Array(1))],
  ['bad-argument', () => array([1, '2'])],
  ['bad-argument', () => zeros(-1)],
  ['bad-argument', () => zeros(1, Array)],
  ['bad-argument', () => arena(NaN)],
  ['bad-argument', () => sum(5)],
  ['grammar-mismatch', (a) => a(1)],
  ['unknown-tag', (a) => (a += makeExpr('constructor', lit(1)))],
  ['not-assignable', (a) => ((a + 1)[0] = 1)],
  ['index-out-of-range', (a) => a[2]],
  ['index-out-of-range', (a) => (a[0.5] = 1)],
])('misuse %# throws %s', (code, action) => {
  const a = array([1, 2]);
  expect([codeOf(() => action(a)), a.value]).toEqual([code, [1, 2]]);
});

test('a short assignment that has been repeated often still follows its numbers, its arrays and their storage', () => {
  const [a, b, other, out] = [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
    [0, 0, 0],
  ].map((list) => array(Float64Array.from(list)));
  const run = (k, second) => {
    out = a * k + second;
    return [...out.value];
  };
  for (let round = 0; round < 6000; round++) run(2, b);
  expect([run(3, b), run(2, other)]).toEqual([
    [7, 11, 15],
    [9, 12, 15],
  ]);
  b.value = Float64Array.of(0, 0, 0);
  expect(run(2, b)).toEqual([2, 4, 6]);
  for (let round = 0; round < 6000; round++) out[':'] = out['::-1'];
  expect([...out.value]).toEqual([2, 4, 6]);
});
