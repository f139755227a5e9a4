import { readFileSync, symlinkSync } from 'node:fs';
import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball, whileUpgraded } from '../support/install';
import { markedPackage, money } from '../support/money';
import { readmeExample, setUpFiles } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder();

const main = `import Decimal from 'decimal.js';
import { Vector3 } from 'three';
import 'proto-ops/decimal';
import 'proto-ops/three';
import './example';

function fail(price: Decimal): unknown {
  'use proto';
  return price * 2
    | 1;
}
proto: {
  console.log(String(new Decimal('0.1') * 3), (2 * new Vector3(1, 2, 3)).z);
}
fail(new Decimal(1));
`;

beforeAll(() => {
  const bundlers = [
    'rollup@4',
    '@rollup/plugin-node-resolve',
    'rollup-plugin-esbuild',
    'webpack@5',
    'webpack-cli@6',
    'babel-loader@10',
    '@babel/preset-typescript',
    'vite',
    '@rspack/core@1',
    '@rspack/cli@1',
    'ts-loader@9',
  ];
  const others = [
    'decimal.js',
    'three',
    '@vitejs/plugin-react',
    'react',
    'react-dom',
    'eslint',
    '@eslint/js',
    'typescript-eslint',
    'typescript@6.0',
  ];
  install(folder, tarball, ...bundlers, ...others);
  folder.write({
    ...setUpFiles(
      'docs/using/setup.md',
      'rollup.config.mjs',
      'webpack.config.js',
      'rspack.config.js',
      'build.mjs',
      'vite.config.mjs',
    ),
    ...setUpFiles('docs/using/linters.md', 'eslint.config.mjs'),
    'main.ts': main,
    'example.ts': readmeExample.code,
  });
}, 300_000);

test.each([
  ['Rollup', ['npx', 'rollup', '-c'], 'out/rollup.mjs'],
  // Its minifier inlines whole functions, and so loses their stack frames.
  ['webpack', ['npx', 'webpack', '--mode', 'production', '--no-optimization-minimize'], 'out/webpack.js'],
  ['Rspack', ['npx', 'rspack', 'build', '--mode', 'development'], 'out/rspack.js'],
  ['esbuild', ['node', 'build.mjs'], 'out/esbuild.js'],
  ['Vite', ['npx', 'vite', 'build', '--ssr', 'main.ts', '--sourcemap'], 'dist/main.mjs'],
])('%s builds a TypeScript program that keeps its adapters, and maps a stack trace', (_name, command, output) => {
  folder.run(...command);
  const { stdout, stderr } = folder.spawn('node', '--enable-source-maps', output);
  expect(stdout).toBe(`${readmeExample.output}0.3 6\n`);
  expect(stderr).toMatch(/No operator \|[^]*main\.ts:10:5\)[^]*main\.ts:15:1\)/);
});

test.each([
  ['rollup.config.mjs', ['npx', 'rollup', '-c']],
  ['webpack.config.js', ['npx', 'webpack', '--mode', 'development', '-c']],
  ['rspack.config.js', ['npx', 'rspack', 'build', '--mode', 'development', '-c']],
  ['build.mjs', ['node']],
])('with %s, an excluded file fails the build', (config, command) => {
  const text = readFileSync(folder.file(config), 'utf8');
  folder.write({
    [`excluding.${config}`]: text.replace('protoOps()', 'protoOps({ exclude: /node_modules|main(?!x)/ })'),
  });
  const { status, stdout, stderr } = folder.spawn(...command, `excluding.${config}`);
  expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/main.ts: a proto marker .* 'exclude'/)]);
});

