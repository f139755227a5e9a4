import { build, stop, transformSync } from 'esbuild';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import protoOps from 'proto-ops/esbuild';
import { cli, Folder, root, scratchFolder } from '../support/folder';
import { lower } from '../support/lower';
import { anchorOf, pages, programs, readPage, samples } from '../support/samples';

const folder = scratchFolder().linkPackages();
afterAll(() => stop());

const gettingStarted = 'docs/using/getting-started.md';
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

describe('a sample that a user of babel-plugin-macros may copy', () => {
  const hasMarker = ({ code }) => /'use proto|proto\(/.test(code);
  const isForMacros = ({ page, section }) =>
    ['README.md', gettingStarted].includes(page) || (page === 'docs/using/setup.md' && /macros|^jest$/.test(section));
  const marked = samples.filter(isForMacros).filter(hasMarker);
  // esbuild drops each import whose names are not used.
  const withoutTypes = (code) => transformSync(code, { loader: 'ts' }).code;

  test.each(marked)('$page:$line is lowered by the macro, however its types are removed', ({ code }) => {
    const options = { route: 'macro', filename: 'input.ts', presets: ['@babel/preset-typescript'] };
    expect(lower(code, options)).toContain('proto-ops/lowered');
    expect(lower(withoutTypes(code), { route: 'macro' })).toContain('proto-ops/lowered');
  });

  test.each(marked.filter(({ code }) => code.includes("'use proto")))(
    '$page:$line, which has a directive, throws if the plugin is missing',
    ({ code }) => {
      folder.write({ 'skipped.mjs': withoutTypes(code) });
      const stderr = expect.stringContaining('skipped the build step');
      expect(folder.spawn('node', 'skipped.mjs')).toEqual({ status: 1, stdout: '', stderr });
    },
  );
});

test('a package test uses every set-up sample', () => {
  const tests = ['package', 'frameworks'].map((suite) => join(root, '__tests__', suite));
  const calls = tests.flatMap((suite) =>
    readdirSync(suite).flatMap((name) => readFileSync(join(suite, name), 'utf8').match(/setUpFiles\([^)]*\)/g) ?? []),
  );
  const isUsed = ({ page, file }) => calls.some((call) => call.includes(`'${page}`) && call.includes(`'${file}'`));
  // A package test follows the whole of that page, so it names none of its files.
  const unused = samples.filter((sample) => sample.file && sample.page !== gettingStarted && !isUsed(sample));
  expect(unused).toEqual([]);
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const prose = readPage(page).replace(/```[^]*?```|`.*?`/g, '');
  const anchorsOf = (file) => [...readPage(file).matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));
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
