import { runInNewContext } from 'node:vm';
import { transformSync } from '@babel/core';
import { parse } from 'acorn';
import { cases, prelude } from '../fixtures/scope-cases';
import { cli, Folder } from '../support/folder';
import { load, lower } from '../support/lower';

const marked = (body) => `'use proto';\n${body}`;

test('a file with no marker comes out untouched', () => {
  const source = 'const o = { proto: { a: 1 } }, proto = (x) => x;\nproto: o.a + proto(o[0]);';
  expect(lower(source)).toBe(transformSync(source, { configFile: false }).code);
});

test('lowering twice changes nothing', () => {
  const once = lower(
    `${prelude} proto: { break proto; } ${cases.map(([, body]) => `(async () => { 'use proto'; ${body} });`).join('\n')}`,
  );
  expect(lower(once)).toBe(once);
});

test.each([
  ['a script', 'a + b;', { sourceType: 'script' }, 'require'],
  ['a .cjs file', 'a + b;', { filename: 'x.cjs' }, 'require'],
  ['a file that uses module.exports', 'module.exports = a + b;', {}, 'require'],
  ['a file with exports', 'export default require("a") + b;', {}, 'import'],
  ['an .mjs file', 'typeof require + b;', { filename: 'x.mjs' }, 'import'],
  ['any other module', 'a + b;', {}, 'import'],
])('%s gets its runtime through the right syntax', (_name, body, options, syntax) => {
  expect(lower(marked(body), options)).toMatch(
    syntax === 'import' ? /^import \{ .* \} from "proto-ops\/lowered"/ : /= require\("proto-ops\/lowered"\)/,
  );
});

test.each([
  'let sum = 0;\nfor (let i = 0; i < 9; i++) sum += i / 3 * 2;',
  'x = a?.[b]?.(c) ?? new D(typeof e, f in g, h instanceof I, void j, delete k[l], `${m}`);',
  '[a[0], {\n  b: c[1] = 2\n}, ...d[2]] = e;',
  'a[0] ||= [b], c.d &&= c.d.next, a[0] ??= b;',
  'x = a === undefined;',
  'require("a");\nimport("b");\nimport.meta.hot.accept();\neval("c");',
  'if (process.env.NODE_ENV !== "production") console.log(1);',
  'jest.mock("a", () => b + c);',
  'vi.hoisted(() => b + c);',
])('what cannot be overloaded is left as it is: %s', (body) => {
  expect(lower(marked(body))).toBe(body);
});

test('the emitted text of one operator', () => {
  expect(lower(`export function add(a, b) { 'use proto'; return a + b; }`)).toMatchSnapshot();
});

test('a loop comes out as short statements, with names that say what they hold', () => {
  const loop = 'let sum = 0; for (let i = 0; i < a.length; i++) sum += a[i] * b[i]; return sum;';
  const [body] = lower(marked(`export function dot(a, b) { ${loop} }`)).match(/export function dot[^]*?\n}/);
  expect(body).toMatchSnapshot();
  expect(Math.max(...body.split('\n').map((line) => line.length))).toBeLessThan(200);
});

test('licences and pragmas stay on top', () => {
  expect(lower(`/** @license MIT */\nimport { proto } from 'proto-ops/macro';\nproto(a + b);`)).toMatch(
    /^\/\*\* @license MIT \*\/\nimport/,
  );
  expect(lower(`// @flow\n'use proto';\na + b;`)).toMatch(/^\/\/ @flow\n\s*import/);
});

test("generated names avoid the user's own", () => {
  const names = '_element, _product, _plus, keys';
  const source = marked(`module.exports = (${names}) => _element[0] * _product[0] + _plus[0] + keys[0];`);
  expect(load(lower(source))([2], [3], [4], [5])).toBe(15);
});

