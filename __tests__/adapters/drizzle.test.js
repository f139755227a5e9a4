import { cli, Folder, root } from '../support/folder';
import { seeded } from '../support/seeded';

test('random Drizzle filters select the rows that the reference does, and mix with its functions', () => {
  const program = '__tests__/programs/drizzle-properties.mjs';
  expect(new Folder(root).run('node', cli, 'run', program, JSON.stringify(seeded(300)))).toBe(
    'postgres agrees.\nsqlite agrees.\n',
  );
});

test("operators agree with Drizzle's own calls", () => {
  const args = ['__tests__/programs/drizzle-twin.mjs', JSON.stringify(seeded(15)), 'sqlite'];
  expect(new Folder(root).run('node', cli, 'run', ...args)).toBe('sqlite agrees.\n');
});
