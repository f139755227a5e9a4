'use proto';
import { inspect } from 'node:util';
import { deepCopy } from 'proto-ops';
import {
  arange,
  arena,
  argmax,
  argmin,
  array,
  copy,
  dot,
  exp,
  linspace,
  matmul,
  max,
  mean,
  ones,
  sum,
  toArray,
  setDefaultArena,
  setFastMath,
  zeros,
} from 'proto-ops/array';
import { codeOf, errorFrom } from '../support/errors';
import { Folder, root } from '../support/folder';
import { codeGenerationModes, expectChecksToPass, runProgram } from '../support/programs';

const node = (...args) => new Folder(root).run('node', ...args);
const grid = () => arange(6).reshape(2, 3);

afterEach(() => {
  setDefaultArena(null);
  setFastMath(false);
});

test.each(codeGenerationModes)("on %s, random programs give NumPy's answers", (_name, flags) => {
  expectChecksToPass(runProgram('numpy-cases.cjs', { flags, args: ['__tests__/fixtures/numpy/cases.jsonl'] }), 700);
});

test('the fast functions keep to the errors that the docs state', () => {
  const limits = { exp: [1, 1], log: [1, 1], sin: [3, 3], cos: [3, 3], tanh: [4, 2], pow: [1, 1] };
  const errors = JSON.parse(node('__tests__/programs/fast-math.cjs', '30000'));
  expect(Object.keys(errors)).toEqual(Object.keys(limits));
  const isWithinLimits = ([name, pair]) =>
    pair.every((error, index) => Number.isFinite(error) && error <= limits[name][index]);
  expect(Object.entries(errors).filter((entry) => !isWithinLimits(entry))).toEqual([]);
});

test('by default, an arena gives the bits that it gave in 0.1.0', () => {
  const sums = [Float64Array, Float32Array].flatMap((Type) => {
    const a = arena(1 << 16).zeros(1003, Type);
    a.value.set(Array.from(a.value, (_, i) => (1 / (i + 3)) * (i % 3 ? 1 : -1e5)));
    expect(toArray(exp(a))).toEqual(a.value.map(Math.exp));
    return [sum(a), dot(a, a)];
  });
  expect(sums).toEqual([-213090.74020624225, 1824392714.7931252, -213090.7374749207, 1824392621.6636486]);
});

test('makers follow NumPy', () => {
  expect(
    [
      arange(3),
      arange(1, 0, -0.25),
      arange(2, 2),
      linspace(0, 1, 5),
      linspace(2, 3, 1),
      ones([2, 1], Int8Array),
      array([[], []]),
    ].map((made) => made.toList()),
  ).toEqual([[0, 1, 2], [1, 0.75, 0.5, 0.25], [], [0, 0.25, 0.5, 0.75, 1], [2], [[1], [1]], [[], []]]);
  const rows = [
    [1, 2],
    [3, 4],
  ];
  expect([rows.map(array).map(sum), rows.map(array).map(copy).map(mean)]).toEqual([
    [3, 7],
    [1.5, 3.5],
  ]);
});

test('views write through to the storage that was wrapped', () => {
  const data = new Int32Array(6);
  const m = array(data, [2, 3]);
  const column = m.T[2];
  column = [5, 6];
  expect(column.toList()).toEqual([5, 6]);
  m[0][1] = 2;
  m[[1, 0]] += 3;
  m.reshape(-1)['::-4'] += 10;
  expect([[...data], m.at(-1, -1), (m * 2).T.shape, (m * 2)[1][0]]).toEqual([[0, 12, 5, 3, 0, 16], 16, [3, 2], 6]);
  expect(deepCopy(m.T + 1).toList()).toEqual([
    [1, 4],
    [13, 1],
    [6, 17],
  ]);
});

test('a mask takes one value, one for each element, and compound assignment', () => {
  const m = grid();
  m[m > 3] = [40, 50];
  m[m < 2] -= 1;
  m[sum(m, { axis: 1 }) > 10] *= 2;
  expect(m.toList()).toEqual([
    [-1, 0, 2],
    [6, 80, 100],
  ]);
});

