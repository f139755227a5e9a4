import { build, stop } from 'esbuild';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import protoOps from 'proto-ops/esbuild';
import { cli, Folder, root, scratchFolder } from '../support/folder';
import { pages, programs, readPage, samples } from '../support/samples';

const folder = scratchFolder().linkPackages();
afterAll(() => stop());

const inReadme = programs.filter(({ page }) => page === 'README.md');
const inManual = programs.filter(({ page }) => page !== 'README.md');

test.each(inReadme)('$page:$line prints what it says', ({ language, code, output }) => {
  folder.write({ [`sample.${language}`]: code });
  expect(folder.run('node', cli, 'run', `sample.${language}`)).toBe(output);
});

// `proto-ops run` spends most of its time on loading Babel, so these are lowered here. Each still runs in its own process.
test.each(inManual)('$page:$line prints what it says', async ({ language, code, output }) => {
  folder.write({ [`sample.${language}`]: code });
  const files = { entryPoints: [folder.file(`sample.${language}`)], outfile: folder.file('built.mjs') };
  await build({ ...files, format: 'esm', target: 'node20', logLevel: 'silent', plugins: [protoOps()] });
  expect(folder.run('node', 'built.mjs')).toBe(output);
});

test('a package test uses every set-up sample', () => {
  const tests = ['package', 'frameworks'].map((suite) => join(root, '__tests__', suite));
  const calls = tests.flatMap((suite) =>
    readdirSync(suite).flatMap((name) => readFileSync(join(suite, name), 'utf8').match(/setUpFiles\([^)]*\)/g) ?? []),
  );
  const unused = samples.filter(
    ({ page, file }) => file && !calls.some((call) => call.includes(`'${page}'`) && call.includes(`'${file}'`)),
  );
  expect(unused).toEqual([]);
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const prose = readPage(page).replace(/```[^]*?```|`.*?`/g, '');
  const anchorsOf = (file) =>
    [...readPage(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(String)).toEqual([]);
});

test('every error code is documented', () => {
  const codes = /type ErrorCode =([^;]*)/.exec(readPage('runtime/errors.ts'))[1].match(/(?<=')[a-z-]+(?=')/g);
  expect([...readPage('docs/using/errors.md').matchAll(/^\| `([a-z-]+)` /gm)].map((match) => match[1]).sort()).toEqual(
    codes.sort(),
  );
});

test('npm start gives the tour', () => {
  expect(new Folder(root).run('npm', 'start')).toMatch(/= Vec\(7, 10\)[^]*multiplies\([^]*evaluates to 10\./);
});
