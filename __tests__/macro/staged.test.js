import { Decimal } from 'decimal.js';
import { compile, defineOperators, defineStaging, foldUp, lift, placeholder } from 'proto-ops';
import 'proto-ops/decimal';
import * as np from 'proto-ops/numpy';
import { stagedCases, stagedPrelude } from '../fixtures/staged-cases';
import { load, lower } from '../support/lower';
import { expectChecksToPass, runProgram } from '../support/programs';
import { seeded } from '../support/seeded';

const script = { sourceType: 'script' };
const staged = (body, options) =>
  load(
    lower(`const np = require('proto-ops/numpy'); module.exports = function (x, y) { 'use proto staged';\n${body} };`, {
      ...script,
      ...options,
    }),
  );

describe.each([
  ['plugin', 'speed', []],
  ['macro', 'size', []],
  // With no targets, this compiles to ES5.
  ['plugin', 'speed', ['@babel/preset-env']],
])('through the %s, for %s, with the presets %j', (route, output, presets) => {
  const rows = stagedCases.map(([, body]) => `() => outcomeOf(function (x) { 'use proto staged'; ${body} })`);
  const marker = route === 'macro' ? "const { proto } = require('proto-ops/macro');" : '';
  const runs = load(
    lower(`${marker}${stagedPrelude} module.exports = [${rows}];`, { ...script, route, output, presets }),
  );
  test.each(stagedCases.map(([name, , expected], index) => [name, expected, index]))('%s', (_name, expected, index) => {
    expect(runs[index]()).toBe(expected);
  });
});

test('random functions give on each target what they give on numbers', () => {
  const targets = ['numbers', 'trees', 'classes', 'numpy', 'array'];
  expectChecksToPass(runProgram('staged-twin.mjs', { settings: seeded(25), args: targets }), targets.length);
});

test('a refusal names the file and the line, and leaves nothing behind', async () => {
  const root = staged('if (x < 0)\nthrow new RangeError("negative");\nreturn x ** 0.5;');
  expect(() => root(placeholder('x'))).toThrow(/^input\.js:3: Cannot throw this error/);
  expect(() => root(-1)).toThrow(RangeError);
  const waits = staged('return (async () => { if (x) await 1; return 2; })();');
  await expect(waits(placeholder('x'))).rejects.toHaveProperty('code', 'not-stageable');
  expect([await waits(1), staged('const o = y; o.k = x; return o.k;')(1, {})]).toEqual([2, 1]);
});

test.each([
  'return x ?? y;',
  'x ??= y; return x;',
  'const o = { x }; o.x ??= y; return o.x;',
  'const o = [x]; let i = 0; return (o[i++] ??= y), o[i - 1];',
])('a language says when its values are present: %s', (body) => {
  class Rule {
    constructor(text) {
      this.text = text;
    }
  }
  defineStaging(Rule, {
    choose: (test, yes, no) => new Rule(`${test.text} ? ${yes.text} : ${no.text}`),
    isPresent: ({ text }) => ({ required: true, missing: false })[text] ?? new Rule(`has(${text})`),
  });
  const results = ['a', 'required', 'missing'].map((text) => staged(body)(new Rule(text), new Rule('b')).text);
  expect(results).toEqual(['has(a) ? a : b', 'required', 'b']);
});

test('??= on ordinary values writes only where JavaScript does', () => {
  const body = `const log = [], o = { get a() { log.push('get'); return x; }, set a(v) { log.push('set'); } };
    o.a ??= (log.push('default'), y); return log.join();`;
  expect([0, NaN, null, undefined].map((x) => staged(body)(x, x))).toEqual([
    ...['get', 'get'],
    ...['get,default,set', 'get,default,set'],
  ]);
});

test('?? on columns is a default for NULL, unless it can only be picking an argument', () => {
  expectChecksToPass(runProgram('staged-defaults.mjs', { isMarked: true }), 7);
});

test('a guard still guards, on BigInts', () => {
  const x = placeholder('x');
  const inverse = staged('if (x == 0n) return 0n; const q = 12n / x; return x > 1n ? q * q : q + q;');
  expect([0n, 1n, 4n].map(compile(inverse(x), [x]))).toEqual([0n, 24n, 9n]);
});

test('a function that only computes begins again for a value that turns up in it', () => {
  const sum = staged('let sum = 0; for (let i = 0; i < x.length; i++) { y++; sum += x[i] * y; } return sum;');
  expect([sum([1, 2], 0), String(sum([1, new Decimal('0.1')], 0)), sum(np.array([1, 2]), 0)]).toEqual([5, '1.2', 5]);
});

test('an array that is passed in is not changed, and a function that only computes makes no other', () => {
  const x = np.arange(5000);
  const piecewise = staged('x += 1; const t = np.sqrt(x); if (t > 10 && x !== 200) return t; return Math.min(x, 50);');
  const made = jest.spyOn(Buffer, 'allocUnsafeSlow');
  const result = piecewise(x);
  expect([made.mock.calls.length, x.get(0), ...[0, 70, 199, 399].map((at) => result.get(at))]).toEqual([
    1, 0, 1, 50, 50, 20,
  ]);
  made.mockRestore();
});

