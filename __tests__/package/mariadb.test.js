import { cli, Folder, root } from '../support/folder';
import { seeded } from '../support/seeded';

test('random filters select the same rows from MariaDB as in memory', () => {
  const args = ['__tests__/programs/sql-properties.mjs', JSON.stringify(seeded(1000)), 'mariadb'];
  expect(new Folder(root).run('node', cli, 'run', ...args)).toBe('mariadb agrees.\n');
});
