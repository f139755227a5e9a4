// Plants faults in the package, to show that a comparison would find them. See scripts/build/fault-points.mjs.
import { cpSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './folder';

/**
 * Describes a fault: the expression at the named point is replaced, and `$&` in the replacement stands for it. Write the
 * name as a string literal, since fault-points.test.js searches for these calls.
 */
export function fault(point, replacement) {
  return { point, replacement };
}

/** Writes the bundles of a faulty package into `dist`. `folder` is only where the command runs. */
export function buildWithFault(folder, dist, { point, replacement }) {
  folder.run(process.execPath, join(root, 'scripts/build-with-fault.mjs'), dist, point, replacement);
}

/** Calls `use` while the package that is installed in the folder has the fault, and resolves to its result. */
export async function withFault(folder, plantedFault, use) {
  const dist = folder.file('node_modules/proto-ops/dist');
  const backup = folder.file('node_modules/.proto-ops-dist');
  cpSync(dist, backup, { recursive: true });
  try {
    buildWithFault(folder, dist, plantedFault);
    return await use();
  } finally {
    rmSync(dist, { recursive: true });
    renameSync(backup, dist);
  }
}