test('an array keeps its value when a later statement writes to its operand', () => {
  expect(staged('const t = x * 2; x[0] = 9; return t > 2 ? t : x;')(np.array([1, 2])).tolist()).toEqual([9, 4]);
});

test.each([
  ['returns', (k) => `if (x < ${k}) { if (x > ${k - 3}) return ${k}; }`],
  ['assignments', (k) => `if (x > ${k}) x -= 1; else x += 2;`],
])('200 %s in a row give a tree and code of linear size', (_name, line) => {
  const [half, whole] = [100, 200].map((count) => {
    const body = `${Array.from({ length: count }, (_, k) => line(k)).join('\n')} return x;`;
    const [f, x] = [staged(body), placeholder('x')];
    let nodes = 0;
    foldUp(f(x), () => nodes++);
    expect([compile(f(x), [x])(90), f(np.array([90])).get(0)]).toEqual([f(90), f(90)]);
    return [nodes, lower(`function f(x) { 'use proto staged'; ${body} }`).length];
  });
  expect(Math.max(whole[0] / half[0], whole[1] / half[1])).toBeLessThan(2.1);
});

test.each([
  ['returns', (k) => `case ${k}: return ${k * 2};`],
  ['empty cases', (k) => `case ${k}:`],
])('a switch may have 2,000 %s', (_name, clause) => {
  const f = staged(
    `switch (x) { ${Array.from({ length: 2000 }, (_, k) => clause(k)).join(' ')} return 1; } return -1;`,
  );
  const x = placeholder('x');
  expect([7, 1999, 2000].map(compile(f(x), [x]))).toEqual([f(7), f(1999), -1]);
});

test('a language with statements gets each case of a long switch', () => {
  class Code {}
  const [output, assigned] = [[], new Set()];
  defineOperators(Code, { strictEqualTo: () => new Code(), ifElse: () => new Code() });
  const statements = {
    output: () => output,
    canHold: () => true,
    variable: () => new Code(),
    assign: (_, value) => assigned.add(value),
    branch: () => 'if',
    loop: () => 'while',
    jump: () => 'break',
  };
  const undo = defineStaging(Code, { statements });
  staged(`switch (x) { ${Array.from({ length: 2000 }, (_, k) => `case ${k}: return ${k};`).join(' ')} } return -1;`)(
    new Code(),
  );
  undo();
  expect([...assigned].filter(Number.isInteger)).toHaveLength(2001);
});

test.each([
  'for (let i = 0; i < 300; i++) for (let j = 0; j < 300; j++) if (x < j) break;',
  `const inner = () => { for (let j = 0; j < 300; j++) if (x < j) break; };
    for (let i = 0; i < 300; i++) { if (x < i) break; inner(); }`,
])('the iterations of nested loops are added up: %s', (body) => {
  expect(() => staged(body)(placeholder('x'))).toThrow(/^input\.js:2: This loop has too many iterations/);
});

test('a staged catch lets our errors about the code pass, and gets those about the data', () => {
  const attempt = staged('try { return y(x); } catch { return -1; }');
  const unstaged = (v) => (v < 0 ? 0 : v);
  expect(() => attempt(np.array([-3, 1]), unstaged)).toThrow(expect.objectContaining({ code: 'tree-as-value' }));
  expect([attempt(np.zeros([2, 2]), np.linalg.inv), attempt('{', JSON.parse)]).toEqual([-1, -1]);
});

test('an object that one call has merged and returned can be written to by the next', () => {
  const choose = staged('y.v++; return x ? y : { v: 0 };');
  const scratch = { v: 0 };
  expect([1, 2].map(() => String(choose(placeholder('x'), scratch).v))).toEqual(['x ? 1 : 0', 'x ? 2 : 0']);
});

test('an array takes a staged key in a write, and the check of a key leaves messages as they were', () => {
  expect(staged('const o = { x }; o.x[x > 1] = 0; return x;')(np.array([1, 2])).tolist()).toEqual([1, 0]);
  expect(() => staged('x.all[y]();')({ all: {} }, 'k')).toThrow('x.all[y] is not a function');
});

test('a refusal does not name a class that is internal', () => {
  expect(() => staged('while (x * 2 > 1) x /= 2;')(np.array([4, 8]))).toThrow(
    'its condition is a value of the type NDArray',
  );
  expect(() => lift(staged('while (x > 1) x /= 2;'))(placeholder('x'))).toThrow("the lifted function's arguments");
  expect(() => staged('return [1][x];')(np.array([0]))).toThrow('a value of the type NDArray');
});

test('a late directive is refused by name', () => {
  expect(() => lower("function f() { 'use proto'; f(); 'use proto staged'; }")).toThrow(
    "'use proto staged' marks nothing",
  );
});