describe.each([
  ['rollup.config.mjs', ['npx', 'rollup', '-c'], 'out/rollup.mjs'],
  ['webpack.config.js', ['npx', 'webpack', '--mode', 'production', '-c'], 'out/webpack.js'],
  ['rspack.config.js', ['npx', 'rspack', 'build', '--mode', 'development', '-c'], 'out/rspack.js'],
  ['build.mjs', ['node'], 'out/esbuild.js'],
])('with %s', (config, command, output) => {
  function build(entry, plugin) {
    const text = readFileSync(folder.file(config), 'utf8').replace('protoOps()', plugin).replace('main.ts', 'other.ts');
    folder.write({
      ...markedPackage,
      'other.ts': entry,
      [`other.${config}`]: text.replace('input:', 'treeshake: { moduleSideEffects: false }, input:'),
    });
    const { status, stdout, stderr } = folder.spawn(...command, `other.${config}`);
    const ran = status === 0 && folder.spawn('node', output);
    return ran ? ran.stdout + ran.stderr : stdout + stderr;
  }
  const sum = "import Decimal from 'decimal.js'; console.log(String(new Decimal(10) + new Decimal(5)));";

  test('a marked dependency is lowered, or refused by name if it is excluded', () => {
    const entry = "import { total } from 'till'; console.log(total);";
    expect(build(entry, 'protoOps()')).toBe('1 + 2\n');
    expect(build(entry, 'protoOps({ exclude: /node_modules/ })')).toMatch(/till.index.js: a proto marker/);
  });

  test('a missing adapter is loud, and the option supplies it', () => {
    expect(build(`'use proto'; ${sum}`, 'protoOps()')).toMatch(
      /import 'proto-ops.decimal'.*\n[^]*code: 'missing-adapter'/,
    );
    expect(build(`'use proto'; ${sum}`, "protoOps({ adapters: ['decimal'] })")).toBe('15\n');
  });

  test('leaving the plugin out is loud', () => {
    const entry = `import { proto } from 'proto-ops/macro'; ${sum.replace('String(', 'proto(')}`;
    expect(build(entry, config.startsWith('build') ? "{ name: 'none', setup() {} }" : 'false')).toMatch(
      /skipped the build step/,
    );
  });
});

test("webpack's cache is not served after an upgrade", () => {
  const built = () => {
    folder.run('npx', 'webpack', '--mode', 'development', '--cache-type', 'filesystem');
    return folder.spawn('node', 'out/webpack.js').stdout;
  };
  expect(built()).not.toContain('upgraded');
  return whileUpgraded(folder, () => expect(built()).toContain('upgraded'));
});

test("Rollup's plugins in the wrong order still work", () => {
  const text = readFileSync(folder.file('rollup.config.mjs'), 'utf8');
  folder.write({
    'last.config.mjs': text.replace(
      'protoOps(), esbuild(), resolve()',
      'esbuild({ minify: true }), resolve(), protoOps()',
    ),
  });
  folder.run('npx', 'rollup', '-c', 'last.config.mjs');
  expect(folder.spawn('node', 'out/rollup.mjs').stdout).toBe(`${readmeExample.output}0.3 6\n`);
});

describe('esbuild, with code that has no file', () => {
  const marked = "'use proto'; import { lit } from 'proto-ops'; console.log(String(lit(1) + 2));";
  function build(stdin, contents, order) {
    folder.write({
      'virtual.cjs': `const ours = require('proto-ops/esbuild')(), virtual = { name: 'virtual', setup(build) {
          build.onResolve({ filter: /^made$/ }, ({ path }) => ({ path, namespace: 'virtual' }));
          build.onLoad({ filter: /./, namespace: 'virtual' }, () => ({ contents: ${JSON.stringify(contents)}, resolveDir: __dirname }));
        } };
        const stdin = { contents: ${JSON.stringify(stdin)}, resolveDir: __dirname };
        require('esbuild').build({ stdin, bundle: true, write: false, plugins: [${order}] }).then(({ outputFiles }) => eval(outputFiles[0].text));`,
    });
    const { stdout, stderr } = folder.spawn('node', 'virtual.cjs');
    return stdout + stderr;
  }

  test('lowers stdin, and the modules of later plugins', () => {
    expect(build(`${marked} import 'made';`, marked, 'ours, virtual')).toBe('1 + 2\n1 + 2\n');
  });

  test("warns of an earlier plugin's module, and fails if its marker shows in the output", () => {
    const inFunction = "export function f(a) { 'use proto'; return a + a; } console.log(f(1));";
    expect(build("import 'made';", inFunction, 'virtual, ours')).toMatch(
      /Build failed.*\n.* virtual:made .* first among/,
    );
    expect(build("import 'made';", 'console.log(3)', 'virtual, ours')).toMatch(
      /^3\nproto-ops: virtual:made .* first among/,
    );
  });
});

