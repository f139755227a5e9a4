import { readdirSync, readFileSync } from 'node:fs';
import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { markedPackage } from '../support/money';
import { readmeExample, setUpFiles } from '../support/samples';

const folder = scratchFolder();
let browser;

beforeAll(async () => {
  install(folder, tarball, 'vite', 'vitest', 'decimal.js');
  folder.write({
    ...setUpFiles('docs/using/setup.md', 'vite.config.mjs', 'money.test.js'),
    'index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.ts"></script>',
    'example.ts': readmeExample.code,
    'target.ts': "import { terminal } from 'proto-ops'; export const imported = terminal(1);",
    // Assignment to a const or an import is what trips the dependency scan.
    'main.ts': `import './example'; import { imported } from './target';
      const local = imported;
      proto: { document.title = String([(imported = 2), (local += 3)]); }`,
  });
  browser = await launchBrowser();
}, 300_000);

afterAll(() => browser?.close());

async function visit(...args) {
  const server = await serve(folder, bin(folder, 'vite'), ...args);
  try {
    const page = await browser.newPage();
    const printed = [];
    const requests = [];
    page.on('console', (message) => message.type() !== 'debug' && printed.push(message.text()));
    page.on('pageerror', (error) => printed.push(error.message));
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(server.url, { waitUntil: 'networkidle' });
    expect(printed).toEqual(readmeExample.output.trimEnd().split('\n'));
    expect(await page.title()).toBe('1 = 2,1 += 3');
    return { requests, log: server.log() };
  } finally {
    await server.stop();
  }
}

test('the dev server serves the README example after a clean dependency scan', async () => {
  const { requests, log } = await visit();
  expect(log).not.toMatch(/fail|error|warn|new dependenc|reloading/i);
  expect(requests.filter((url) => url.endsWith('/main.ts'))).toHaveLength(1);
  expect(requests.filter((url) => /babel|macro/.test(url))).toEqual([]);
});

test('a build runs in the browser, and holds no build-time code', async () => {
  folder.run(bin(folder, 'vite'), 'build', '--sourcemap');
  await visit('preview');
  const [map] = readdirSync(folder.file('dist/assets')).filter((name) => name.endsWith('.map'));
  const { sources } = JSON.parse(readFileSync(folder.file(`dist/assets/${map}`), 'utf8'));
  expect(sources).toContain('../../example.ts');
  expect(sources.filter((source) => /babel|macro|lower-/.test(source))).toEqual([]);
});

test('Vitest runs marked tests', () => {
  expect(folder.run(bin(folder, 'vitest'), 'run', '--globals')).toMatch(/Tests +1 passed/);
});

test('a misused marker fails the build with a code frame', () => {
  folder.write({
    'bad/index.html': '<script type="module" src="./bad.ts"></script>',
    'bad/bad.ts': "import { proto } from 'proto-ops/macro';\n[1].map(proto);",
  });
  const { status, stderr } = folder.spawn(bin(folder, 'vite'), 'build', 'bad', '--config', 'vite.config.mjs');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/not a value[^]*> 2 \| \[1\]\.map\(proto\)/)]);
});

test('with types, the dev server lowers a file again when a type that it uses changes', async () => {
  const price = (type, value) => `import { op } from 'proto-ops';
    class Price { [op.multiplies](k: number) { return 'price ' + k; } }
    export const price: ${type} = ${value};`;
  folder.write({
    'typed/vite.config.mjs':
      "import protoOps from 'proto-ops/vite'; export default { plugins: [protoOps({ types: true })] };",
    'typed/tsconfig.json': { compilerOptions: { strict: true, module: 'preserve', types: [] } },
    'typed/index.html': '<p></p><script type="module" src="/main.ts"></script>',
    'typed/price.ts': price('number', '2'),
    'typed/main.ts':
      "'use proto'; import { price } from './price'; document.querySelector('p')!.textContent = String(price * 3);",
  });
  const server = await serve(folder, bin(folder, 'vite'), 'typed');
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.getByText('6').waitFor();
    expect(await (await fetch(`${server.url}main.ts`)).text()).toContain('price * 3');
    folder.write({ 'typed/price.ts': price('Price', 'new Price()') });
    await page.getByText(/price|NaN/).waitFor();
    expect(await page.textContent('p')).toBe('price 3');
  } finally {
    await server.stop();
  }
});

test.each(['forks', 'threads'])('Vitest with %s lowers a marked dependency, and what a test requires', (pool) => {
  const manifest = JSON.parse(readFileSync(folder.file('package.json'), 'utf8'));
  folder.write({
    ...markedPackage,
    'package.json': { ...manifest, devDependencies: { till: '*' } },
    'adapted.config.mjs':
      "import protoOps from 'proto-ops/vite'; export default { plugins: [protoOps({ adapters: ['decimal'] })] };",
    'sum.cjs':
      "'use proto'; const Decimal = require('decimal.js'); exports.sum = String(new Decimal(10) + new Decimal(5));",
    'between.mjs': "export { total } from 'till';",
    'required.spec.js': `import { expect, test } from 'vitest'; import { total } from 'till';
      test('all', () => expect([require('./sum.cjs').sum, total, require('./between.mjs').total]).toEqual(['15', '1 + 2', '1 + 2']));`,
  });
  expect(folder.run(bin(folder, 'vitest'), 'run', '-c', 'adapted.config.mjs', '--pool', pool, 'required')).toMatch(
    /1 passed/,
  );
});

test('the dev server lowers a marked dependency as it pre-bundles it', async () => {
  folder.write({
    ...markedPackage,
    'till.html': '<script type="module">import { total } from "till"; document.title = total;</script>',
  });
  const server = await serve(folder, bin(folder, 'vite'));
  try {
    const page = await browser.newPage();
    await page.goto(`${server.url}till.html`, { waitUntil: 'networkidle' });
    expect(await page.title()).toBe('1 + 2');
  } finally {
    await server.stop();
  }
});

test('a page is loud without the plugin', async () => {
  folder.write({
    'bare.config.mjs': 'export default {};',
    'bare.html': '<script type="module" src="/example.ts"></script>',
  });
  const server = await serve(folder, bin(folder, 'vite'), '-c', 'bare.config.mjs');
  try {
    const page = await browser.newPage();
    const [error] = await Promise.all([page.waitForEvent('pageerror'), page.goto(`${server.url}bare.html`)]);
    expect(error.message).toContain('skipped the build step');
  } finally {
    await server.stop();
  }
});
