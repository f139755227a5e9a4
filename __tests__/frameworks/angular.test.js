import { launchBrowser, serve } from '../support/browser';
import { Folder, scratchFolder } from '../support/folder';
import { bin, installWithNode24, tarball } from '../support/install';
import { setUpFiles } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const folder = scratchFolder();
const marked = (
  type,
) => `'use proto'; import Decimal from 'decimal.js'; import 'proto-ops/decimal'; import 'proto-ops/guard';
  export const total = (price: ${type}) => String(price + new Decimal(5));`;
const main = (
  from,
) => `import { Component } from '@angular/core'; import { bootstrapApplication } from '@angular/platform-browser';
  import Decimal from 'decimal.js'; import { total } from '${from}';
  @Component({ selector: 'app-root', template: '<p>{{ sum }}</p>' }) class App { sum = total(new Decimal(10)); }
  void bootstrapApplication(App);`;
const build = (files) => folder.write(files).spawn(bin(folder, 'ng'), 'build');

let browser;
beforeAll(async () => {
  const angular = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser', 'build', 'cli'].map(
    (name) => `@angular/${name}@22`,
  );
  installWithNode24(
    folder,
    tarball,
    ...angular,
    'rxjs',
    'tslib',
    'decimal.js',
    'typescript@6.0',
    'tsdown@0.21',
    'vite',
  );
  const options = { browser: 'src/main.ts', index: 'src/index.html', tsConfig: 'tsconfig.json', outputPath: 'dist' };
  folder.write({
    'angular.json': {
      version: 1,
      projects: {
        app: {
          projectType: 'application',
          root: '',
          architect: { build: { builder: '@angular/build:application', options } },
        },
      },
    },
    'tsconfig.json': {
      compilerOptions: { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true },
      files: ['src/main.ts'],
    },
    'src/index.html': '<link rel="icon" href="data:,"><app-root></app-root>',
  });
  browser = await launchBrowser();
}, 500_000);
afterAll(() => browser?.close());

async function shown() {
  const server = await serve(folder, bin(folder, 'vite'), 'preview', '--outDir', 'dist/browser');
  const tab = await browser.newPage();
  const errors = [];
  tab.on('pageerror', ({ message }) => errors.push(message));
  try {
    await tab.goto(server.url, { waitUntil: 'networkidle' });
    return errors[0] ?? (await tab.textContent('p'));
  } finally {
    await server.stop();
  }
}

test('an app uses marked code from a library', async () => {
  const library = Object.assign(new Folder(folder.file('prices')), { env: folder.env }).write({
    ...setUpFiles('docs/using/publishing.md', 'tsdown.config.mjs'),
    'package.json': { name: 'prices', type: 'module', dependencies: { 'decimal.js': '*' } },
    'tsconfig.json': tsconfig({}, { include: ['src'] }),
    'src/index.ts': marked('Decimal'),
  });
  library.run(bin(folder, 'tsdown'));
  library.run(bin(folder, 'proto-ops'), 'check', '--emitDeclarationOnly', '--rootDir', 'src', '--outDir', 'dist');
  expect(build({ 'src/main.ts': main('../prices/dist/index.js') })).toMatchObject({ status: 0 });
  expect(await shown()).toBe('15');
});

test('marked code in the app itself is refused by its types, or else by the guard', async () => {
  const { status, stderr } = build({ 'src/main.ts': main('./prices'), 'src/prices.ts': marked('Decimal') });
  expect([status, stderr]).toEqual([1, expect.stringContaining('TS2365')]);
  expect(build({ 'src/prices.ts': marked('any') })).toMatchObject({ status: 0 });
  expect(await shown()).toContain('skipped the build step');
});
