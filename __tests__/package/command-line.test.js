import { cli, scratchFolder } from '../support/folder';

const folder = scratchFolder();
const command = (...args) => folder.spawn('node', cli, ...args);
const run = (file) => folder.run('node', cli, 'run', file);

const esm = "import { lit } from 'proto-ops';\nimport { proto } from 'proto-ops/macro';\n";
const cjs = "const { lit } = require('proto-ops');\nconst { proto } = require('proto-ops/macro');\n";
const print = 'console.log(String(proto(lit(1) + 2)));\n';

test.each([
  ['a.js', cjs + print],
  ['b.js', esm + print],
  ['module/c.js', `${esm}await 0;\n${print}`],
  ['d.mjs', esm + print],
  ['e.cjs', `${cjs}if (require.main === module) ${print}`],
  ['f.ts', `${esm}enum E { A }\nawait (E.A as number);\n${print}`],
  ['g.mts', esm + print],
  ['h.cts', esm + print],
  ['i.ts', `${cjs}const k: number = 1;\n${print}`],
  [
    'j.tsx',
    `/** @jsx h */\n${esm}const h = (_: string, props: any) => props.sum;\nconsole.log(String(<p sum={proto(lit(1) + 2)} />));`,
  ],
  ['decorated.ts', `${esm}const same = (c: any) => c;\nexport @same class C {}\n${print}`],
  [
    'types-only.ts',
    `'use proto';\nimport { Expr } from 'proto-ops';\nexport type E = Expr;\nconsole.log(String(require('proto-ops').lit(1) + 2));`,
  ],
  ['jsx.js', `/** @jsx String */\n${esm}void (<p />);\n${print}`],
  [
    'legacy/both.ts',
    `${esm}const d = (): any => () => {};\nexport @d() class C { @d() ['m'](@d() k: 1) {} }\n${print}`,
  ],
  [
    'namespace.ts',
    `${esm}namespace N { export let k: any = 0; export const next = () => proto(k + 2); }\nN.k = lit(1);\nconsole.log(String(N.next()));`,
  ],
  ['bom.mjs', `\uFEFF#!/usr/bin/env node\r\n${(esm + print).replaceAll('\n', '\r\n')}`],
  ['größe 𝑥.ts', `${esm}const 𝑥 = lit(1), größe = 2;\nconsole.log(String(proto(𝑥 + größe)));`],
])('runs %s', (file, source) => {
  folder.write({
    'module/package.json': { type: 'module' },
    'legacy/tsconfig.json': { compilerOptions: { experimentalDecorators: true } },
    [file]: source,
  });
  expect(run(file)).toBe('1 + 2\n');
});

test('lowers what a program imports, in any format', () => {
  const exporting = (k) => `${esm}export const k${k} = proto(lit(${k}) * 2);`;
  folder.write({
    'app/tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
    'app/lib/one.ts': exporting(1),
    'app/lib/two/index.ts': exporting(2),
    'app/lib/three.mjs': exporting(3),
    'app/lib/plain.mjs': "export * from './three.mjs';",
    'app/lib/four.cjs': `${cjs}exports.k4 = proto(lit(4) * 2);`,
    'app/main.ts': `import { k1 } from './lib/one.js'; import { k2 } from '@/two'; import { k3 } from './lib/plain.mjs'; import { k4 } from './lib/four.cjs';
      console.log([k1, k2, k3, k4].join());`,
    'app/main.cjs': `console.log(['./lib/one.js', '@/two', './lib/plain.mjs', './lib/four.cjs'].flatMap((id) => Object.values(require(id))).join());`,
  });
  for (const main of ['app/main.ts', 'app/main.cjs']) expect(run(main)).toBe('1 * 2,2 * 2,3 * 2,4 * 2\n');
});

test('a .cts file gives its exports by name', () => {
  folder.write({
    'named.cts': 'export const größe: number = 1, b = 2;',
    'names.mjs': "import { größe, b } from './named.cts'; console.log(größe + b);",
  });
  expect(run('names.mjs')).toBe('3\n');
});

test('an import assertion is understood', () => {
  folder.write({ 'assertion.mjs': `${esm}import data from './data.json' assert { type: 'json' };\n${print}` });
  folder.write({ 'data.json': '{}' });
  expect(run('assertion.mjs')).toBe('1 + 2\n');
});

