'use proto';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { transformSync } from 'esbuild';
import { array as lazyArray, toArray } from 'proto-ops/array';
import * as np from 'proto-ops/numpy';
import { root, scratchFolder } from '../support/folder';
import { load, lower } from '../support/lower';
import { expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

const fixture = (name) => readFileSync(join(root, '__tests__/fixtures', name), 'utf8');
const failure = (code, message = /./) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test('random programs agree with NumPy in values, shapes, types and errors', () => {
  expectChecksToPass(runProgram('numpy-programs.cjs', { args: ['__tests__/fixtures/numpy/programs.jsonl'] }), 2400);
});

describe('a program that is ported line for line gives what NumPy gives', () => {
  const source = transformSync(fixture('types/numpy-ports.ts'), { loader: 'ts' }).code;
  const ports = load(transformSync(lower(source), { format: 'cjs' }).code);
  test.each(Object.entries(JSON.parse(fixture('numpy/ports.json'))))('%s', (name, expected) => {
    expect(ports[name]().tolist()).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });
});

test('long arrays, which take SIMD and block copies, give what their short parts give', () => {
  const formulas = [
    (a, b) => a * b - 2 / (b + 3),
    (a, b) => np.where((a > b) | (a < -0.5), a, np.maximum(b, 0.1) ** -1.5),
    (a, b) => np.exp(-a * a) * np.sin(b) + ~(a > 0),
    (a, b) => (a > 0) ^ (b > 0),
    (a, b) => np.abs(a) ** 0.5 + ((b * 100).astype('int16') % 7),
    (a) => np.copy(a),
  ];
  const views = [
    (m) => m[':20, :300'],
    (m) => m['1:21, 2:302'],
    (m) => m[':40:2, ::2'],
    (m) => m[(0, ':300')],
    (m) => m[':20, :1'] + np.zeros(300, m.dtype),
  ];
  const cases = [
    fc.constantFrom(...formulas),
    fc.constantFrom(...views),
    fc.constantFrom(...views),
    fc.constantFrom('float32', 'float64'),
    fc.nat(99),
  ];
  fc.assert(
    fc.property(...cases, (formula, first, second, dtype, seed) => {
      const draws = np.random.default_rng(seed);
      const [a, b] = [first, second].map((view) =>
        np.broadcast_to(view(draws.normal(0, 1, [40, 600]).astype(dtype)), [20, 300]),
      );
      const inParts = np.hstack(np.hsplit(a, 60).map((part, index) => formula(part, np.hsplit(b, 60)[index])));
      const whole = formula(a, b);
      expect([whole.dtype, np.allclose(whole, inParts, 1e-6, 1e-6)]).toEqual([inParts.dtype, true]);
      expect(
        np.allclose(
          np.sum(whole * 1.5, seed % 2),
          np.cumsum(inParts * 1.5, seed % 2, 'float64').take(-1, seed % 2),
          1e-4,
          1e-4,
        ),
      ).toBe(true);
    }),
    seeded(60),
  );
});

test.each(['float32', 'float64', 'int32'])('a stencil in %s reads the elements as they were', (dtype) => {
  const u = (np.arange(40 * 300).reshape(40, 300) ** 2 % 101).astype(dtype);
  const [old, weights] = [u.copy(), np.arange(298, { dtype })];
  u['1:-1, 1:-1'] = u[':-2, 1:-1'] + u['2:, 1:-1'] * weights - u['1:-1, :-2'];
  old['1:-1, 1:-1'] = (old[':-2, 1:-1'] + old['2:, 1:-1'] * weights - old['1:-1, :-2']).copy();
  expect(np.array_equal(u, old)).toBe(true);
});

test('a result is a value, and is computed before anything can change its operands', () => {
  const x = np.array([1, 2]);
  const before = x * 2;
  const clear = () => (x.fill(0), 1);
  expect([(x * 10 + clear()).tolist(), before.tolist()]).toEqual([
    [11, 21],
    [2, 4],
  ]);
  const picked = before[before > 2];
  picked += 1;
  before[[0]]++;
  expect([picked.tolist(), before.tolist()]).toEqual([[5], [3, 4]]);
});

test('an expression needs no array but its result, through subscripts and functions', () => {
  const size = 100_000;
  const [u, rate] = [np.ones(size), 2];
  const allocations = jest.spyOn(Buffer, 'allocUnsafeSlow');
  const result = np.sqrt(u['1:'] * rate + u[':-1'] ** 2) / np.exp(-u['1:']);
  u += u * 2;
  u[':'] = (u - 3).max() + u / 3 + np.sum(u * u);
  expect([allocations.mock.calls, result[0], u[0]]).toEqual([
    [[8 * (size - 1)]],
    expect.closeTo(Math.sqrt(3) * Math.E),
    1 + 9 * size,
  ]);
  allocations.mockRestore();
});

test('an array is a condition only if it has one element', () => {
  const [many, no, yes] = [np.arange(3), np.array([0]), np.array([[2]])];
  for (const use of [
    () => (many > 0 ? 1 : 2),
    () => !many,
    () => many && 1,
    () => many || 1,
    () => [many].filter((one) => one > 0),
  ])
    expect(use).toThrow(failure('object-as-condition', /any\(\) or all\(\)/));
  expect(() => {
    if (many) return;
  }).toThrow(failure('object-as-condition'));
  expect([no ? 1 : 2, yes > 1 ? 1 : 2, !no, no || 3, yes && 4, many == null, many === many]).toEqual([
    2,
    1,
    true,
    3,
    4,
    false,
    true,
  ]);
  expect(() => no && 1).toThrow(failure('object-as-condition'));
});

test('=== compares elements with a number, and is identity otherwise', () => {
  const labels = np.array([0, 1, 1]);
  expect([np.sum(labels === 1), np.sum(1 !== labels * 1), labels === labels.copy(), labels === false]).toEqual([
    2,
    1,
    false,
    false,
  ]);
});

test('arrays iterate, print and compare in tests', () => {
  const m = np.arange(4, { dtype: 'int32' }).reshape(2, 2);
  const [[a], second] = m;
  expect([a, [...second], JSON.stringify(m), 'm: ' + (m[0] > 0)]).toEqual([
    0,
    [2, 3],
    '[[0,1],[2,3]]',
    'm: array([false,  true])',
  ]);
  expect(inspect(m)).toBe('array([[0, 1],\n       [2, 3]], dtype=int32)');
  expect(m + 1).toEqual(
    np.array(
      [
        [1, 2],
        [3, 4],
      ],
      'int32',
    ),
  );
  expect(m + 1).not.toEqual(m);
  expect([...new Float32Array(second)]).toEqual([2, 3]);
});

test.each([
  ['an extra argument', () => np.sqrt([1], 2), 'bad-argument', /at most 1/],
  ['an unknown keyword', () => np.add(1, 2, { out: np.ones(1) }), 'unsupported', /keyword out/],
  ['a keyword given twice', () => np.sum([1], 0, { axis: 0 }), 'bad-argument', /axis twice/],
  ['a missing argument', () => np.roll([1]), 'bad-argument', /shift/],
  ['a type', () => np.zeros(1, 'complex128'), 'unsupported', /complex128/],
  ['a function', () => np.einsum('ii', np.eye(2)), 'unsupported', /np\.einsum.*matmul/],
  ['a module', () => np.ma.masked_less, 'unsupported', /np\.ma/],
  ['a member of a module', () => np.linalg.tensorinv, 'unsupported', /tensorinv of np\.linalg/],
  ['a method', () => np.ones(1).tobytes(), 'unsupported', /tobytes/],
  ['a write to a member', () => (np.ones(1).flat[0] = 1), 'unsupported', /flat/],
  ['text as an element', () => np.array(['1']), 'bad-argument', /"1"/],
  ['ragged lists', () => np.array([[1], [1, 2]]), 'size-mismatch', /ragged/],
  ['an inexact 64-bit integer', () => np.array([2 ** 52], 'int64') * 3, 'bad-argument', /exact/],
  ['an array as a number', () => Math.sqrt(np.ones(2)), 'tree-as-value', /Math/],
  ['a write to a broadcast view', () => (np.broadcast_to([1], [2])[0] = 1), 'bad-argument', /read-only/],
  ['a singular matrix', () => np.linalg.inv(np.ones([2, 2])), 'singular-matrix', /pinv/],
  ["a typed array's set()", () => new Float32Array(2).set(np.ones(2)), 'bad-argument', /a\.data/],
  ['destructuring into elements', (a = np.ones(2)) => ([a[0], a[1]] = [1, 2]), 'bad-argument', /set\(\)/],
])('%s is refused by name', (_, use, code, message) => {
  expect(use).toThrow(failure(code, message));
});

test('a whole mean does not make its integers wrap around', () => {
  const x = np.array([0, 2, 4], 'uint8');
  expect((x - 3).tolist()).toEqual([253, 255, 1]);
  expect(() => x - x.mean()).toThrow(failure('bad-argument', /astype/));
  expect([(x + x.mean()).tolist(), (x.astype('float') - x.mean()).tolist()]).toEqual([
    [2, 4, 6],
    [-2, 0, 2],
  ]);
});

test('a spectrum changes in place, through a view or a mask', () => {
  const spectrum = np.fft.fft([1, 0, 0, 0]);
  const tail = spectrum['2:'];
  tail *= 2;
  expect(tail.real.tolist()).toEqual([2, 2]);
  spectrum[np.arange(4) % 2 == 1] += 10;
  spectrum[0] -= 1;
  expect([spectrum.real.tolist(), (spectrum == 2).tolist()]).toEqual([
    [0, 11, 2, 12],
    [false, false, true, false],
  ]);
});

test('a write that fails leaves the array as it was', () => {
  const a = np.array([1, 2 ** 52], 'int64');
  expect(() => (a *= 4)).toThrow(failure('bad-argument'));
  expect(() => (a[[0, 5]] = 0)).toThrow(failure('index-out-of-range'));
  expect(a.tolist()).toEqual([1, 2 ** 52]);
});

test('decompositions give their matrices back', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }), fc.nat(999), (rows, columns, seed) => {
      const a = np.random.default_rng(seed).integers(-2, 3, [rows, columns]).astype('float64');
      const isOrthogonal = (q) => np.allclose(q.T.dot(q), np.eye(q.length));
      const [[U, S, Vh], { Q, R }] = [np.linalg.svd(a), np.linalg.qr(a, 'complete')];
      const rank = `:${S.size}`;
      const checks = [
        np.allclose((U[(':', rank)] * S).dot(Vh[rank]), a),
        np.allclose(Q.dot(R), a),
        ...[U, Vh, Q].map(isOrthogonal),
      ];
      const square = a[(rank, rank)] + np.eye(S.size) * np.arange(S.size) * 0.1;
      const [values, vectors] = np.linalg.eig(square);
      const scaled = vectors * values;
      for (const part of [np.real, np.imag])
        checks.push(np.allclose(square.dot(part(vectors)), part(scaled), { atol: 1e-6 }));
      expect(checks).not.toContain(false);
    }),
    seeded(150),
  );
});

