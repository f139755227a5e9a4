import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { setUpFiles } from '../support/samples';

const folder = scratchFolder();
const bait = readFileSync(join(__dirname, '../fixtures/lint-bait.mjs'), 'utf8');
const run = () => folder.spawn('node', '--import', 'proto-ops/register', 'bait.mjs');
const settings = setUpFiles('docs/using/linters.md', 'biome.jsonc', '.oxlintrc.json');
const extendsOf = (name) => JSON.parse(settings[name].replace(/^.*\n/, '')).extends;
const allOf = (groups) => Object.fromEntries(groups.split(' ').map((group) => [group, 'error']));

const linters = {
  biome: {
    flags: ['lint', '--write', '--unsafe'],
    files: (isOurs) => ({
      'all.json': { root: false, linter: { rules: allOf('complexity correctness style suspicious performance') } },
      'biome.json': { extends: ['./all.json', ...(isOurs ? extendsOf('biome.jsonc') : [])] },
    }),
  },
  oxlint: {
    flags: ['--fix', '--fix-suggestions', '--fix-dangerously'],
    files: (isOurs) => ({
      '.oxlintrc.json': {
        extends: isOurs ? extendsOf('.oxlintrc.json') : [],
        categories: allOf('correctness suspicious pedantic style restriction perf'),
      },
    }),
  },
  eslint: {
    flags: ['--fix'],
    files: (isOurs) => ({
      'eslint.config.mjs': `import js from '@eslint/js'; import ours from 'proto-ops/eslint'; export default [js.configs.all, ...${isOurs ? 'ours' : '[]'}];`,
    }),
  },
};

let right;
beforeAll(() => {
  install(folder, tarball, '@biomejs/biome@2.6', 'oxlint@1.99', 'eslint', '@eslint/js');
  folder.write({ 'bait.mjs': bait });
  right = run();
  expect(right).toMatchObject({ status: 0, stdout: expect.stringMatching(/^x == y\n[^]*\nx \+ y\n$/) });
}, 300_000);

describe.each(Object.entries(linters))('%s, with every rule and every fix', (name, { flags, files }) => {
  function fixed(source, isOurs) {
    folder.write({ 'bait.mjs': source, ...files(isOurs) });
    folder.spawn(bin(folder, name), ...flags, 'bait.mjs');
    return readFileSync(folder.file('bait.mjs'), 'utf8');
  }

  test('fixes other things, and keeps the meaning, under our settings', () => {
    expect(fixed(bait, true)).not.toBe(bait);
    expect(run()).toEqual(right);
  });

  test('changes the meaning without them', () => {
    fixed(bait, false);
    expect(run().stdout).not.toBe(right.stdout);
  });

  test('deletes a label without them, which the guard makes loud', () => {
    const source =
      "import 'proto-ops/guard';\nimport { lit } from 'proto-ops';\nproto: {\n  process.stdout.write(String(lit(1) + 2));\n}\n";
    expect(fixed(source, false)).not.toContain('proto:');
    expect(run()).toMatchObject({ status: 1, stderr: expect.stringMatching(/has no marker.*linter/) });
  });
});
