// A pure staged function has two optimisations: an unstaged fast path, and deferring its arrays until it returns. Neither
// may change what the program can observe.
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { adaptTerminals, defineStaging, domain, Expr, foldUp, generator, op } from 'proto-ops';
import 'proto-ops/decimal';
import * as np from 'proto-ops/numpy';
import { load, lower } from '../support/lower';
import { seeded } from '../support/seeded';

const sourceOf = (outside, body, directive = "'use proto staged';") =>
  `'use strict'; ${outside}; module.exports = function (x, y) { ${directive} ${body} };`;
const lowered = (outside, body) => lower(sourceOf(outside, body), { sourceType: 'script' });
const staged = (outside, body) => load(lowered(outside, body));
// Only the closure for the staged body starts like this.
const hasFastPath = (code) => /\(\(x, y[^)]*\) =>/.test(code);

test.each([
  ['a helper in a loop', 'const half = (v) => v / 2', 'for (let i = 0; i < 3; i++) x = half(x) + y; return x;'],
  [
    'Math under other names',
    'const { sqrt, PI } = Math, abs = Math.abs, k = sqrt(PI)',
    'while (x < 9) x += sqrt(abs(y)) * k; return x;',
  ],
  [
    'an outer table',
    'const rows = [[1, 2], [3, -4]]',
    'for (let i = 0; i < rows.length; i++) x = x * rows[i][0] + rows[i][1]; return x;',
  ],
  [
    'local tables',
    '',
    'const c = [1, 2], o = { sum: 0 }; for (let i = 0; i < 2; i++) { c[i] *= x; o.sum += c[i]; } return o.sum;',
  ],
  ['an outer variable', 'let k = 1; k++', 'for (let i = 0; i < 3; i++) x *= k; return x;'],
  ['an unknown object', 'const unit = JSON.parse(\'{ "size": 2 }\')', 'return x < 0 ? 0 : x * unit.size;'],
  ['an unknown function', 'const twice = ((k) => (v) => v * k)(2)', 'return twice(x) + y;'],
  [
    'a method',
    'const lib = { by: { k: 2, times(v) { return v * this.k; } } }',
    'const a = lib.by.times(x); return lib.by.times(a + y);',
  ],
])('there is a fast path for %s', (_name, outside, body) => {
  const code = lowered(outside, body);
  expect([hasFastPath(code), load(code)(3, 4)]).toEqual([true, load(sourceOf(outside, body, ''))(3, 4)]);
});

test.each([
  ['is passed on', 'Object.defineProperty(table, 0, { get: () => ++reads })'],
  ['has its method called', 'table.__defineGetter__(0, () => ++reads)'],
  ['has an alias', 'const alias = table; Object.defineProperty(alias, 0, { get: () => ++reads })'],
])('an array that %s is not taken for a table', (_name, escape) => {
  const body = 'let sum = 0; for (let i = 0; i < 2; i++) sum += table[0] * y.k; return [String(sum), reads];';
  const f = staged(`let reads = 0; const table = [0]; ${escape}`, body);
  expect(f(0, { k: new Decimal(1) })).toEqual(['3', 2]);
});

