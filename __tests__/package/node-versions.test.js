import { cases, prelude } from '../fixtures/scope-cases';
import { scratchFolder } from '../support/folder';
import { hookCases, runHookCase } from '../support/hook-cases';
import { install, nodeBinary, tarball } from '../support/install';
import { inFullMatrix } from '../support/matrix';
import { programs, readmeExample } from '../support/samples';
import { tsconfig } from '../support/type-projects';

const samples = programs.filter(({ page }) => /arrays|sql|lambda/.test(page));

describe.each([22, ...inFullMatrix(24), 26])('on Node %i', (major) => {
  const folder = scratchFolder();
  const node = (...args) => folder.run(folder.file(`node_modules/${nodeBinary}/bin/node`), ...args);
  const command = (...args) => node('node_modules/proto-ops/dist/esm/cli.mjs', ...args);

  beforeAll(() => {
    install(folder, tarball, `${nodeBinary}@${major}`, 'kysely@0.29');
    folder.write({ 'example.ts': readmeExample.code });
  }, 300_000);

  test('the README example runs, bundles and type-checks', () => {
    expect(node('--version')).toMatch(`v${major}.`);
    expect(command('run', 'example.ts')).toBe(readmeExample.output);
    folder.write({
      'tsconfig.json': tsconfig({}, { files: ['example.ts'] }),
      'build.cjs':
        "require('esbuild').build({ entryPoints: ['example.ts'], outfile: 'out.js', bundle: true, plugins: [require('proto-ops/esbuild')()] });",
    });
    node('build.cjs');
    expect([node('out.js'), command('check')]).toEqual([readmeExample.output, '']);
  });

  test('the hooks load both formats, without a warning', () => {
    folder.write({
      'both.mts': "import { k } from './k.cjs'; import './example'; console.log(k);",
      'k.cjs': "proto: { exports.k = 2 * require('./two').two; }",
      'two.ts': 'export const two: number = import.meta.resolve("./a").endsWith("/a") ? 2 : 0;',
    });
    const result = folder.spawn(
      folder.file(`node_modules/${nodeBinary}/bin/node`),
      '--import',
      'proto-ops/register',
      'both.mts',
    );
    expect(result).toEqual({ status: 0, stdout: `${readmeExample.output}4\n`, stderr: '' });
  });

  test.each(hookCases)('%s', (name, files, stdout, flags) => {
    const result = runHookCase(folder, folder.file(`node_modules/${nodeBinary}/bin/node`), name, files, flags);
    expect(result).toEqual({ status: 0, stdout, stderr: '' });
  });

  test('the scope cases pass, in CommonJS TypeScript', () => {
    const runs = cases.map(([, body]) => `async () => { ${prelude} return (async () => { 'use proto'; ${body} })(); }`);
    folder.write({
      'cases.cts': `'use strict'; Promise.all([${runs}].map((run: () => unknown) => run())).then((all) => console.log(JSON.stringify(all)));`,
    });
    expect(JSON.parse(command('run', 'cases.cts'))).toEqual(cases.map(([, , expected]) => expected));
  });

  test.each(samples)('$page:$line prints what it says', ({ code, output }) => {
    folder.write({ 'sample.ts': code });
    expect(command('run', 'sample.ts')).toBe(output);
  });
});
