// `npm run test:watch -- FILE` runs `npm test -- FILE`, and runs it again whenever the source or a test changes.
//
// Jest's own watch mode does not fit. It follows imports to find the tests that an edit affects, and ours reach the
// source only through dist/. It also ignores an edit that is made while tests are running.
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildInputs, lastChangeIn, root } from './build/sources.mjs';

const watched = [...buildInputs, '__tests__', 'examples', 'docs', 'README.md'];
const pollingInterval = 250;

for (;;) {
  const changeUnderTest = lastChangeIn(watched);
  if (process.stdout.isTTY) console.clear();
  spawnSync('npm', ['test', '--silent', '--', ...process.argv.slice(2)], { cwd: root, stdio: 'inherit' });
  console.log('\nWaiting for a change. Press Ctrl+C to stop.');
  while (lastChangeIn(watched) === changeUnderTest) await sleep(pollingInterval);
}
