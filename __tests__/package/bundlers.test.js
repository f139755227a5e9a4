import { readFileSync, symlinkSync } from 'node:fs';
import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { readmeExample, setUpFiles } from '../support/samples';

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
      'docs/setup.md',
      'rollup.config.mjs',
      'webpack.config.js',
      'build.mjs',
      'vite.config.mjs',
      'eslint.config.mjs',
    ),
    'main.ts': main,
    'example.ts': readmeExample.code,
  });
}, 300_000);

test.each([
  ['Rollup', ['npx', 'rollup', '-c'], 'out/rollup.mjs'],
  // Its minifier inlines whole functions, and so loses their stack frames.
  ['webpack', ['npx', 'webpack', '--mode', 'production', '--no-optimization-minimize'], 'out/webpack.js'],
  ['esbuild', ['node', 'build.mjs'], 'out/esbuild.js'],
  ['Vite', ['npx', 'vite', 'build', '--ssr', 'main.ts', '--sourcemap'], 'dist/main.mjs'],
])('%s builds a TypeScript program that keeps its adapters, and maps a stack trace', (_name, command, output) => {
  folder.run(...command);
  const { stdout, stderr } = folder.spawn('node', '--enable-source-maps', output);
  expect(stdout).toBe(`${readmeExample.output}0.3 6\n`);
  expect(stderr).toMatch(/No operator \|[^]*main\.ts:10:5\)[^]*main\.ts:15:1\)/);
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
