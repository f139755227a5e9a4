import { rmSync } from 'node:fs';
import { launchBrowser, serve } from '../support/browser';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { money } from '../support/money';
import { setUpFiles } from '../support/samples';

const folder = scratchFolder();
const next = (...args) => folder.spawn(bin(folder, 'next'), ...args);

const counter = (factor) => `'use client';
'use proto';
import Decimal from 'decimal.js';
import { useEffect, useState } from 'react';
import { a, b } from './money';
export function Counter() {
  const [count, setCount] = useState(0);
  useEffect(() => setCount((known) => known || 1), []);
  if (String(new Decimal(10) + new Decimal(5)) !== '15') throw new Error('The adapter is missing.');
  return <button onClick={() => setCount(count + 1)}>{String(a * count + b * ${factor})}</button>;
}`;

const app = {
  ...setUpFiles('docs/using/setup.md', 'next.config.mjs'),
  'app/money.ts': money,
  'app/counter.tsx': counter(10),
  'app/layout.tsx':
    'import "proto-ops/decimal"; export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html>; }',
  'app/page.tsx': `import { proto } from 'proto-ops/macro';
    import { Counter } from './counter';
    import { a, b, type Money } from './money';
    export default function Page() {
      let out: Money;
      proto: { out = a + b * 2; }
      return <main><p>{proto(a + b).cents} {String(out)}</p><Counter /></main>;
    }`,
};

let browser;
beforeAll(async () => {
  install(
    folder,
    tarball,
    'next@16',
    'react@19',
    'react-dom@19',
    '@types/react@19',
    '@types/node',
    'typescript@6.0',
    'decimal.js',
  );
  folder.write({ '.browserslistrc': 'chrome 120' });
  browser = await launchBrowser();
}, 300_000);
beforeEach(() => folder.write(app));
afterAll(() => browser?.close());

async function visit(args, more) {
  const server = await serve(folder, bin(folder, 'next'), ...args);
  const tab = await browser.newPage();
  const problems = [];
  tab.on('pageerror', (error) => problems.push(error.message));
  try {
    await tab.goto(server.url, { timeout: 90_000 });
    expect(await tab.textContent('main p')).toBe('3 5c');
    await tab.getByText('21c').click();
    await tab.getByText('22c').waitFor();
    await more?.(tab);
    expect(problems).toEqual([]);
  } finally {
    await tab.close();
    await server.stop();
  }
}

test.each(['--turbopack', '--webpack'])(
  'a build with %s hydrates',
  async (bundler) => {
    folder.run(bin(folder, 'next'), 'build', bundler);
    await visit(['start']);
  },
  300_000,
);

test('the dev server hot-reloads, and keeps the state', () =>
  visit(['dev'], async (tab) => {
    // The dev server can miss an edit made while a new page still subscribes, and says nothing when that is over.
    const ready = (saves) => counter(10).replace('<button', `<button title="ready ${saves}"`);
    for (let saves = 0; saves < 30 && !(await tab.getAttribute('main button', 'title')); saves++) {
      folder.write({ 'app/counter.tsx': ready(saves) });
      await tab.waitForTimeout(1000);
    }
    folder.write({ 'app/counter.tsx': counter(20) });
    await tab.getByText(/^4\dc$/).waitFor();
    expect(await tab.textContent('main button')).toBe('42c');
  }));

test.each([
  ['a later build', []],
  ['a build that finds no tsconfig.json', ['tsconfig.json']],
])('a type error fails %s', (_name, missingFiles) => {
  for (const name of missingFiles) rmSync(folder.file(name), { force: true });
  folder.write({ 'app/counter.tsx': counter('b') });
  const { status, stdout } = next('build');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/counter.tsx\(10,\d+\): error TS2365/)]);
});

test.each([
  [
    'an excluded file',
    "import wrap from 'proto-ops/next'; export default wrap(async () => ({}), { exclude: [/node_modules/, /counter/] });",
    /counter.tsx: a proto marker/,
  ],
  ['leaving the wrapper out', 'export default {};', /TS2365|cannot be applied/],
])('%s fails the build', (_name, config, message) => {
  folder.write({ 'next.config.mjs': config });
  const { status, stdout, stderr } = next('build');
  expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(message)]);
});
