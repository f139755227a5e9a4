// `node --import proto-ops/register app.ts`
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import { isSourceError } from '../../macro/source-error';
import { hookRequire } from './require-hooks';

function reportBriefly(error: Error & { code?: string }): void {
  const isBadInput =
    isSourceError(error) || error?.code === 'ERR_MODULE_NOT_FOUND' || error?.code === 'MODULE_NOT_FOUND';
  if (!isBadInput || process.listenerCount('uncaughtException') > 0) return;
  console.error(`proto-ops: ${error.message}`);
  process.exit(1);
}

// Under --require this also runs on the thread that serves the hooks, which alone has no parent port.
if (isMainThread || parentPort) {
  const manifest = createRequire(import.meta.url).resolve('proto-ops/package.json');
  process.setSourceMapsEnabled(true);
  register('./dist/esm/hooks.mjs', pathToFileURL(manifest));
  hookRequire();
}
if (isMainThread) process.on('uncaughtExceptionMonitor', reportBriefly);