test('a copy keeps the class of stored elements, and a copy of a test stays a mask', () => {
  const pixels = array(new Uint8ClampedArray([200, 0, 100]));
  const [brighter, isLit] = [copy(pixels), copy(pixels > 0)];
  brighter += 100;
  pixels[isLit] = 0;
  expect([
    brighter.value,
    brighter[isLit].value,
    brighter['::-1'][isLit['::-1'] && brighter['::-1'] < 255].toList(),
  ]).toEqual([new Uint8ClampedArray([255, 100, 200]), new Uint8ClampedArray([255, 200]), [200]]);
});

test('a text that names one element gives its value', () => {
  const m = grid();
  const first = m['0, 0'];
  m['0, 0'] = m['-1, -1'];
  m['-1, -1'] = first;
  m['0, 1'] += 10;
  expect(array([m[1], m[0] * 1]).toList()).toEqual([
    [3, 4, 0],
    [5, 11, 2],
  ]);
});

describe.each([
  ['plain memory', () => zeros],
  ['an arena', () => arena(1 << 22).zeros],
])('in %s', (_name, allocator) => {
  test('an assignment may overlap its source, however often it is repeated', () => {
    const m = allocator()([200, 200]);
    m = arange(40_000).reshape(200, 200);
    for (let round = 0; round < 101; round++) m = m.T;
    m['1:'] = m[':-1'];
    m -= m[0];
    expect([m.at(0, 7), m.at(1, 7), m.at(199, 7), sum(m)]).toEqual([0, 0, 198, 100 * 198 * 199]);
  });

  test('a loop that has run many times still takes new scalars and other arrays', () => {
    const allocate = allocator();
    const [out, a, b] = [allocate(50_000), allocate(50_000), allocate(50_000)];
    a = 1;
    b = 2;
    const add = (source, k) => (out += source * k);
    for (let k = 1; k <= 100; k++) add(a, k);
    add(b, 1);
    expect([out[0], out[49_999]]).toEqual([5052, 5052]);
  });

  test.each([1, 3, 4, 5, 11])('columns of %i rows are reduced whole', (height) => {
    const m = allocator()([height, 37], Float32Array);
    m = arange(height)[':, None'] * 100 + arange(37);
    expect([sum(m, { axis: 0 }).toList(), max(m['::-1'], { axis: 0 }).toList()]).toEqual([
      Array.from({ length: 37 }, (_, j) => 50 * height * (height - 1) + height * j),
      Array.from({ length: 37 }, (_, j) => 100 * (height - 1) + j),
    ]);
  });
});

test.each([
  [Float64Array, false],
  [Float32Array, false],
  [Float64Array, true],
])('matmul of %p is right across the edges of its blocks (fast: %s)', (Type, isFast) => {
  setFastMath(isFast);
  const filled = (height, width) => copy((arange(height * width).reshape(height, width) % 7) - 3, Type);
  const [a, b] = [filled(261, 517).T, filled(261, 521)];
  const product = matmul(a, b);
  for (const row of [0, 127, 128, 511, 512, 516])
    expect(product[row].toList()).toEqual(sum(a[row][':, None'] * b, { axis: 0 }).toList());
});

test('two SharedArrayBuffers on one memory are seen to overlap', () => {
  const first = new SharedArrayBuffer(40);
  const [whole, again] = [first, structuredClone(first)].map((buffer) => array(new Float64Array(buffer)));
  whole = arange(5);
  whole['1:'] = again[':-1'];
  expect(whole.toList()).toEqual([0, 0, 1, 2, 3]);
});

describe('an arena', () => {
  test('hands out again, as zeros, what it is given back', () => {
    const memory = arena(1024);
    const [a, b] = [memory.ones([8, 8]), memory.ones(64)];
    const row = a[1];
    expect([memory.available, codeOf(() => memory.zeros(1))]).toEqual([0, 'arena-full']);
    memory.free(a);
    expect([sum(memory.zeros(64)), sum(b), codeOf(() => sum(a)), codeOf(() => (row[0] = 1))]).toEqual([
      0,
      64,
      'bad-argument',
      'bad-argument',
    ]);
    memory.reset();
    expect([memory.available, codeOf(() => b[0]), codeOf(() => memory.free(zeros(1)))]).toEqual([
      1024,
      'bad-argument',
      'bad-argument',
    ]);
  });

  test('becomes the home of new arrays, while it has room', () => {
    const memory = setDefaultArena(arena(64));
    const [inside, outside] = [array([[1, 2]]), ones(100)];
    expect([memory.available, sum(inside), sum(outside)]).toEqual([48, 3, 100]);
    setDefaultArena(null);
    zeros(1);
    expect(memory.available).toBe(48);
  });
});