describe.each([
  ['+', (n) => Array(n).fill('o.a').join(' + '), (n) => n],
  ['+ on names', (n) => Array(n).fill('a').join(' + '), (n) => n],
  ['&&', (n) => Array(n).fill('o.a').join(' && '), () => 1],
  ['||', (n) => `${'o.z || '.repeat(n)}7`, () => 7],
  ['===', (n) => Array(n).fill('o.a').join(' === '), () => false],
  ['?:', (n) => `${'o.z ? o.a : '.repeat(n)}7`, () => 7],
  ['calls', (n) => `o${'.m()'.repeat(n)}.a`, () => 1],
  ['subscripts', (n) => `o${"['o']".repeat(n)}.a`, () => 1],
])('a chain of %s', (_name, chain, expected) => {
  const program = (n) => marked(`module.exports = (o, a) => ${chain(n)};`);

  test('grows linearly, and runs at 500 links', () => {
    const [short, long] = [250, 500].map((n) => lower(program(n), { compact: false }));
    expect(long.length / short.length).toBeLessThan(2.1);
    const o = { a: 1, z: 0, m: () => o };
    o.o = o;
    expect(load(long)(o, 1)).toBe(expected(500));
  });
});

test.each([
  (x) => `f(${x})`,
  (x) => `o[${x}]`,
  (x) => `(a && ${x})`,
  (x) => `(a ? ${x} : b)`,
  (x) => `(o[k] += ${x})`,
  (x) => `(o[${x}]++)`,
  (x) => `(a, ${x})`,
  (x) => `(a * ${x})`,
  (x) => `(${x}).m()`,
])('no operand is emitted twice in %p', (wrap) => {
  let expression = 'needle';
  for (let depth = 0; depth < 12; depth++) expression = wrap(expression);
  const names = [];
  parse(lower(marked(`x = ${expression};`)), {
    ecmaVersion: 'latest',
    sourceType: 'module',
    onToken: ({ type, value }) => type.label === 'name' && names.push(value),
  });
  expect(names.filter((name) => name === 'needle')).toHaveLength(1);
});

test("a script's temporaries are not properties of the global object", () => {
  const globals = { require, a: 2, b: 3 };
  expect(runInNewContext(lower("'use proto'; a * b + a;", { sourceType: 'script' }), globals)).toBe(8);
  expect(Object.keys(globals).filter((name) => typeof globals[name] !== 'function')).toEqual(['a', 'b']);
});

test("output: 'size' and code that runs once get plain calls with readable names", () => {
  expect(lower(marked('export const f = (a, b, c) => a + b * c;'), { output: 'size' })).toContain(
    '=> plus(a, multiplies(b, c, 1));',
  );
  expect(lower(marked('x = a + b * c; (() => (y = a[b]))();'))).toMatch(
    /x = plus\(a, multiplies\(b, c, 1\)\);[^]*y = subscript\(a, b\)/,
  );
  expect(
    load(lower(marked('const plus = [2], multiplies = 3; module.exports = plus[0] + plus[0] * multiplies;'))),
  ).toBe(8);
});

test.each([
  ["import('./locale/' + name + '.js');"],
  ["require('./' + folder + '/index.js');"],
  ["new URL('./images/' + name + '.png', import.meta.url);"],
  ['let a = $state(0),\n  b = $state.raw(a);\n$inspect(a).with(log);'],
  ['const props = withDefaults(defineProps(), {});'],
  ["import { useTheme } from './theme';\nuseTheme();\nhooks.useStore();"],
  ["import { Inter } from 'next/font/google';\nInter();"],
  ['if (__DEV__ && import.meta.hot && module.hot) module.hot.accept();'],
])('other compilers still find %s', (body) => {
  expect(lower(marked(body))).toBe(body);
});

test.each(['plugin', 'macro'])('users can name more calls to keep native, through the %s', (route) => {
  const body =
    "import { css as style } from 'a';\nimport * as b from 'b/deep';\nstyle();\nb.make();\nGesture.Pan().onStart(f);";
  const nativeCalls = ['css', 'Gesture.Pan', { from: 'b' }];
  expect(lower(marked(`import 'proto-ops/macro';\n${body}`), { route, nativeCalls })).toBe(body);
  expect(lower(marked('Gesture.Panned();'), { nativeCalls })).toContain('callee(');
});