test('Vite lowers a marked package for the server, and one that is linked under preserveSymlinks', () => {
  const manifest = JSON.parse(readFileSync(folder.file('package.json'), 'utf8'));
  folder.write({
    ...markedPackage,
    'package.json': { ...manifest, devDependencies: { till: '*' } },
    'elsewhere/package.json': { name: 'elsewhere', type: 'module', exports: './index.js' },
    'elsewhere/index.js': markedPackage['node_modules/till/index.js'],
    'server.js':
      "import { total } from 'till'; import { total as linked } from 'elsewhere'; console.log(total, linked);",
    'links.config.mjs':
      "import protoOps from 'proto-ops/vite'; export default { resolve: { preserveSymlinks: true }, ssr: { noExternal: ['elsewhere'] }, plugins: [protoOps()] };",
  });
  symlinkSync(folder.file('elsewhere'), folder.file('node_modules/elsewhere'));
  folder.run('npx', 'vite', 'build', '--ssr', 'server.js', '-c', 'links.config.mjs');
  expect(folder.run('node', 'dist/server.mjs')).toBe('1 + 2 1 + 2\n');
});

test('esbuild fails too if an earlier plugin takes a marked file', () => {
  folder.write({
    'taken.cjs': `const takes = { name: 'takes', setup: (build) => build.onLoad({ filter: /main.ts$/ }, ({ path }) => ({ contents: require('fs').readFileSync(path), loader: 'ts' })) };
      require('esbuild').build({ entryPoints: ['main.ts'], bundle: true, write: false, plugins: [takes, require('proto-ops/esbuild')()] });`,
  });
  expect(folder.spawn('node', 'taken.cjs')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/main.ts: a proto marker .* first among/),
  });
});

