import { readFileSync } from 'node:fs';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { money } from '../support/money';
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
const suite = (head = '') => `${head} import assert from 'node:assert'; import { all, fail } from './marked';
  it('adds', () => assert.equal(all, '3c,4c,5c'));
  it('maps a stack trace', () => assert.throws(fail, (error: Error) => /marked\\.ts:[89]:/.test(error.stack!)));`;

beforeAll(() => {
  const runners = ['jest', 'ts-jest@29', '@swc/jest', '@swc/core', 'mocha@11', 'bun', 'deno@2'];
  install(folder, tarball, ...runners, 'tsdown@0.21', 'typescript@5.9', 'decimal.js');
  folder.write({
    ...setUpFiles(
      'docs/setup.md',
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
      isolatedModules: true,
    }),
    'money.ts': money,
    'marked.ts': marked,
    'main.ts': "import { all } from './marked'; console.log(all);",
    'sums.test.ts': suite(),
  });
}, 300_000);

test.each(['swc', 'ts'])('Jest runs marked tests through its %s transformer', (kind) => {
  const { status, stderr } = spawn('jest', '--no-cache', '-c', `jest.${kind}.config.js`, 'sums');
  expect([status, stderr]).toEqual([0, expect.stringMatching(/2 passed/)]);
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

test('a library is published lowered, with the right declarations', () => {
  folder.write({
    'library/tsdown.config.mjs': setUpFiles('docs/setup.md', 'tsdown.config.mjs')['tsdown.config.mjs'],
    'library/package.json': { name: 'library', type: 'module', dependencies: { 'proto-ops': '*', 'decimal.js': '*' } },
    'library/tsconfig.json': tsconfig({}, { include: ['src'] }),
    'library/src/index.ts':
      "'use proto';\nimport Decimal from 'decimal.js';\nimport 'proto-ops/decimal';\nexport const triple = (price: Decimal) => price * 3;\nexport const sample = triple(new Decimal('0.1'));",
  });
  const inLibrary = (line) =>
    folder.spawn('sh', '-c', `cd library && PATH="$PWD/../node_modules/.bin:$PATH" && ${line}`);
  const { stdout, stderr } = inLibrary('tsdown --dts');
  expect(stdout + stderr).toMatch(/proto-ops check --emitDeclarationOnly/);
  expect(inLibrary('tsdown && proto-ops check --emitDeclarationOnly --rootDir src --outDir dist')).toMatchObject({
    status: 0,
  });
  expect(readFileSync(folder.file('library/dist/index.d.ts'), 'utf8')).toMatch('triple: (price: Decimal) => Decimal;');
  expect(
    folder.run('node', '-e', "import('./library/dist/index.js').then(({ sample }) => console.log(String(sample)))"),
  ).toBe('0.3\n');
});
