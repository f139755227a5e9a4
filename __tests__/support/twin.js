import { join } from 'node:path';
import { root } from './folder';
import { seeded } from './seeded';

/** The first line that the comparison with the plain twin prints, and the program if there is one. */
export function compareWithTwin(folder, runs, settings) {
  const script = join(root, '__tests__/twin/compare.mjs');
  const all = JSON.stringify({ ...seeded(runs), ...settings });
  return folder.run('node', '--no-warnings', '--experimental-vm-modules', script, all);
}
