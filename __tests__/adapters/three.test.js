import { cli, Folder, root } from '../support/folder';
import { seeded } from '../support/seeded';

test("three.js's operators agree with its methods, and leave their operands alone", () => {
  expect(
    new Folder(root).run('node', cli, 'run', '__tests__/programs/three-properties.mjs', JSON.stringify(seeded(40))),
  ).toBe('48 operators agree.\n');
});
