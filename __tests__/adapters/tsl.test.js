import { cli, Folder, root } from '../support/folder';
import { seeded } from '../support/seeded';

test("random shaders have the same text as TSL's method chains", () => {
  const program = '__tests__/programs/tsl-properties.mjs';
  expect(new Folder(root).run('node', cli, 'run', program, JSON.stringify(seeded(150)))).toBe('The shaders agree.\n');
});
