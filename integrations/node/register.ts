// `node --import proto-ops/register app.ts`, or `bun --preload proto-ops/register app.ts`
import { errorMonitor, type EventEmitter } from 'node:events';
import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import { isSourceError, SourceError } from '../../macro/source-error';
import { isStillMarked } from '../safety-net';
import { hookBun, type Bun } from './bun-hooks';
import { synchronousHooks } from './import-hooks';
import { hookOtherThreads } from './other-threads';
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

function refuseMarkedEval(): void {
  const { _eval: code = '' } = process as { _eval?: string };
  if (isStillMarked(code, '[eval]'))
    throw new SourceError('Node runs the code of --eval and --print past every hook. Put marked code in a file.');
}

const isRegistered = Symbol.for('proto-ops.registered');
const host = globalThis as { Bun?: Bun; Deno?: unknown };
if (host.Deno) {
  throw new Error(
    'proto-ops: Deno ignores the hooks that lower marked code. Bundle the program with proto-ops/esbuild, and run the bundle.',
  );
} else if (host.Bun) {
  hookBun(host.Bun);
} else if (!(isRegistered in process)) {
  Object.defineProperty(process, isRegistered, { value: true });
  // Under --require this also runs on the thread that serves the hooks, which alone has no parent port.
  if (isMainThread || parentPort) {
    process.setSourceMapsEnabled(true);
    hookImports();
    hookRequire();
    hookOtherThreads();
  }
  if (isMainThread) {
    (process.stdout as EventEmitter).on(errorMonitor, (error) => (closedPipe = error));
    process.on('uncaughtExceptionMonitor', reportBriefly);
    refuseMarkedEval();
  }
}