test('an array prints as rows and columns, shortened when large', () => {
  expect(
    [grid() * 10 - 5, arange(4).reshape(2, 1, 2), zeros([0, 2]), grid() + zeros(2)].map((e) => inspect(e)),
  ).toEqual([
    'array([[-5,  5, 15],\n       [25, 35, 45]])',
    'array([[[0, 1]],\n\n       [[2, 3]]])',
    'array([], shape=[0, 2])',
    expect.stringContaining('[2, 3] and [2]'),
  ]);
  expect(inspect(array([1 / 3, 2e-6, NaN]))).toBe('array([0.33333333,       2e-6,        NaN])');
  const lines = inspect(arange(100_000)[':, None'] + zeros(100_000)).split('\n');
  expect([lines.length, lines[3].trim(), lines[6].trim()]).toEqual([
    7,
    '...,',
    '[99999, 99999, 99999, ..., 99999, 99999, 99999]], shape=[100000, 100000])',
  ]);
});

test.each([
  ['size-mismatch', '[2, 3] and [2]', (m) => (m += zeros(2))],
  ['size-mismatch', '[2, 3] cannot be assigned to one of shape [3]', (m) => (m[0] = m)],
  ['size-mismatch', '[3] does not fit an array of shape [2, 3]', (m) => (m[arange(3) > 0] = 1)],
  ['size-mismatch', '[2] and [3]', (m) => (m[m > 3] = [1, 2, 3])],
  ['size-mismatch', '[2, 3] and [2, 3]', (m) => matmul(m, m)],
  ['size-mismatch', '[2, 3] and [2, 3]', (m) => dot(m, m)],
  ['size-mismatch', 'cannot take the shape [4, -1]', (m) => m.reshape(4, -1)],
  ['size-mismatch', 'ragged', () => array([[1, 2], [3]])],
  ['size-mismatch', 'ragged', (m) => (m += [[1, 2, 3], 4])],
  ['size-mismatch', 'ragged', (m) => (m += [1, [2], 3])],
  ['bad-argument', 'one list', (m) => array(m.value, 2, 3)],
  [
    'not-assignable',
    'a copy',
    (m) => {
      const picked = m[m > 1];
      picked += 1;
      return picked;
    },
  ],
  ['bad-argument', 'axis 2 for an array of shape [2, 3]', (m) => sum(m, { axis: 2 })],
  ['bad-argument', 'each axis once', (m) => mean(m, { axis: [1, -1] })],
  ['bad-argument', 'axes', (m) => sum(m, { axes: 0 })],
  ['bad-argument', '{ axis, keepdims }', (m) => sum(m, 0)],
  ['bad-argument', 'one axis', (m) => argmax(m, { axis: [0, 1] })],
  ['bad-argument', 'no elements', (m) => argmin(m[':0'])],
  ['bad-argument', 'is no slice', (m) => m['::0']],
  ['bad-argument', 'must be a test', (m) => m[array([0, 1])]],
  ['index-out-of-range', 'Axis 1', (m) => m.at(0, 3)],
  ['index-out-of-range', 'no axis 2', (m) => m[':, :, :']],
  ['not-assignable', 'a copy', (m) => (m.T.reshape(-1)[0] = 1)],
  ['too-large', '[1000000, 1000000]', () => zeros([1e6, 1e6])],
  ['too-large', 'elements', () => arange(1e18)],
  ['too-large', '[1000000, 1000000]', () => toArray(zeros([1e6, 1]) + zeros(1e6))],
])('bad input %# throws %s, with "%s", and writes nothing', (code, text, action) => {
  const m = grid();
  expect(errorFrom(() => action(m))).toMatchObject({ code, message: expect.stringContaining(text) });
  expect([...m.value]).toEqual([0, 1, 2, 3, 4, 5]);
});
