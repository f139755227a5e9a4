import Decimal from 'decimal.js';
import { compile, defer, defineLifting, defineOperators, lift, op, placeholder } from 'proto-ops';
import { array } from 'proto-ops/array';
import 'proto-ops/decimal';
import * as np from 'proto-ops/numpy';
import { codeOf, errorFrom } from '../../support/errors';
import { load, lower } from '../../support/lower';

const staged = (source, modules) =>
  load(lower(`'use proto staged';\nmodule.exports = ${source};`, { sourceType: 'script' }), modules);
const lifted = (source, modules) => lift(staged(source, modules));
const x = placeholder('x');

test('with plain arguments it is the function, with its receiver', () => {
  const point = { x: 1 };
  const owner = { method: lifted('function (...args) { return [this, ...args]; }') };
  const [receiver, first, second] = owner.method(point, 'text');
  expect([receiver === owner, first === point, second]).toEqual([true, true, 'text']);
});

// Arrays of this length get a generated loop.
describe.each([3, 400])('on arrays of %i elements', (size) => {
  const values = np.arange(size);
  const forEach = (compute) => values.tolist().map(compute);

  test('plain arguments, masks and the receiver reach each call', () => {
    const owner = {
      k: 3,
      f: lifted('function (v, isOdd, unit) { return isOdd === true ? v * this.k : unit.length; }'),
    };
    const isOdd = np.array(forEach((v) => v % 2 === 1));
    expect(owner.f(values, isOdd, 'px').tolist()).toEqual(forEach((v) => (v % 2 ? v * 3 : 2)));
  });

  test('a result object that is reused is read for each element', () => {
    const f = lifted('((out) => (v) => { out.half = v / 2; out.ok[0] = v > 1; return out; })({ half: 0, ok: [0] })');
    const { half, ok } = f(values);
    expect([half.tolist(), ok[0].tolist()]).toEqual([forEach((v) => v / 2), forEach((v) => v > 1)]);
  });

  test('arrays inside arguments are found, and neither they nor their containers change', () => {
    const order = { total: values, items: [2, values] };
    const f = lifted('(o, v) => { o.total += 1; o.items[1] *= 2; return o.total + o.items[0] + o.items[1] + v; }');
    expect(f(order, values).tolist()).toEqual(forEach((v) => 4 * v + 3));
    expect(order).toEqual({ total: np.arange(size), items: [2, np.arange(size)] });
  });

  test.each(['v > 1 ? true : 0', 'v > 1 ? undefined : 0', 'v > 1 ? [1] : [1, 2]', 'v > 1 ? { a: 1 } : { b: 1 }'])(
    'the uneven results of %s are refused',
    (body) => expect(codeOf(() => lifted(`(v) => ${body}`)(values))).toBe('not-stageable'),
  );

  test("the function's own error is thrown as it is", () => {
    expect(() => lifted('(v) => { if (v > 1) throw new RangeError(v); return v; }')(values)).toThrow(
      new RangeError('2'),
    );
  });
});

test('arrays are broadcast, whatever their layout and dtype', () => {
  const f = lifted('(a, b) => a * 100 + b');
  const bytes = np.array(
    [
      [1, 2],
      [3, 4],
    ],
    'uint8',
  ).T;
  expect(f(bytes, np.array([0.5, 7]))).toEqual(
    np.array([
      [100.5, 307],
      [200.5, 407],
    ]),
  );
  expect(f(array([[1], [2]]), array([1, 2, 3]).slice('::-2'))).toEqual(
    array([
      [103, 101],
      [203, 201],
    ]),
  );
  expect(f(np.zeros([0, 2]), 1).shape).toEqual([0, 2]);
  expect(codeOf(() => f(np.zeros(2), np.zeros(3)))).toBe('size-mismatch');
});

test('a lazy array of booleans is a mask', () => {
  const values = array([1, 5, 9]);
  expect(values[op.subscript](lifted('(v) => v > 2')(values))).toEqual(array([5, 9]));
});

test('a decimal keeps its digits, and is never rounded in silence', () => {
  const amount = new Decimal('12345678901234567.89');
  expect(String(lifted('(a) => Math.round(a * 10) / 10 + 0.1')(amount))).toBe('12345678901234568');
  expect(errorFrom(() => lifted('(a) => a.toFixed(2)')(amount)).message).toContain('has more digits');
});

