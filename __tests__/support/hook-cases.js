// Programs that test `proto-ops/register`. Each case has a name, its files and what it must print, and may also have
// the arguments for Node, if those are not the usual ones.
const sum = "String(require('proto-ops').lit(1) + 2)";
const script = `'use proto'; console.log(${sum});`;
const module_ = "'use proto'; import { lit } from 'proto-ops'; console.log(String(lit(1) + 2));";
const tree = '1 + 2';
const commonJs = { 'package.json': { type: 'commonjs' } };
const till = (manifest, files) => ({
  'node_modules/till/package.json': { name: 'till', ...manifest },
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/till/${name}`, text])),
});
const hooks = ['--import', 'proto-ops/register'];

const editing = {
  'edit-require.cjs': `const earlier = require.extensions['.js'];
    for (const extension of ['.js', '.ts']) require.extensions[extension] = (module, file) => {
      const compile = module._compile;
      module._compile = (code, ...rest) => compile.call(module, code.replace('BEFORE', 'after'), ...rest);
      earlier(module, file);
    };`,
  'edit-import.mjs': "import { register } from 'node:module'; register('./edit.mjs', import.meta.url);",
  'edit.mjs': `export async function load(url, context, next) {
    const loaded = await next(url, context);
    return url.endsWith("main.mts") ? { ...loaded, source: String(loaded.source).replace('BEFORE', 'after') } : loaded;
  }`,
};

const decorated = {
  'tsconfig.json': { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
  'kinds.ts':
    "export enum Level { Low } export enum Role { Admin = 'admin' } export interface Shape { k: 1 } export class Service {}",
  'service.ts': `'use proto'; import { lit } from 'proto-ops'; import { Level, Role, Service, Shape } from './kinds';
    (Reflect as any).metadata = (key: string, types: any) => () => { if (key === 'design:paramtypes') console.log(types.map((one: any) => one.name).join()); };
    const marked = (target: any) => target;
    @marked export class A { constructor(a: Level, b: Role, c: Shape, d: Service, e: Date) {} }
    console.log(String(lit(1) + 2));`,
};

export const hookCases = [
  [
    'a marked ES module in node_modules',
    { ...till({ type: 'module', exports: './index.js' }, { 'index.js': module_ }), 'main.mts': "import 'till';" },
    tree,
  ],
  ['marked CommonJS in node_modules', { ...till({}, { 'index.js': script }), 'main.mts': "import 'till';" }, tree],
  [
    'a marked file of a package, behind its ES module that is required',
    {
      ...till(
        { type: 'module', exports: './index.js', peerDependencies: { 'proto-ops': '*' } },
        { 'index.js': "import './sum.js';", 'sum.js': module_ },
      ),
      'main.cjs': "require('./between.mjs');",
      'between.mjs': "import 'till';",
    },
    tree,
  ],
  [
    'a marked file behind an ES module that is required',
    {
      'package.json': { imports: { '#sum': './sum.mjs' } },
      'main.cjs': "require('./between.mjs');",
      'between.mjs': "import '#sum';",
      'sum.mjs': module_,
    },
    tree,
  ],
  ['a script with no extension', { main: script }, tree],
  ['a module with no extension', { main: module_, 'package.json': { type: 'module' } }, tree],
  ['a required file with an unknown extension', { 'main.cjs': "require('./sum.script');", 'sum.script': script }, tree],
  [
    'workers and forks, however they are started',
    {
      'sum.cjs': script,
      'sum.mjs': module_,
      'main.mjs': `import { fork } from 'node:child_process'; import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
        const starts = [['./sum.mjs'], ['./sum.mjs', { execArgv: [] }], ['./sum.cjs', { execArgv: ['--no-warnings'] }],
          [${JSON.stringify(script)}, { eval: true }], ["require('./sum.cjs')", { eval: true }]];
        for (const start of starts) await once(new Worker(...start), 'exit');
        fork('./sum.mjs', [], { execArgv: [] });`,
    },
    Array(6).fill(tree).join('\n'),
  ],
  [
    'a worker, where the hooks were loaded by the program',
    {
      'sum.mjs': module_,
      'main.cjs': "require('proto-ops/register'); new (require('node:worker_threads').Worker)('./sum.mjs');",
    },
    tree,
    ['--max-old-space-size=500'],
  ],
  ...['main.mts', 'main.cts'].map((main) => [
    `${main} finds files as TypeScript does`,
    {
      'tsconfig.json': { compilerOptions: { paths: { till: ['./own.ts'], '*': ['./missing/*'] } } },
      ...till({}, { 'index.js': "exports.a = 'package';" }),
      'own.ts': "export const a = 'alias';",
      'stale.ts': "export const b = 'source';",
      'stale.js': "exports.b = 'stale';",
      'limits.ts': "export const c = 'code';",
      'limits.json': { c: 'data' },
      [main]:
        "import { a } from 'till'; import { b } from './stale.js'; import { b as same } from './stale'; import { c } from './limits'; console.log(a, b, same, c);",
    },
    'alias source source code',
  ]),
  [
    'JavaScript gets the file that it names',
    { 'a.ts': 'console.log(1);', 'a.js': 'console.log(2);', 'main.cjs': "require('./a');" },
    '2',
  ],
  [
    'what an earlier hook of require did stays',
    {
      ...editing,
      'main.cjs': "require('./a.js'); require('./b.ts');",
      'a.js': `${script} console.log('BEFORE');`,
      'b.ts': "console.log('BEFORE' as string);",
    },
    `${tree}\nafter\nafter`,
    ['--require', './edit-require.cjs', ...hooks],
  ],
  [
    'what an earlier hook of import did stays',
    { ...editing, 'main.mts': `${module_} console.log('BEFORE' as string);` },
    `${tree}\nafter`,
    ['--no-deprecation', '--import', './edit-import.mjs', ...hooks],
  ],
  ...['main.mts', 'main.cts'].map((main) => [
    `${main} gets decorators' metadata for imported types`,
    { ...decorated, [main]: "import './service';" },
    `Number,String,Object,Service,Date\n${tree}`,
  ]),
  [
    'a type is exported again without the word type',
    {
      'kinds.ts': 'export interface Shape {} export type Size = 1; export const k = 2;',
      'all.ts': "export * from './kinds';",
      'index.ts': "import { Size } from './kinds'; export { Shape, k } from './all'; export { Size };",
      'main.mts': "import { k, Shape } from './index'; console.log(k as Shape);",
    },
    '2',
  ],
  [
    'TypeScript in a CommonJS project has what CommonJS has',
    {
      ...commonJs,
      ...till(
        {},
        {
          'index.js':
            "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = () => 'default'; exports.named = 'named';",
        },
      ),
      'data.json': { k: 1, 'not a name': 2 },
      'plain.cjs': 'module.exports = { k: 3 };',
      'assigned.ts': "import { sep } from 'node:path'; export = sep.length + 3;",
      'other.ts': "import 'node:fs'; export const isMain = require.main === module;",
      'main.ts': `import { basename } from 'node:path'; import data, { k } from './data.json'; import greet, { named } from 'till';
        import plain from './plain.cjs'; import four from './assigned'; import { isMain } from './other'; import os = require('node:os');
        console.log(basename(__filename), __dirname === process.cwd(), k, data['not a name'], greet(), named, plain.k, four, isMain, require.main === module, typeof os.EOL);`,
    },
    'main.ts true 1 2 default named 3 4 false true string',
  ],
  [
    'it can still await, declare those names, and unwrap a default for itself',
    {
      ...commonJs,
      ...till({}, { 'index.js': "exports.__esModule = true; exports.default = 'inner';" }),
      'main.ts': `import { createRequire } from 'node:module'; import whole from 'till';
        const require = createRequire(import.meta.url), __dirname = await Promise.resolve('own');
        console.log(whole.default, __dirname, require('till').default);`,
    },
    'inner own inner',
  ],
  [
    'it gets from require the instance that it has imported',
    {
      'state.ts': 'export const state = { k: 0 };',
      'main.ts': "import { state } from './state'; state.k = 5; console.log(require('./state').state.k);",
    },
    '5',
  ],
  [
    'JavaScript resolves as in Node, whatever the tsconfig says',
    {
      'tsconfig.json': { extends: 'not-installed', compilerOptions: { baseUrl: '.' } },
      ...till({}, { 'index.js': 'exports.k = 1;' }),
      'till.js': "module.exports = require('till');",
      'data.json': { k: 2 },
      'data.mjs': 'export const k = 3;',
      'main.js': "console.log(require('./till').k, require('./data').k);",
    },
    '1 2',
  ],
  [
    'a default follows __esModule in every form, unless the program reads the whole',
    {
      ...commonJs,
      ...till({}, { 'index.js': "exports.__esModule = true; exports.default = () => 'inner'; exports.named = 1;" }),
      'again.ts': "export { default as again } from 'till';",
      'space.ts': "import * as space from 'till'; export const spaced = space.default;",
      'whole.ts': "import whole from 'till'; export const { named } = whole;",
      'where.ts': "import whole from 'till'; export const where = whole && import.meta.resolve('till');",
      'main.ts': `import { again } from './again'; import { spaced } from './space'; import { named } from './whole'; import { where } from './where';
        console.log(again(), spaced(), await named, where.endsWith('index.js'), \`\nmodule.exports = {};\`.length);`,
    },
    'inner inner 1 true 21',
  ],
  [
    'decorated classes may import each other, and keep their JSX factory',
    {
      'tsconfig.json': {
        compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, jsx: 'react', jsxFactory: 'h' },
      },
      'h.ts': 'export const h = (tag: string) => tag, mark = (..._: unknown[]) => {};',
      'post.ts':
        "import { mark } from './h'; import { User } from './main'; export class Post { @mark author!: User; }",
      'main.tsx':
        "import { h, mark } from './h'; import { Post } from './post'; export class User { @mark last!: Post; } console.log(<b />);",
    },
    'b',
  ],
  [
    'an earlier hook may serve JSON and assets itself',
    {
      'register.mjs': "import { register } from 'node:module'; register('./serve.mjs', import.meta.url);",
      'serve.mjs':
        "export const load = (url, context, next) => /json$|bin$/.test(url) ? { format: 'module', source: 'export default 7', shortCircuit: true } : next(url, context);",
      'a.json': '// no JSON',
      'a.bin': '\0\0',
      'main.ts': "import a from './a.json'; import b from './a.bin'; console.log(a, b);",
    },
    '7 7',
    ['--no-deprecation', '--import', './register.mjs', ...hooks],
  ],
  [
    'a marked package behind another, whose ES module is required',
    {
      ...till({ type: 'module', exports: './index.js' }, { 'index.js': module_ }),
      'node_modules/shop/package.json': { type: 'module', exports: './index.js' },
      'node_modules/shop/index.js': "import 'till';",
      'main.cjs': "require('shop');",
    },
    tree,
  ],
  [
    'a worker keeps its flags, and may be a data URL',
    {
      'main.mjs': `import { once } from 'node:events'; import { Worker } from 'node:worker_threads';
        await once(new Worker("Promise.reject(1); require('./empty.cjs')", { eval: true }), 'exit');
        new Worker(new URL('data:text/javascript,' + encodeURIComponent(${JSON.stringify(module_)})));`,
      'empty.cjs': '',
    },
    tree,
    ['--unhandled-rejections=none', '--max-old-space-size=500', ...hooks],
  ],
].map(([name, files, output, flags = hooks]) => [name, files, `${output}\n`, flags]);

/** Runs a case in a folder of its own, inside a project that has the package. */
export function runHookCase(folder, node, name, files, flags) {
  const inner = new folder.constructor(folder.file(name.replace(/\W+/g, '-'))).write({ 'package.json': {}, ...files });
  return inner.spawn(
    node,
    ...flags,
    Object.keys(files).find((file) => /^main/.test(file)),
  );
}
