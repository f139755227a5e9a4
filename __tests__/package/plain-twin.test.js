import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, scratchFolder } from '../support/folder';
import { expectChecksToPass } from '../support/programs';
import { compareWithTwin } from '../support/twin';

const folder = scratchFolder().linkPackages();

test('random programs do under `types` what their plain twin does', () => {
  expectChecksToPass(compareWithTwin(folder, 60, { outputs: ['types'] }), 1);
});

function expectToFindFault(output, bundles) {
  const settings = { outputs: [output], bundles, seed: 1, numRuns: 300, endOnFailure: true };
  expect(compareWithTwin(folder, 0, settings).stdout).toMatch(new RegExp(`Error: Under ${output}, step \\d+ is`));
}

test.each([
  ['a short cut overlooks a tree on the right', 'speed', 'treeKey in b && !(treeKey in a)', 'false'],
  ['a short cut takes `defer` for a result', 'speed', "`!== 'symbol'`", "`!== 'number'`"],
  ['a function has no in-place methods', 'speed', " || typeof ${a} === 'function')", ')'],
  ['`declare let` is taken for a local', 'speed', 'binding && !isAmbient(binding)', 'binding'],
  ["a predicate's objects are not asked about conditions", 'speed', 'doubts.key in ${object}', 'false'],
  ['a class that is given operators is trusted', 'types', 'this.receivers.push(instance)', '0'],
  [
    'a Record is trusted',
    'types',
    'checker.getIndexInfosOfType(overloader).length > 0 || checker.isTypeAssignableTo(overloader, type)',
    'false',
  ],
  ['objects are trusted though any may be given operators', 'types', 'else this.mayReachAny = true', 'else 0'],
])('the comparison finds a planted fault: %s', (_name, output, right, wrong) => {
  const bundles = folder.file('edited');
  cpSync(join(root, 'dist'), bundles, { recursive: true });
  for (const name of readdirSync(bundles, { recursive: true }).filter((one) => /\.m?js$/.test(one))) {
    const file = join(bundles, name);
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll(right, wrong));
  }
  expectToFindFault(output, bundles);
});