test.each([
  [{ output: 'fast' }, /Use 'speed' or 'size'/],
  [{ adapters: 'decimal' }, /must be an array/],
  [{ adapters: ['./mine.js'] }, /Import a file of your own/],
  [{ nativeCalls: 'css' }, /must be an array/],
  [{ nativeCalls: [/css/] }, /must be an array/],
])('the option %p is refused', (options, message) => {
  expect(() => lower('', options)).toThrow(message);
});

test('a scope that is too large is refused', () => {
  expect(() => lower(marked(`x = '${'a'.repeat(4_000_000)}';`))).toThrow(/the limit is 4,000,000/);
});

// How far Babel's own walk gets depends on what the engine has optimised, so each case has a stack of a set size.
test.each([4000, 300])('a scope that is too deep is refused, with a stack of %i kB', (size) => {
  const folder = new Folder().write({ 'deep.js': marked(`x = ${Array(2100).fill('a').join(' + ')};`) });
  const { status, stderr } = folder.spawn('node', `--stack-size=${size}`, cli, 'lower', 'deep.js');
  folder.remove();
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^proto-ops: .*nests too deeply/)]);
});

test('only what is in a scope counts toward the size', () => {
  expect(lower(`x = '${'a'.repeat(4_000_000)}';\nproto: { a + b; }`, { compact: true })).toContain('plus(a,b)');
});

test('the guard is taken out, and throws in a file that skipped the build step', () => {
  expect(lower("import 'proto-ops/guard';\nproto: { x = 1; }")).toBe('{\n  x = 1;\n}');
  expect(lower("'use proto'; require('proto-ops/guard');")).toBe('');
  expect(() => require(['proto-ops', 'guard'].join('/'))).toThrow(/proto-ops\/guard.*skipped the build step/);
});

describe('a guard with no marker', () => {
  const guarded = (body) => lower(`import 'proto-ops/guard'; ${body}`);
  let warn;
  beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
  afterEach(() => warn.mockRestore());

  test.each([
    "import { a, b } from './money'; { console.log(a + b); }",
    "import Decimal from 'decimal.js'; console.log(new Decimal(1) + 2);",
    "require('proto-ops/three'); for (const p of points) p.position += step;",
    "import { zeros } from 'proto-ops/array'; const out = zeros(2); out = 1;",
  ])('fails the build in %s', (body) => {
    expect(() => guarded(body)).toThrow(/has no marker.*linter.*'use proto'/);
  });

  test.each([
    'export const add = (a, b) => a + b;',
    "import 'proto-ops/decimal'; import { total } from './till'; console.log('Due: ' + total, 1 + 2, total == null);",
    'const a = 1; { console.log(a + 2); }',
  ])('only warns in %s', (body) => {
    expect(guarded(body)).toBe(lower(body));
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/input\.js: .*has no marker/)]]);
  });

  test('is not taken for one beside a marker', () => {
    guarded("import 'decimal.js'; { a + b; } function f() { 'use proto'; }");
    expect(warn).not.toHaveBeenCalled();
  });
});

test.each(['plugin', 'macro'])('the %s gives each file that needs the runtime its adapters', (route) => {
  const options = { route, adapters: ['decimal', '@scope/operators'] };
  expect(lower(marked("import 'proto-ops/macro'; a + b;"), options)).toMatch(
    /^import .*\nimport "proto-ops\/decimal";\nimport "@scope\/operators";/,
  );
  expect(lower(marked("const { proto } = require('proto-ops/macro'); a + b;"), options)).toMatch(
    /require\("proto-ops\/decimal"\);\nrequire\("@scope/,
  );
  expect(lower('a + b;', options)).toBe('a + b;');
});

test('a marker is still found once a compiler has made CommonJS of its import', () => {
  const source =
    "const macro_1 = require('proto-ops/macro'); module.exports = (0, macro_1.proto)(require('proto-ops').lit(1) + 2);";
  expect(String(load(lower(source)))).toBe('1 + 2');
});

test('a function is taken for a component if it calls a hook, and not for the name of a variable', () => {
  const hasFastPath = (first) =>
    lower(`'use proto'; export function f(a, b) { ${first}; return a * b; }`).includes('typeof');
  expect(['const useStrict = a.useKeys', 'useThing()', 'React.useRef()'].map(hasFastPath)).toEqual([
    true,
    false,
    false,
  ]);
});