test.each([
  ['poisson', [40], 40, 40],
  ['binomial', [200, 0.3], 60, 42],
  ['gamma', [0.5, 2], 1, 2],
  ['beta', [2, 2], 0.5, 0.05],
  ['chisquare', [4], 4, 8],
])('draws from %s have its mean and variance', (name, args, mean, variance) => {
  const draws = np.random.default_rng(1)[name](...args, 40_000);
  expect([draws.mean() / mean, draws.var() / variance]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

describe('.npy files', () => {
  const files = fixture('numpy/files.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const good = Buffer.from(files[12][3], 'base64');
  const withHeader = (from, to) => Buffer.from(good.toString('latin1').replace(from, to), 'latin1');

  test.each(files)('%s %j is read, and written back', (dtype, shape, elements, base64) => {
    const bytes = Buffer.from(base64, 'base64');
    const array = np.load(bytes);
    expect(shape.length > 0 ? [array.dtype, array.shape, array.tolist()] : [dtype, [], array]).toEqual([
      dtype,
      shape,
      elements,
    ]);
    const written = Buffer.from(np.to_npy(array));
    if (/^[^>]*False/.test(bytes.toString('latin1', 0, 80))) expect(written).toEqual(bytes);
    expect(np.array_equal(np.load(written), array)).toBe(true);
  });

  test('a file that is cut anywhere, too long or too large is refused', () => {
    const cuts = Array.from(good, (_, length) => good.subarray(0, length));
    for (const bytes of [
      ...cuts,
      Buffer.concat([good, good]),
      withHeader('(2, 3, 2), }     ', '(99999,999999), }'),
      withHeader('(2, 3', '(-2,3'),
    ])
      expect(() => np.load(bytes)).toThrow(failure('bad-file'));
    expect(() => np.load(withHeader("'<f8'", "'<U2'"))).toThrow(failure('unsupported', /<U2/));
  });

  const folder = scratchFolder();
  test('save adds the extension, and leaves no other file', () => {
    np.save(folder.file('weights'), np.eye(2).T);
    expect([readdirSync(folder.path), np.load(folder.file('weights.npy')).tolist()]).toEqual([
      ['weights.npy'],
      [
        [1, 0],
        [0, 1],
      ],
    ]);
  });
});

test('a typed array refuses an expression of proto-ops/array, which it cannot read', () => {
  const doubled = lazyArray([1, 2]) * 2;
  for (const use of [() => new Float32Array(doubled), () => new Float32Array(2).set(doubled)])
    expect(use).toThrow(failure('bad-argument', /toArray/));
  expect([...new Float32Array(toArray(doubled))]).toEqual([2, 4]);
});
