import { domain, evaluate, op } from 'proto-ops';
import { mayMisuseMarker } from '../../macro/scopes/marker-names';
import { errorFrom } from '../support/errors';
import { load, lower } from '../support/lower';

const v = { [op.plus]: () => 'overloaded', toString: () => 'native' };
const commonjs = [['@babel/preset-env', { targets: { node: 'current' } }]];
const importing = "import { proto, native } from 'proto-ops/macro';\n";

describe.each(['plugin', 'macro'])('through the %s', (route) => {
  const run = (source) => load(lower(`const v = require('v');\n${source}`, { route, presets: commonjs }), { v }).result;

  test.each([
    ['an expression', `[proto(v + 1), v + 1]`, ['overloaded', 'native1']],
    ['functions in an expression', `proto((a) => () => a + 1)(v)()`, 'overloaded'],
    ['a block', `(() => { let r; proto: { r = v + 1; } return [r, v + 1]; })()`, ['overloaded', 'native1']],
    ['a block left with break', `(() => { proto: { if (v + 1) break proto; return 0; } return 1; })()`, 1],
    [
      'a labelled loop',
      `(() => { let r = []; proto: for (const k of [1, 2]) { if (k === 1) continue proto; r.push(v + k); } return r; })()`,
      ['overloaded'],
    ],
    [
      'a function and its parameters',
      `(function (a = v + 1) { 'use proto'; return [a, v + 1]; })()`,
      ['overloaded', 'overloaded'],
    ],
    [
      'a method, but not its computed key',
      `Object.entries({ [v + 1]() { 'use proto'; return v + 1; } }).map(([k, f]) => [k, f()])`,
      [['native1', 'overloaded']],
    ],
    ['a loop with two labels', `(() => { proto: outer: for (;;) return v + 1; })()`, 'overloaded'],
    [
      'class fields and static blocks',
      `proto([new (class { a = v + 1; })().a, (class { static { this.b = v + 1; } }).b])`,
      ['overloaded', 'overloaded'],
    ],
    [
      'nothing in native()',
      `proto([native(v + 1), native(() => v + 1)(), native(proto(v + 1))])`,
      ['native1', 'native1', 'overloaded'],
    ],
  ])('a scope covers %s', (_name, expression, expected) => {
    expect(run(`${importing}export const result = ${expression};`)).toEqual(expected);
  });

  test('a directive covers the file', () => {
    const code = lower(`'use proto'; import 'proto-ops/macro'; import v from 'v'; export const result = v + 1;`, {
      route,
      presets: commonjs,
    });
    expect(load(code, { v }).result).toBe('overloaded');
  });

  test('markers are found by binding', () => {
    const source = `import { proto as p } from 'proto-ops/macro';
      const proto = (x) => ['local', x];
      export const result = [p(v + 1), proto(v + 1), ((p) => p(v + 1))(String)];`;
    expect(run(source)).toEqual(['overloaded', ['local', 'native1'], 'native1']);
  });

  test('markers can be required, and imported more than once', () => {
    expect(run(`const { proto: p } = require('proto-ops/macro'); exports.result = p(v + 1);`)).toBe('overloaded');
    expect(run(`import 'proto-ops/macro'; ${importing} export const result = proto(v + 1);`)).toBe('overloaded');
  });

  test('a marked function takes the name of its variable', () => {
    expect(run(`${importing}const add = proto((a) => a + 1); export const result = add.name;`)).toBe('add');
  });

  test.each([
    ['[1].map(proto);', /proto is a build-time marker, not a value/],
    ['const n = native;', /native is a build-time marker, not a value/],
    ['new proto(1);', /not a value/],
    ['proto`x`;', /not a value/],
    ['proto?.(1);', /not a value/],
    ['export { proto };', /not a value/],
    ['x = proto();', /exactly one expression/],
    ['x = proto(a, b);', /exactly one expression/],
    ['x = native(...a);', /exactly one expression/],
    ['proto(() => { a + b; });', /would never run.*proto: \{ … \}/],
    ['proto(function () {});', /would never run/],
    ["'use proto';", /marks nothing here/],
    ['proto: a + b;', /Put this statement in braces/],
    ["import { op } from 'proto-ops/macro';", /only proto and native, not op/],
    ["import p from 'proto-ops/macro';", /not a default export/],
    ["export * from 'proto-ops/macro';", /cannot be re-exported/],
  ])('%s is a build error with a code frame', (statement, message) => {
    const error = errorFrom(() => lower(importing + statement, { route }));
    expect(error.message).toMatch(message);
    expect(error.message).toContain(`> 2 | ${statement}`);
    expect(error.message).toMatch(/\^/);
  });
});

test('the plugin needs no import for labels and directives, and takes a namespace import', () => {
  const run = (source) => load(lower(source, { presets: commonjs }), { v }).result;
  expect(run(`proto: { exports.result = require('v') + 1; }`)).toBe('overloaded');
  expect(run(`import * as m from 'proto-ops/macro'; export const result = m.proto(require('v') + 1);`)).toBe(
    'overloaded',
  );
});

test.each(['proto', 'native'])('%s() at run time names the missing set-up', (name) => {
  const error = errorFrom(() => jest.requireActual('proto-ops/macro')[name](1));
  expect(error.code).toBe('not-compiled');
  expect(error.message).toMatch(/proto-ops\/babel.*proto-ops\/vite.*proto-ops run/);
});

describe('the test on the text that spares the checker a parse', () => {
  test.each([
    importing + 'x = proto;',
    "'use proto';\nf();\n'use proto';",
    "// 'use proto'\nf();\n'use proto';",
    "'use proto';\nproto /* sum */ : a + b;",
    'proto: { a + b; }\nproto: a + b;',
    "import { proto } from 'proto-ops/guard';\nx = proto;",
    "export * from 'proto-ops/guard';",
    "f(require('proto-ops/guard'));",
  ])('passes on %j, which is misuse', (source) => {
    expect(() => lower(source)).toThrow(/marker|marks/);
    expect(mayMisuseMarker(source)).toBe(true);
  });

  test.each([
    "/* A licence. */\n// A comment.\n'use proto';\nconst proto = a + b;",
    "import 'proto-ops/guard';\nproto: { a + b; }\nproto /* all */ :\n  for (;;) a + b;",
  ])('spares %j', (source) => {
    expect(mayMisuseMarker(source)).toBe(false);
  });
});

describe('a marker call beside an operator whose tree may be left unfinished', () => {
  // Lowered code reads a callee early, to learn whether it takes unfinished trees. A marker must not be read like that.
  test.each([
    ['imported', `${importing} export const f = (a) => proto(a * 2 + native(a));`],
    ['in a namespace', "import * as m from 'proto-ops/macro'; export const f = (a) => m.proto(a * 2 + m.native(a));"],
    ['required', "const { proto, native } = require('proto-ops/macro'); exports.f = (a) => proto(a * 2 + native(a));"],
  ])('is not read at run time: %s', (_form, source) => {
    const { terminal } = domain({ name: 'numbers', finish: evaluate });
    expect(load(lower(source, { presets: commonjs })).f(terminal(5))).toBe(15);
  });
});

test('a marker that was required can be called in a staged function', () => {
  const source = `const { native } = require('proto-ops/macro');
    exports.pick = function (condition, a) { 'use proto staged'; if (condition) return native(a); return 1; };`;
  const code = lower(source, { sourceType: 'script' });
  expect(code).not.toMatch(/\bnative\b/);
  expect(load(code).pick(true, 2)).toBe(2);
});
