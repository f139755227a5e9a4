import { readFileSync } from 'node:fs';
import { cases, prelude } from '../fixtures/scope-cases';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball, whileUpgraded } from '../support/install';
import { readmeExample, setUpFiles } from '../support/samples';

const scopeCases = `import 'proto-ops/macro';
${cases
  .map(
    ([name, body, expected]) => `test(${JSON.stringify(name)}, async () => {
  ${prelude}
  const result = await (async function () { 'use proto'; ${body} })();
  expect(JSON.stringify(result)).toBe(${JSON.stringify(JSON.stringify(expected))});
});`,
  )
  .join('\n')}`;

const exampleTest = `test('the README example', () => {
  let printed = '';
  jest.spyOn(console, 'log').mockImplementation((...args) => (printed += require('util').format(...args) + '\\n'));
  require('./example');
  expect(printed).toBe(${JSON.stringify(readmeExample.output)});
});`;

describe.each([7, 8])('Babel %i', (major) => {
  const folder = scratchFolder();
  const files = setUpFiles('docs/using/setup.md', 'babel.config.cjs', 'money.test.js');

  beforeAll(() => {
    const babel = ['core', 'cli', 'preset-env', 'preset-typescript'].map((name) => `@babel/${name}@${major}`);
    install(folder, tarball, 'jest', 'babel-plugin-macros', ...babel);
    folder.write({ 'example.ts': readmeExample.code, 'example.test.js': exampleTest, 'cases.test.js': scopeCases });
  }, 300_000);

  test("Jest's cache serves neither code from before the plugin was added, nor from before an upgrade", () => {
    const jest = () => folder.spawn(bin(folder, 'jest'), '--cacheDirectory', 'cache', 'money');
    folder.write({ ...files, 'babel.config.cjs': files['babel.config.cjs'].replace("'proto-ops/babel'", '') });
    expect(jest()).toMatchObject({ status: 1, stderr: expect.stringContaining('skipped the build step') });
    folder.write(files);
    expect(jest()).toMatchObject({ status: 0, stdout: '' });
    return whileUpgraded(folder, () =>
      expect(jest()).toMatchObject({ status: 0, stdout: expect.stringContaining('upgraded') }),
    );
  });

  describe.each(['proto-ops/babel', 'babel-plugin-macros'])('with %s', (plugin) => {
    beforeAll(() => {
      folder.write({ ...files, 'babel.config.cjs': files['babel.config.cjs'].replace('proto-ops/babel', plugin) });
    });

    test('the README example builds and runs', () => {
      expect(folder.run(bin(folder, 'babel'), '--version')).toContain(`@babel/core ${major}.`);
      folder.run(bin(folder, 'babel'), 'example.ts', '-o', 'built.js');
      expect(folder.run('node', 'built.js')).toBe(readmeExample.output);
    });

    test('Jest passes, and reports full coverage of code that all ran', () => {
      const { numPassedTests } = JSON.parse(
        folder.run(bin(folder, 'jest'), '--json', '-i', '--no-cache', '--coverage', '--coverageReporters=json-summary'),
      );
      expect(numPassedTests).toBe(cases.length + 2);
      const { total } = JSON.parse(readFileSync(folder.file('coverage/coverage-summary.json'), 'utf8'));
      expect([total.statements.pct, total.branches.pct, total.functions.pct]).toEqual([100, 100, 100]);
    });
  });
});
