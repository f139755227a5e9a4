// The compiler and the checker read different syntax trees, and must still agree on which operators can be overloaded.
// Where they do not, `proto-ops check` passes code that then runs natively, or the option `types` trusts a wrong type.
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findSites } from '../../typecheck/sites/find-sites';
import { seeded } from '../support/seeded';
import { conditionCases, edgeCases, ruleCases, stagingCases, tableCases } from './agreement/cases';
import { compare, noDisagreements } from './agreement/compare';
import { randomPrograms } from './agreement/programs';

const root = join(__dirname, '../..');

/** The first cell of each row of the manual's table. */
function rowsOfTable() {
  const page = readFileSync(join(root, 'docs/using/scopes.md'), 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith('Code that stays native'));
  const [, , ...rows] = section.split('\n').filter((line) => line.startsWith('|'));
  return rows.map((row) => row.split(/(?<!\\)\|/)[1].trim());
}

function testCases(cases, prefix) {
  test.each(cases.map(([source, lowered, options]) => ({ source, lowered, options })))('$source', (sample) => {
    const { lowered, disagreements } = compare(prefix + sample.source, sample.options);
    expect(disagreements).toEqual(noDisagreements);
    expect(lowered.toSorted()).toEqual(sample.lowered.toSorted());
  });
}

describe('the table "Code that stays native"', () => {
  const rows = rowsOfTable();

  test.each(rows)('has cases for the row: %s', (row) => {
    expect(Object.keys(tableCases).filter((words) => row.includes(words))).toHaveLength(1);
  });

  test('has a row for each group of cases', () => {
    expect(Object.keys(tableCases).filter((words) => !rows.some((row) => row.includes(words)))).toEqual([]);
  });

  describe.each(Object.entries(tableCases))('%s', (_words, cases) => testCases(cases, "'use proto'; "));
});

describe.each(Object.entries(ruleCases))('%s', (_name, cases) => testCases(cases, "'use proto'; "));

describe.each(Object.entries(edgeCases))('the edge of a scope: %s', (_name, cases) => testCases(cases, ''));

test.each(stagingCases)('in %s, whether the ?: is staged: %s', (source, isStaged) => {
  const { sites, runtimeNames } = compare(`${source} export {};`);
  const choice = sites.find(({ operator }) => operator?.tag === 'ifElse');
  // Staged code calls the runtime's `enter` when it meets its first staged condition.
  const verdicts = { compiler: runtimeNames.includes('enter'), checker: choice.staged !== undefined };
  expect(verdicts).toEqual({ compiler: isStaged, checker: isStaged });
});

test.each(conditionCases)('in %s, whether the condition is checked: %s', (source, isChecked) => {
  const { sites, runtimeNames } = compare(`${source} export {};`);
  const checker = sites.some(({ kind, staged }) => kind === 'condition' && !staged);
  expect({ compiler: runtimeNames.includes('condition'), checker }).toEqual({
    compiler: isChecked,
    checker: isChecked,
  });
});

function checkRandomPrograms({ isModule, findCheckerSites }) {
  const agrees = (source) => {
    const { disagreements } = compare(source, { nativeCalls: ['css'], findCheckerSites });
    expect(disagreements).toEqual(noDisagreements);
  };
  // Shrinking would take long, and is of no use for a fault that was planted.
  const settings = { ...seeded(150), endOnFailure: findCheckerSites !== undefined };
  fc.assert(fc.property(randomPrograms({ isModule }), agrees), settings);
}

test.each([
  ['modules', true],
  ['scripts', false],
])('they agree on random %s', (_name, isModule) => checkRandomPrograms({ isModule }));

test.each(['decimal.js/decimal.mjs', 'rxjs/src/internal/ajax/ajax.ts'])('they agree on %s, marked whole', (file) => {
  // With an `eval` in the file, the compiler stops following the values of variables, which the checker does not do.
  const source = `'use proto';\n${readFileSync(join(root, 'node_modules', file), 'utf8')}\neval('');`;
  const { lowered, disagreements } = compare(source, { file });
  expect(disagreements).toEqual(noDisagreements);
  expect(lowered.length).toBeGreaterThan(50);
});

describe('a planted disagreement is found', () => {
  const withoutOption = (ts, file) => findSites(ts, file, []);
  const withExtraOption = (ts, file, nativeCalls = []) => findSites(ts, file, [...nativeCalls, 'f']);

  test('and named, when the checker takes a native call to be overloadable', () => {
    const { disagreements } = compare("'use proto'; css(a + b);", {
      nativeCalls: ['css'],
      findCheckerSites: withoutOption,
    });
    expect(disagreements).toEqual({ ...noDisagreements, nativeButOverloadableToChecker: ['css(a + b)'] });
  });

  test('and named, when the checker takes a lowered call to be native', () => {
    const { disagreements } = compare("'use proto'; f(a + b);", { findCheckerSites: withExtraOption });
    expect(disagreements).toEqual({ ...noDisagreements, loweredButNativeToChecker: ['f(a + b)'] });
  });

  test.each([withoutOption, withExtraOption])('by the random programs: %p', (findCheckerSites) => {
    const found = { cause: expect.objectContaining({ message: expect.stringMatching(/"(?:css|f)\(/) }) };
    expect(() => checkRandomPrograms({ isModule: true, findCheckerSites })).toThrow(expect.objectContaining(found));
  });
});
