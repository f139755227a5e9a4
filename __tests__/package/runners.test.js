import { readFileSync } from 'node:fs';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball, whileUpgraded } from '../support/install';
import { markedPackage, money } from '../support/money';
import { setUpFiles } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder();
const run = (name, ...args) => folder.run(bin(folder, name), ...args);
const spawn = (name, ...args) => folder.spawn(bin(folder, name), ...args);

const marked = `import { proto } from 'proto-ops/macro';
import { a, b, type Money } from './money';
function twice(m: Money) { 'use proto'; return m * 2; }
let out: Money;
proto: { out = a + b * 2; }
export const all = [proto(a + b), twice(b), out].join();
export function fail(): unknown {
  return [proto(a
    - b)];
}`;
const suite = (
  head = '',
) => `'use proto'; ${head} import assert from 'node:assert'; import { all, fail } from './marked';
  import { a, b } from './money'; import { sum } from './script.js'; import common from './common.cjs';
  it('adds', () => assert.equal([all, a + b, sum, common.twice(b)].join(), '3c,4c,5c,3c,2c,4c'));
  it('maps a stack trace', () => assert.throws(fail, (error: Error) => /marked\\.ts:[89]:/.test(error.stack!)));`;

beforeAll(() => {
  const runners = ['jest', 'ts-jest@29', '@swc/jest', '@swc/core', 'mocha@11', 'bun', 'deno@2'];
  install(folder, tarball, ...runners, 'typescript@5.9');
  folder.write({
    ...setUpFiles(
      'docs/using/setup.md',
      'jest.swc.config.js',
      'jest.ts.config.js',
      'bun-build.mjs',
      'build.mjs',
      'bunfig.toml',
    ),
    'tsconfig.json': tsconfig({
      module: 'commonjs',
      moduleResolution: 'node10',
      esModuleInterop: true,
      allowJs: true,
    }),
    'money.ts': money,
    'marked.ts': marked,
    'main.ts': "import { all } from './marked'; console.log(all);",
    'script.js': "'use proto'; import { a } from './money'; export const sum = a + a;",
    'common.cjs': "'use proto'; exports.twice = (value) => value + value;",
    'sums.test.ts': suite(),
  });
}, 300_000);

test.each(['swc', 'ts'])('Jest runs marked tests through its %s transformer', (kind) => {
  const { status, stderr } = spawn('jest', '--no-cache', '-c', `jest.${kind}.config.js`, 'sums');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/2 passed/)]);
});

test.each(['swc', 'ts'])("Jest's cache is not served to its %s transformer after an upgrade", (kind) => {
  const jest = () => run('jest', '--cacheDirectory', 'cache', '-c', `jest.${kind}.config.js`, 'sums');
  expect(jest()).toBe('');
  return whileUpgraded(folder, () => expect(jest()).toContain('upgraded'));
});

test.each([
  ['jest', '--no-cache', '--transform', '{"\\\\.[cm]?[jt]s$":"@swc/jest"}', 'sums'],
  ['bun', '--config=package.toml', 'run', './main.ts'],
])('%s is loud without our step', (...command) => {
  folder.write({ 'package.toml': '' });
  expect(spawn(...command)).toMatchObject({ status: 1, stderr: expect.stringContaining('skipped the build step') });
});

test('a transformer is found under <rootDir>, is run again when the config changes, and must take our text', () => {
  const config = (name, word) =>
    `module.exports = { globals: { word: '${word}' }, transform: { 'word.test': ['proto-ops/jest', { transformer: '<rootDir>/${name}.cjs' }] } };`;
  const jest = (...parts) =>
    folder.write({ 'word.config.js': config(...parts) }) &&
    spawn('jest', '--verbose', '--cacheDirectory', 'cache', '-c', 'word.config.js', 'word');
  folder.write({
    'word.test.js': "'use proto'; it('WORD', () => void (require('./common.cjs') + 1));",
    'own.cjs': "exports.process = (code, _, { config }) => ({ code: code.replace('WORD', config.globals.word) });",
    'deaf.cjs': "exports.process = (_, file) => ({ code: require('fs').readFileSync(file, 'utf8') });",
  });
  expect(['first', 'second'].map((word) => /✓ (\w+)/.exec(jest('own', word).stderr)?.[1])).toEqual(['first', 'second']);
  expect(jest('deaf', '')).toMatchObject({ status: 1, stderr: expect.stringMatching(/does not use the text/) });
});

test('mocha runs marked tests', () => {
  expect(run('mocha', '--require', 'proto-ops/register', 'sums.test.ts')).toMatch(/2 passing/);
});

describe('Bun', () => {
  test('runs modules and CommonJS, marked or not', () => {
    folder.write({
      'plain.cjs': 'module.exports = { k: 3 };',
      'text.js': 'proto: { a + b; }',
      'sloppy.js': 'exports.k = 4;',
      'scaled.cjs': "const { b } = require('./money'); proto: { exports.scaled = b * require('./plain.cjs').k; }",
      'view.jsx':
        "/** @jsx h */ /** @jsxRuntime classic */ import { a } from './money'; const h = (tag, _, child) => tag + child; export let view; proto: { view = <p>{a + a}</p>; }",
      'mixed.ts': `import './main'; import { scaled } from './scaled.cjs'; import sloppy from './sloppy.js'; import { view } from './view'; import text from './text.js' with { type: 'text' };
        console.log(String(scaled), sloppy.k, view, text);`,
    });
    expect(run('bun', 'run', './mixed.ts')).toBe('3c,4c,5c\n6c 4 p2c proto: { a + b; }\n');
  });

  test('runs a marked dependency', () => {
    const manifest = JSON.parse(readFileSync(folder.file('package.json'), 'utf8'));
    folder.write({
      ...markedPackage,
      'package.json': { ...manifest, devDependencies: { till: '*' } },
      'till.ts': "import { total } from 'till'; console.log(total);",
    });
    expect(run('bun', 'run', './till.ts')).toBe('1 + 2\n');
  });

  test('runs tests', () => {
    folder.write({ 'bun.spec.ts': suite("import { it } from 'bun:test';") });
    expect(spawn('bun', 'test', 'bun.spec')).toMatchObject({ status: 0, stderr: expect.stringMatching(/2 pass/) });
  });

  test('builds, and refuses an excluded file', () => {
    run('bun', 'bun-build.mjs');
    expect(folder.run('node', 'out/bun.js')).toBe('3c,4c,5c\n');
    folder.write({
      'excluding.mjs': readFileSync(folder.file('bun-build.mjs'), 'utf8').replace(
        'protoOps()',
        'protoOps({ exclude: /marked/ })',
      ),
    });
    expect(spawn('bun', 'excluding.mjs')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/marked.ts: a proto marker/),
    });
  });
});

test('Deno refuses the hooks, and runs a bundle', () => {
  folder.write({ 'deno.mjs': "import 'proto-ops/register';" });
  expect(spawn('deno', 'run', '--allow-read', '--allow-env', 'deno.mjs')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Deno ignores the hooks/),
  });
  folder.run('node', 'build.mjs');
  expect(run('deno', 'run', 'out/esbuild.js')).toBe('3c,4c,5c\n');
});
