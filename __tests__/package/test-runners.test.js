// The unit suite runs the comparisons in this checkout's own Jest. Here they run on the installed package, in others.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, scratchFolder } from '../support/folder';
import { bin, install, tarball } from '../support/install';
import { setUpFiles } from '../support/samples';

const files = {
  ...setUpFiles('docs/using/testing.md', 'values.test.js', 'jest.config.cjs', 'vitest.config.mjs'),
  'babel.config.cjs': `module.exports = {
    plugins: ['proto-ops/babel'],
    presets: [['@babel/preset-env', { targets: { node: 'current' } }]],
  };`,
  'bare.config.mjs': "import protoOps from 'proto-ops/vite'; export default { plugins: [protoOps()] };",
  'in-jest.test.js': `import { describeComparisons } from './testing/comparisons.js';
    describeComparisons(({ message }) => message);`,
  // Vitest adds the diff to an error only as it reports it.
  'in-vitest.test.js': `import { processError } from '@vitest/utils/error';
    import { describeComparisons } from './testing/comparisons.js';
    describeComparisons((error) => processError(error).diff);`,
  'set-up.test.js': "import { describeSetUp } from './testing/with-set-up.js'; describeSetUp();",
};

function projectWith(...runners) {
  const folder = scratchFolder();
  beforeAll(() => {
    install(folder, tarball, '@babel/preset-env', 'drizzle-orm', 'kysely', ...runners);
    cpSync(join(root, '__tests__/support/testing'), folder.file('testing'), { recursive: true });
    folder.write(files);
  }, 300_000);
  return folder;
}

/** Runs a test runner that has to pass, and returns the number of its tests. */
function passingTests(folder, runner, ...args) {
  const flags = runner === 'jest' ? ['--json', '--ci'] : ['run', '--globals', '--reporter=json'];
  return JSON.parse(folder.run(bin(folder, runner), ...flags, ...args)).numPassedTests;
}

const comparisonCount = 300;
const vitestCoverage = `@vitest/coverage-v8@${require('vitest/package.json').version}`;
const current = projectWith('jest', 'vitest', vitestCoverage, '@swc/jest', '@swc/core', 'c8@10');

describe('with no set-up, values are compared by their contents', () => {
  test('in Jest', () => {
    expect(passingTests(current, 'jest', '--config={}', 'in-jest', 'values')).toBeGreaterThan(comparisonCount);
  });

  test('in Vitest', () => {
    const count = passingTests(current, 'vitest', '--config=bare.config.mjs', 'in-vitest', 'values');
    expect(count).toBeGreaterThan(comparisonCount);
  });
});

describe('proto-ops/testing', () => {
  const old = projectWith('jest@29');

  test.each([
    ['Jest', current, 'jest'],
    ['Jest 29', old, 'jest'],
    ['Vitest', current, 'vitest'],
  ])('works in %s', (_, folder, runner) => {
    expect(passingTests(folder, runner, `in-${runner}`, 'set-up')).toBeGreaterThan(comparisonCount);
  });

  test('says where it belongs, if it is loaded too early', () => {
    const config = JSON.stringify({ setupFiles: ['proto-ops/testing'] });
    const stderr = expect.stringContaining("List it in Jest's setupFilesAfterEnv");
    expect(current.spawn(bin(current, 'jest'), `--config=${config}`, 'values')).toMatchObject({ status: 1, stderr });
  });
});

describe("V8's coverage finds exactly the lines of a staged function that did not run", () => {
  const source = `export function fee(amount) {
    'use proto staged';
    if (amount <= 1) return 0;
    let due = amount * 2;
    if (amount > 1000) {
      due = 7; // never runs
    }
    for (let i = 0; i < 2; i++) {
      if (amount > 10) continue;
      due += i;
    }
    switch (amount) {
      case 5:
        due -= 1;
        break;
      default:
        due += 1;
    }
    return due;
  }
  export function unused(amount) {
    'use proto staged';
    return amount > 0 ? amount : 0; // never runs
  }`;
  const run = "import { fee } from './fee.mjs'; const run = () => [0, 5, 20].map((amount) => fee(amount));";
  const jest = ['jest', 'fee.test', '--coverage', '--coverageProvider=v8', '--coverageReporters=json'];
  const transformingWith = (transformer) => `--config=${JSON.stringify({ transform: { '\\.m?js$': transformer } })}`;

  test.each([
    ['babel-jest', ...jest, transformingWith('babel-jest')],
    ['@swc/jest', ...jest, transformingWith(['proto-ops/jest', { transformer: '@swc/jest' }])],
    ['Vitest', 'vitest', 'run', '--globals', 'fee.test', '--coverage', '--coverage.reporter=json'],
    ['c8', 'c8', '--reporter=json', 'node', '--enable-source-maps', '--import', 'proto-ops/register', 'fee-main.mjs'],
  ])('with %s', (_, command, ...args) => {
    current.write({
      'fee.mjs': source,
      'fee.test.js': `${run} test('fee', () => void run());`,
      'fee-main.mjs': `${run} run();`,
      'coverage/coverage-final.json': '',
    });
    current.run(bin(current, command), ...args);
    const report = JSON.parse(readFileSync(current.file('coverage/coverage-final.json'), 'utf8'));
    const { s: counts, statementMap } = report[current.file('fee.mjs')];
    // A line is covered if any statement that starts on it has run.
    const linesWhere = (isWanted) =>
      Object.keys(counts).flatMap((id) => (isWanted(counts[id]) ? [statementMap[id].start.line] : []));
    const covered = linesWhere((count) => count > 0);
    const uncovered = new Set(linesWhere((count) => count === 0).filter((line) => !covered.includes(line)));
    const statements = [...uncovered]
      .map((line) => source.split('\n')[line - 1])
      .filter((text) => /[=?]|due/.test(text));
    expect(statements.map((text) => text.endsWith('// never runs'))).toEqual([true, true]);
  });
});
