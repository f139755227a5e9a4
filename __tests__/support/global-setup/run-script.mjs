import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../../scripts/build/sources.mjs';

/** Runs a file of scripts/ in a process of its own, so that Jest's process is not left holding the bundler. */
export function runScript(name, ...args) {
  execFileSync(process.execPath, [join(root, 'scripts', name), ...args], { stdio: 'inherit' });
}