test('passes on arguments and the exit code', () => {
  folder.write({ 'args.ts': 'console.log(process.argv.slice(2).join()); process.exitCode = 7;' });
  expect(command('run', 'args.ts', 'a b', '--help')).toEqual({ status: 7, stdout: 'a b,--help\n', stderr: '' });
});

test.each(['trace.mjs', 'trace.cjs', 'trace.ts'])('a stack trace in %s leads to the line and column', (file) => {
  const body = `const v = { [${file.endsWith('.cjs') ? "require('proto-ops')" : "(await import('proto-ops'))"}.op.plus]() { throw new Error('boom'); } };
function add(k) {
  return k * 2
    + (v + k);
}
const o = { add };
for (const k of [1]) o.add(k);`;
  folder.write({ [file]: `'use proto';\n${body}` });
  const places = [...command('run', file).stderr.matchAll(/at .*trace\.\w+:(\d+:\d+)/g)].map((match) => match[1]);
  expect([...new Set(places)].slice(1)).toEqual(['5:10', '8:24']);
});

test('lower prints the lowered file, with its types', () => {
  folder.write({
    'typed.ts': `${esm}export const f = (k: number) => proto(k + 1);`,
    'plain.js': '\uFEFFlet  a =  1 \r\n',
  });
  expect(command('lower', 'typed.ts').stdout).toMatch(/proto-ops\/lowered[^]*\(k: number\)/);
  expect(command('lower', '--source-map', 'typed.ts').stdout).toContain('sourceMappingURL=data:');
  expect(command('lower', 'plain.js').stdout).toBe('\uFEFFlet  a =  1 \r\n');
});

describe.each(['run', 'lower'])('%s reports bad input briefly', (name) => {
  test.each([
    ['missing.js', undefined, /missing\.js: no such file/],
    ['.', undefined, /this is a folder/],
    ['marked-syntax.js', `${esm}const = 1;`, /marked-syntax\.js: Unexpected token \(3:6\)[^]*> 3 \| const = 1;/],
    ['plain-syntax.js', 'let a;\nconst = 1;', /plain-syntax\.js: .*\(2:6\)[^]*> 2 \| const = 1;/],
    ['plain-syntax.ts', 'let a: = 1;', /plain-syntax\.ts: .*\(1:7\)/],
    ['misuse.ts', `${esm}[1].map(proto);`, /not a value[^]*> 3 \|/],
    ['utf16.js', Buffer.from(`\uFEFF${esm}${print}`, 'utf16le'), /encoded as UTF-16\. Save it as UTF-8/],
    ['utf16be.js', Buffer.from(esm + print, 'utf16le').swap16(), /encoded as UTF-16/],
    ['latin1.js', Buffer.from(`${esm}'é';`, 'latin1'), /latin1\.js:3: .*not valid UTF-8/],
  ])('%s', (file, source, message) => {
    if (source) folder.write({ [file]: source });
    const { status, stdout, stderr } = command(name, file);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});

test('a fault in an imported file is reported as briefly', () => {
  folder.write({ 'outer.mjs': "import './inner.ts';", 'inner.ts': 'let a: = 1;', 'lost.mjs': "import './nowhere';" });
  for (const [file, message] of [
    ['outer.mjs', /^proto-ops: .*inner\.ts/],
    ['lost.mjs', /^proto-ops: Cannot find module .*nowhere/],
  ]) {
    expect(command('run', file)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  }
});

test.each([[[]], [['frobnicate']], [['run']], [['lower', 'a', 'b']]])('%j prints the usage', (args) => {
  expect(command(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') });
});

test('an import cycle may call a marked function before its module has run', () => {
  folder.write({
    'cycle/a.mjs': `'use proto';\nimport { lit } from 'proto-ops';\nimport './b.mjs';\nexport function add(xs) { for (const x of xs) return String(lit(x) + xs[1]); }`,
    'cycle/b.mjs': "import { add } from './a.mjs'; console.log(add([1, 2]));",
  });
  expect(run('cycle/a.mjs')).toBe('1 + 2\n');
});