test.each(['webpack', '@rspack/core'])('%s gives ?raw the text as written, beside ts-loader', (bundler) => {
  const sum = "import { a, b } from './money'; export let sum: unknown; proto: { sum = a + b; }";
  folder.write({
    'raw/money.ts': money,
    'raw/sum.ts': sum,
    'raw/main.js': "import text from './sum.ts?raw'; import { sum } from './sum'; console.log(String(sum), text);",
    'raw/tsconfig.json': tsconfig({ rootDir: '.' }),
    'raw/build.cjs': `const oneOf = [{ resourceQuery: /raw/, type: 'asset/source' }, { test: /\\.ts$/, loader: 'ts-loader', options: { transpileOnly: true } }];
      require('${bundler}')({ mode: 'development', context: __dirname, entry: './main.js', output: { path: __dirname + '/out' }, resolve: { extensions: ['.ts', '.js'] }, module: { rules: [{ oneOf }] }, plugins: [require('proto-ops/webpack')()] },
        (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
  });
  folder.run('node', 'raw/build.cjs');
  expect(folder.run('node', 'raw/out/main.js')).toBe(`3c ${sum}\n`);
});

test('the adapters cover ES module and CommonJS copies in one program', () => {
  folder.write({
    'required.cjs':
      "require('proto-ops/three'); exports.Decimal = require('decimal.js'); exports.three = require('three');",
    'copies.mjs': `import Decimal from 'decimal.js'; import 'proto-ops/decimal'; import { Vector2 } from 'three'; import other from './required.cjs';
      proto: { console.log(Decimal === other.Decimal, String(new other.Decimal(1) / 4 + new Decimal(1) / 2), (-new other.three.Vector2(1) + new Vector2(5)).x); }`,
  });
  expect(folder.run('npx', 'proto-ops', 'run', 'copies.mjs')).toBe('false 0.75 4\n');
});

test('a React app hot-reloads on Vite, and a linked workspace package is lowered', async () => {
  const app = (factor) => `'use proto';
    import { useState } from 'react';
    import { cents } from 'linked';
    export function App() {
      const [count, setCount] = useState<number>(1);
      return <button onClick={() => setCount(count + 1)}>{(cents(count) * ${factor}).amount} {cents(1).doubled().amount}</button>;
    }`;
  folder.write({
    'packages/linked/package.json': { name: 'linked', type: 'module', exports: './index.ts' },
    'packages/linked/index.ts': `import { op } from 'proto-ops'; import { proto } from 'proto-ops/macro';
      export const cents = (amount: number) => ({ amount, [op.multiplies]: (k: number) => cents(amount * k), doubled() { return proto(this * 2); } });`,
    'app/vite.config.mjs':
      "import react from '@vitejs/plugin-react'; import protoOps from 'proto-ops/vite'; export default { plugins: [react(), protoOps()], server: { fs: { allow: ['..'] } } };",
    'app/index.html': '<div id="root"></div><script type="module" src="/main.tsx"></script>',
    'app/main.tsx':
      "import { createRoot } from 'react-dom/client'; import { App } from './app'; createRoot(document.getElementById('root')!).render(<App />);",
    'app/app.tsx': app(10),
  });
  symlinkSync(folder.file('packages/linked'), folder.file('node_modules/linked'));
  const [server, browser] = await Promise.all([serve(folder, bin(folder, 'vite'), 'app'), launchBrowser()]);
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.getByText('10 2').click();
    await page.getByText('20 2').waitFor();
    folder.write({ 'app/app.tsx': app(100) });
    // A full reload would have put the count back to 1.
    await page.getByText(/^[12]00 2$/).waitFor();
    expect(await page.textContent('button')).toBe('200 2');
    expect(server.log()).not.toMatch(/error|fail/i);
  } finally {
    await Promise.all([server.stop(), browser.close()]);
  }
});

test('marked code is clean under the ESLint set-up, and --fix keeps the label', () => {
  const source = `import { zeros } from 'proto-ops/array';
import { imported, Money, price, stream } from './elsewhere';
export const out = zeros(3);
export function run() {
  const local = zeros(3);
  proto: {
    out = imported + 1;
    imported += out;
    stream << local << (new Money(1) === price);
    local = out * 2;
  }
}
`;
  const files = { 'lint/marked.js': source, 'lint/marked.ts': source };
  folder.write(files);
  expect(folder.spawn('npx', 'eslint', '--fix', 'lint')).toMatchObject({ status: 0, stdout: '' });
  for (const file of Object.keys(files)) expect(readFileSync(folder.file(file), 'utf8')).toBe(source);
});

test('ESLint keeps its rules outside scopes, and its type-aware rules know overloaded operators', () => {
  folder.write({
    'typed/tsconfig.json': tsconfig(),
    'typed/eslint.config.mjs': `import js from '@eslint/js'; import protoOps from 'proto-ops/eslint'; import tseslint from 'typescript-eslint';
      export default [js.configs.recommended, ...tseslint.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }, ...protoOps];`,
    'typed/money.ts': money,
    'typed/right.ts': `import { proto } from 'proto-ops/macro';
import { a, b } from './money';
export const sum = proto(a + b), cents = proto((a * 2 + b).cents.toFixed());
export function later() {
  'use proto';
  const total = sum + a;
  return a < total ? Promise.resolve(total.cents) : Promise.resolve(0);
}`,
    'typed/wrong.ts': `import { a, b } from './money';
import { later, sum } from './right';
export const text = sum.cents.toFixed();
a + b;
proto: {
  later();
  console.log({} + text, (a + b).cents as number);
}`,
  });
  const { stdout, stderr } = folder.spawn(
    'npx',
    'eslint',
    '-c',
    'typed/eslint.config.mjs',
    '-f',
    'json',
    'typed/right.ts',
    'typed/wrong.ts',
  );
  expect(stderr).toBe('');
  const found = JSON.parse(stdout).map(({ messages }) =>
    messages.map(({ line, ruleId }) => `${line} ${ruleId?.split('/').pop()}`).sort(),
  );
  expect(found).toEqual([
    [],
    [
      '4 no-unused-expressions',
      '4 restrict-plus-operands',
      '4 restrict-plus-operands',
      '6 no-floating-promises',
      '7 no-base-to-string',
      '7 no-unnecessary-type-assertion',
      '7 restrict-plus-operands',
    ],
  ]);
});
