import { buildWithFault, fault } from '../support/faults';
import { scratchFolder } from '../support/folder';
import { expectChecksToPass } from '../support/programs';
import { compareWithTwin } from '../support/twin';

const folder = scratchFolder().linkPackages();

test('random programs do under `types` what their plain twin does', () => {
  expectChecksToPass(compareWithTwin(folder, 60, { outputs: ['types'] }), 1);
});

test.each([
  ['a fast path overlooks a tree on the right', 'speed', fault('fast-path-right-tree', "'false'")],
  ['a fast path takes `defer` for a result', 'speed', fault('fast-path-final-result', `"!== 'number'"`)],
  ['a function has no in-place methods', 'speed', fault('fast-path-in-place-function', "'false'")],
  ['`declare let` is taken for a local', 'speed', fault('binding-is-a-variable', 'true')],
  ["a predicate's objects cannot affect conditions", 'speed', fault('condition-check-common-key', "'false'")],
  ['a class that is given operators is trusted', 'types', fault('record-class-with-operators', 'undefined')],
  ['a Record is trusted', 'types', fault('fits-index-signature', 'false')],
  ['objects are trusted though any may be given operators', 'types', fault('predicate-reaches-any-object', 'false')],
])('the comparison finds a planted fault: %s', (_name, output, plantedFault) => {
  const bundles = folder.file('faulty');
  buildWithFault(folder, bundles, plantedFault);
  const settings = { outputs: [output], bundles, seed: 1, numRuns: 300, endOnFailure: true };
  expect(compareWithTwin(folder, 0, settings).stdout).toMatch(new RegExp(`Error: Under ${output}, step \\d+ is`));
});
