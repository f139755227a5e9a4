// `node --import proto-ops/register app.ts`, or `bun --preload proto-ops/register app.ts`
import { errorMonitor, type EventEmitter } from 'node:events';
import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import { isSourceError } from '../../macro/source-error';
import { hookBun, type Bun } from './bun-hooks';
import { synchronousHooks } from './import-hooks';
import { hookRequire } from './require-hooks';

let closedPipe: unknown;

function reportBriefly(error: Error & { code?: string }): void {
  if (process.listenerCount('uncaughtException') > 0) return;
  // A reader such as `head` has stopped listening. The program is about to die of that anyway.
  if (error?.code === 'EPIPE' && error === closedPipe) process.exit();
  const isBadInput =
    isSourceError(error) || error?.code === 'ERR_MODULE_NOT_FOUND' || error?.code === 'MODULE_NOT_FOUND';
  if (!isBadInput) return;
  console.error(`proto-ops: ${error.message}`);
  process.exit(1);
}

/** Up to Node 25, the hooks run on a thread of their own. Node 26 deprecates that. */
function hookImports(): void {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks && parseInt(process.versions.node) >= 26) return registerHooks(synchronousHooks);

  const streams = [process.stdout, process.stderr].map((stream) => ({ stream, known: stream.listeners('error') }));
  const manifest = createRequire(import.meta.url).resolve('proto-ops/package.json');
  Module.register('./dist/esm/hooks.mjs', pathToFileURL(manifest));
  // The thread pipes its output into ours, and a pipe's listener stops `console.log` from ignoring a closed reader.
  for (const { stream, known } of streams)
    for (const listener of stream.listeners('error'))
      if (!known.includes(listener)) stream.off('error', listener as () => void);
}

const host = globalThis as { Bun?: Bun; Deno?: unknown };
if (host.Deno) {
  throw new Error(
    'proto-ops: Deno ignores the hooks that lower marked code. Bundle the program with proto-ops/esbuild, and run the bundle.',
  );
} else if (host.Bun) {
  hookBun(host.Bun);
} else {
  // Under --require this also runs on the thread that serves the hooks, which alone has no parent port.
  if (isMainThread || parentPort) {
    process.setSourceMapsEnabled(true);
    hookImports();
    hookRequire();
  }
  if (isMainThread) {
    (process.stdout as EventEmitter).on(errorMonitor, (error) => (closedPipe = error));
    process.on('uncaughtExceptionMonitor', reportBriefly);
  }
}
