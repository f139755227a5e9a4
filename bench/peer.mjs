import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

export const peersFolder = fileURLToPath(new URL('peers', import.meta.url));

export const peer = createRequire(`${peersFolder}/package.json`);

export function installPeers() {
  const { dependencies } = peer('./package.json');
  if (Object.keys(dependencies).every((name) => existsSync(`${peersFolder}/node_modules/${name}`))) return;
  execFileSync('npm', ['ci', '--no-audit', '--no-fund'], { cwd: peersFolder, stdio: 'inherit' });
}