test('a refusal names the line that was running, after a call has returned too', () => {
  const f = lifted('(v) => {\n const twice = (k) => {\n return k * 2; };\n return `${twice(v)}`; }');
  expect(errorFrom(() => f(x)).message).toMatch(/^input\.js:5: Cannot use this value as text/);
});

test('one lifted function can call another, on tracers and on elements', () => {
  const f = lifted("(v) => require('inner')(v % 3) + require('round')(v / 2)", {
    inner: lifted('(v) => v || 7'),
    round: lift(Math.round),
  });
  expect([[-4, 3].map(compile(f(x), [x])), f(np.array([-4, 3])).tolist()]).toEqual([
    [-3, 9],
    [-3, 9],
  ]);
});

test.each([
  ['two kinds of value', () => lifted('(a, b) => a + b')(x, new Decimal(1))],
  ['a function that is not staged', () => lift((v) => (v ? 1 : 2))(x)],
  ['a tree from outside, on the right', () => lifted("(v) => v * require('k')", { k: placeholder('k') })(x)],
  ['a tree from outside, on the left', () => lifted("(v) => require('k') * v", { k: placeholder('k') })(x)],
  ['an array from outside', () => lifted("(v) => v * require('k')", { k: np.ones(2) })(np.ones(2))],
  [
    'a value that has been kept after the call',
    () => {
      const kept = {};
      lifted('(v, to) => { to.value = v; return 1; }')(x, kept);
      return staged('(v) => v + 1')(kept.value);
    },
  ],
])('it refuses %s', (_, attempt) => {
  expect(codeOf(attempt)).toBe('not-stageable');
  // Nothing is left behind.
  expect(String(lifted('(v) => (v > 0 ? v : 0)')(x))).toBe('x > 0 ? x : 0');
});

test('defineLifting can pass a class through, refuse an operation, and be undone', () => {
  class Day {
    constructor(n) {
      this.n = n;
    }
  }
  defineOperators(Day, {
    less: (a, b) => a.n < b,
    plus: (a, b) => new Day(a.n + b),
    minus: (a, b) => new Day(a.n - b),
  });
  const kindOf = lifted("(day) => (typeof day === 'number' ? 1 : 2)");
  const undo = defineLifting(Day, { typeOf: () => 'object' });
  expect(kindOf(new Day(1))).toBe(2);
  undo();
  expect(kindOf(new Day(1))).toBe(1);
  defineLifting(Day, { apply: (operation) => (operation === 'minus' ? undefined : defer) });
  expect(lifted('(day) => day + 1')(new Day(1))).toEqual(new Day(2));
  expect(errorFrom(() => lifted('(day) => day - 1')(new Day(1))).message).toContain('the operator -');
});

test('a direct call recognises the functions of Math under any name', () => {
  const f = staged('((M, { sqrt, max }) => (v) => max(sqrt(v), M.abs(v - 5)))(Math, Math)');
  expect([f(4), f(np.array([1, 9])).tolist(), String(f(x))]).toEqual([2, [4, 4], 'max(sqrt(x), abs(x - 5))']);
});

test('it needs a function', () => {
  expect(codeOf(() => lift(3))).toBe('bad-argument');
});

test('two empty staged functions have the same text, and may be called under a condition', () => {
  const [first, second] = staged('[() => {}, { deeper:\n() => {} }.deeper]');
  expect(String(first)).toBe(String(second));
  expect(String(lifted('(v) => { const skip = () => {}; if (v > 0) skip(); return v; }')(x))).toBe('x');
});

test('a direct call of Math refuses an object with operators that could only become NaN', () => {
  class Query {
    [op.less]() {
      return true;
    }
  }
  const root = staged('(v) => Math.sqrt(v)');
  expect(codeOf(() => root(new Query()))).toBe('not-stageable');
  expect([root(new Decimal(4)), root({})]).toEqual([2, NaN]);
});

test('after an early return, a new object can be written to under another name', () => {
  const f = lifted(
    '(v) => { if (v < 0) return 0; const box = { n: v }, alias = box; if (v > 5) alias.n = 5; return box.n; }',
  );
  expect([-1, 3, 9].map((value) => compile(f(x), [x])(value))).toEqual([0, 3, 5]);
});
