import { join } from 'node:path';
import { root } from './folder';
import { seeded } from './seeded';

/** Compares random programs with their plain twin, and returns a result for `expectChecksToPass`. */
export function compareWithTwin(folder, runs, settings) {
  const script = join(root, '__tests__/twin/compare.mjs');
  const allSettings = JSON.stringify({ ...seeded(runs), ...settings });
  return folder.spawn('node', '--no-warnings', '--experimental-vm-modules', script, allSettings);
}
