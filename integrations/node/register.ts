// The entry `proto-ops/register`. Loading it installs the hooks that lower each file as it is loaded:
//
//   node --import proto-ops/register app.ts
//   bun --preload proto-ops/register app.ts
import { errorMonitor, type EventEmitter } from 'node:events';
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import { isSourceError, SourceError } from '../../macro/source-error';
import { resolveOwnEntry } from '../paths';
import { isStillMarked } from '../safety-net';
import { installBunHooks, type Bun } from './bun-hooks';
import { synchronousHooks } from './import-hooks';
import { installRequireHooks } from './require-hooks';
import { passHooksToWorkersAndForks } from './workers-and-forks';

/**
 * Makes a mistake in the user's input end the program with a short message, and not with a stack trace of our hooks.
 */
function reportBadInputBriefly(): void {
  let lastStdoutError: unknown;
  const stdout: EventEmitter = process.stdout;
  stdout.on(errorMonitor, (error) => {
    lastStdoutError = error;
  });

  process.on('uncaughtExceptionMonitor', (error: NodeJS.ErrnoException) => {
    // The program handles uncaught errors itself.
    if (process.listenerCount('uncaughtException') > 0) return;
    // The output was piped into a command such as `head`, which has closed the pipe. This error would end the program
    // anyway, so end it quietly. (`?.` is needed because a program can throw `undefined`.)
    if (error?.code === 'EPIPE' && error === lastStdoutError) process.exit();
    const isMissingModule = error?.code === 'ERR_MODULE_NOT_FOUND' || error?.code === 'MODULE_NOT_FOUND';
    if (!isMissingModule && !isSourceError(error)) return;
    console.error(`proto-ops: ${error.message}`);
    process.exit(1);
  });
}

/** Registers the hooks with `module.register`, which runs them on a thread of their own. */
function registerOnHooksThread(): void {
  const streams: EventEmitter[] = [process.stdout, process.stderr];
  const listenersBefore = streams.map((stream) => ({ stream, listeners: stream.listeners('error') }));
  Module.register('./dist/esm/hooks.mjs', pathToFileURL(resolveOwnEntry('proto-ops/package.json')));

  // Node pipes that thread's output into ours, which adds an error listener to each stream. While that listener is
  // there, `console.log` no longer ignores a closed pipe, and `node app.js | head` would crash.
  for (const { stream, listeners } of listenersBefore) {
    const added = stream.listeners('error').filter((listener) => !listeners.includes(listener));
    for (const listener of added) stream.off('error', listener as () => void);
  }
}

/** Node 26 deprecates `module.register` in favour of `module.registerHooks`, which runs hooks on the calling thread. */
function installImportHooks(): void {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks && parseInt(process.versions.node) >= 26) registerHooks(synchronousHooks);
  else registerOnHooksThread();
}

function refuseMarkedEval(): void {
  const { _eval: code = '' } = process as { _eval?: string };
  if (isStillMarked(code, '[eval]'))
    throw new SourceError('Node runs the code of --eval and --print past every hook. Put marked code in a file.');
}

function installNodeHooks(): void {
  // The ES module and CommonJS builds of this file can both be loaded, and only the first may install the hooks.
  const registeredKey = Symbol.for('proto-ops.registered');
  if (registeredKey in process) return;
  Object.defineProperty(process, registeredKey, { value: true });

  // Under `--require`, Node also loads this file on the hooks' own thread, the only worker that has no parent port.
  const isHooksThread = !isMainThread && !parentPort;
  if (isHooksThread) return;

  process.setSourceMapsEnabled(true);
  installImportHooks();
  installRequireHooks();
  passHooksToWorkersAndForks();
  if (isMainThread) {
    reportBadInputBriefly();
    refuseMarkedEval();
  }
}

const host = globalThis as { Bun?: Bun; Deno?: unknown };
if (host.Deno) {
  throw new Error(
    'proto-ops: Deno ignores the hooks that lower marked code. Bundle the program with proto-ops/esbuild, and run the bundle.',
  );
}
if (host.Bun) installBunHooks(host.Bun);
else installNodeHooks();
