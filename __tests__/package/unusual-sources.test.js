import { cli, scratchFolder } from '../support/folder';
import { money } from '../support/money';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder().linkPackages().write({ 'money.ts': money });
const run = (file) => folder.spawn('node', cli, 'run', file);
const printed = (stdout) => ({ status: 0, stdout: `${stdout}\n`, stderr: '' });
const sum = "import { a, b } from '../money'; proto: { console.log(String(a + b)); }";

describe('run', () => {
  test.each(['function Foo() {}', 'export const Foo = 1;', 'let [Foo] = [1];'])(
    'an imported type may share its name with %s',
    (value) => {
      folder.write({
        'names/foo.ts': 'export interface Foo {}',
        'names/main.ts': `import { Foo } from './foo'; ${value} ${sum}`,
      });
      expect(run('names/main.ts')).toEqual(printed('3c'));
    },
  );

  test('decorators get their metadata, in marked files and others', () => {
    const decorated = (name) =>
      `const seen = (...parts: unknown[]) => {}; export class ${name} { @seen price!: Date; }`;
    folder.write({
      'meta/tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true }),
      'meta/reflect.ts':
        'Object.assign(Reflect, { metadata: (key: string, type: Function) => () => console.log(key, type.name) });',
      'meta/other.ts': decorated('Other'),
      'meta/main.ts': `import './reflect'; import './other'; ${decorated('Main')} ${sum}`,
    });
    expect(run('meta/main.ts')).toEqual(printed('design:type Date\ndesign:type Date\n3c'));
  });

  test('a marked .js file follows jsxImportSource', () => {
    folder.write({
      'jsx/tsconfig.json': tsconfig({ jsx: 'react-jsx', jsxImportSource: 'own' }),
      'jsx/node_modules/own/jsx-runtime.js': 'exports.jsx = (tag, { children }) => tag + children;',
      'jsx/main.js': "const { a } = require('../money'); proto: { console.log(<p>{a + a}</p>); }",
    });
    expect(run('jsx/main.js')).toEqual(printed('p2c'));
  });

  test.each(['mts', 'cts'])('a .%s file finds k.ts through the imports of package.json', (extension) => {
    folder.write({
      'hash/package.json': { imports: { '#lib/*': './lib/*' } },
      'hash/lib/k.ts': 'export const k: number = 7;',
      [`hash/main.${extension}`]: "import { k } from '#lib/k.js'; console.log(k);",
    });
    expect(run(`hash/main.${extension}`)).toEqual(printed('7'));
  });

  test('a required ES module keeps import.meta.resolve, its strictness and its module.exports export', () => {
    folder.write({
      'required/module.mjs': `${sum} const all = [import.meta.resolve('./x') === new URL('x', import.meta.url).href, import.meta.resolve('proto-ops').endsWith('.mjs'), (function () { return this; })()];
        export { all as 'module.exports' };`,
      'required/main.cjs': "console.log(require('./module.mjs'));",
    });
    expect(run('required/main.cjs')).toEqual(printed('3c\n[ true, true, undefined ]'));
  });

  test.each(['', 'await new Promise((go) => setTimeout(go, 1));'])('a closed pipe is no crash %s', (pause) => {
    folder.write({ 'long.mjs': `for (let i = 0; i < 50_000; i++) { console.log(i); ${pause} }` });
    expect(folder.spawn('bash', '-o', 'pipefail', '-c', `node "${cli}" run long.mjs | head -1`)).toEqual(printed('0'));
  });
});

test('Flow is left alone or lowered, and keeps its types', () => {
  const unmarked = 'const info: {| proto: { version: number } |} = { proto: { version: 1 } };';
  folder.write({
    'flow.mjs': `import protoOps from 'proto-ops/rollup';
      const lower = (code) => protoOps().transform.handler.call({}, code, '/a.js')?.code;
      console.log(JSON.stringify([lower(${JSON.stringify(unmarked)}), lower("// @flow\\n'use proto'; export const f = (a: ?T, b: T) => g<T>(a + b);")]));`,
  });
  expect(JSON.parse(folder.run('node', 'flow.mjs'))).toEqual([
    null,
    expect.stringMatching(/proto-ops\/lowered[^]*\(a: \?T, b: T\)/),
  ]);
});

test("the esbuild plugin follows the user's loaders and import attributes", () => {
  const text = 'proto: { a + b; }';
  folder.write({
    'es/text.js': text,
    'es/snippet.txt.js': text,
    'es/main.js': `import text from './text.js' with { type: 'text' }; import snippet from './snippet.txt.js'; import { a } from '../money';
      const h = (tag, _, child) => tag + child;
      proto: { console.log(<p>{a + a}</p>, text, snippet); }`,
    'es/build.cjs':
      "require('esbuild').build({ entryPoints: ['es/main.js'], outfile: 'es/out.js', bundle: true, jsxFactory: 'h', loader: { '.js': 'jsx', '.txt.js': 'text' }, plugins: [require('proto-ops/esbuild')()] });",
  });
  folder.run('node', 'es/build.cjs');
  expect(folder.run('node', 'es/out.js')).toBe(`p2c ${text} ${text}\n`);
});

test('a script that declares its own Array can load the runtime', () => {
  const script = "const { $plus } = require('proto-ops/lowered'); let Array; console.log($plus(1, 2));";
  expect(folder.spawn('node', '-e', script)).toEqual(printed('3'));
});