test('random functions make each observable read once, wherever a decimal turns up', () => {
  const outside = `const { abs } = Math, table = [1, 2], state = { n: 1 }, log = [];
    let count = 1, next;
    const noted = (name) => (log.push(name), count++, state.n++, next());
    const source = { get method() { log.push('method'); return () => noted('result'); }, get a() { return noted('a'); }, get inner() { log.push('inner'); return source; } };
    const boxed = { valueOf: () => (log.push('valueOf'), 2) };
    globalThis.startRun = (values) => { next = () => values.shift() ?? 1; return log; }`;
  const leaves = [
    'x',
    'a',
    '2',
    'source.a',
    'source.inner.a',
    "source['a']",
    'y.a',
    "noted('call')",
    'count',
    'state.n',
    'table[1]',
    '+boxed',
    'own[0]',
  ];
  const { expression } = fc.letrec((tie) => {
    const join = (count, spell) => fc.tuple(...Array(count).fill(tie('expression'))).map((parts) => spell(...parts));
    return {
      expression: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(...leaves),
        join(2, (a, b) => `(${a} + ${b})`),
        join(3, (a, b, c) => `(${a} > 2 ? ${b} : ${c})`),
        join(1, (a) => `abs(${a})`),
        join(1, (a) => `source.inner.method(${a})`),
        join(1, (a) => `noted(typeof (${a} > 0))`),
      ),
    };
  });
  const forms = [
    (e) => `a += ${e};`,
    (e) => `own[0] += ${e};`,
    (e) => `if (${e} > 3) a = 1;`,
    (e) => `for (let i = 0; i < 2; i++) a += ${e};`,
  ];
  const statement = fc.tuple(fc.constantFrom(...forms), expression).map(([form, value]) => form(value));
  let fastPaths = 0;
  const agrees = (statements, decimalAt) => {
    const body = `let a = 0; const own = [1]; ${statements.join(' ')} return a + own[0];`;
    const code = lowered(outside, body);
    if (hasFastPath(code)) fastPaths++;
    const [expected, actual] = [sourceOf(outside, body, ''), code].map((text) => {
      const f = load(text);
      const values = [1, 2, 3, 4].map((value, at) => (text === code && at === decimalAt ? new Decimal(value) : value));
      const log = globalThis.startRun(values);
      const y = {
        get a() {
          return log.push('y');
        },
      };
      return [Number(f(2, y)), log];
    });
    expect(actual).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(statement, { minLength: 1, maxLength: 3 }), fc.nat(3), agrees), seeded(120));
  delete globalThis.startRun;
  expect(fastPaths).toBeGreaterThan(40);
});

test('a getter that caches an array gets a finished one', () => {
  const base = np.array([1, 2]);
  const model = {
    get weights() {
      return (this.cached ??= np.multiply(base, 2));
    },
  };
  staged('', 'return x > 1 ? x * y.weights : x;')(np.array([1, 2]), model);
  base.set(0, 100);
  expect(model.weights.tolist()).toEqual([2, 4]);
});

test("another class's operator gets a finished array, from an argument or an outer variable", () => {
  class Label {
    [op.right.plus](left) {
      return left.tolist().join();
    }
  }
  const body = 'const doubled = x * 2; return doubled + LABEL;';
  expect(staged('', body.replace('LABEL', 'y'))(np.array([1, 2]), new Label())).toBe('2,4');
  const code = lowered("const label = require('label')", body.replace('LABEL', 'label'));
  expect(load(code, { label: new Label() })(np.array([1, 2]))).toBe('2,4');
});

test('a function of constants, tables and other arrays is still one loop', () => {
  const outside = `const np = require('proto-ops/numpy'), { sqrt } = Math, tariff = { free: 1 }, weights = np.ones(5000);
    function square(v) { 'use proto staged'; return v * v; }`;
  const f = staged(outside, 'if (x <= tariff.free) return 0; const t = sqrt(square(x)); return t * weights;');
  const x = np.arange(5000);
  const made = jest.spyOn(Buffer, 'allocUnsafeSlow');
  const result = f(x);
  expect([made.mock.calls.length, result.get(1), result.get(7)]).toEqual([1, 0, 7]);
  made.mockRestore();
});

test("a user's domain is asked to wait only where no other code can run", () => {
  class Total {
    constructor(n) {
      this.n = n;
    }
  }
  class Sum extends Expr {}
  let [isWaiting, sums] = [false, 0];
  const valueOf = (tree) =>
    foldUp(tree, (node, [a, b]) => (node.tag === 'terminal' ? (node.value.n ?? node.value) : a + b));
  const total = (tree) => (sums++, new Total(valueOf(tree)));
  adaptTerminals(
    Total,
    domain({ name: 'totals', generator: generator(Sum), finish: (tree) => (isWaiting ? tree : total(tree)) }),
  );
  function wait() {
    isWaiting = true;
    return (part) => ((isWaiting = false), part instanceof Sum ? total(part) : part);
  }
  defineStaging(Total, { wait });

  const run = (last, y) => {
    sums = 0;
    return [staged('', `const a = x + x; const b = a + 1; return b + ${last};`)(new Total(1), y).n, sums];
  };
  expect([run('y', new Total(2)), run('y.k', { k: 2 })]).toEqual([
    [5, 1],
    [5, 3],
  ]);
});
