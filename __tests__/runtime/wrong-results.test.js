import { Folder, root } from '../support/folder';

test('programs that could be wrong in silence are right, or refused', () => {
  const outcomes = Object.entries(JSON.parse(new Folder(root).run('node', '__tests__/programs/wrong-results.mjs')));
  expect(outcomes).toHaveLength(36);
  expect(outcomes.filter(([, outcome]) => outcome !== true)).toEqual([]);
});
