// A worker or a forked process has hooks only if its flags load them.
import childProcess, { type ForkOptions } from 'node:child_process';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import workerThreads, { type WorkerOptions } from 'node:worker_threads';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { compileSource } from './compile-file';

const ownFlags = (): string[] => ['--require', createRequire(import.meta.url).resolve('proto-ops/register')];

/** Some of the main thread's flags, such as V8's, cannot be handed to a worker by name. */
const inheritableFlags = (): string[] =>
  process.execArgv.flatMap((flag, index, all) => {
    const takesValue = /^(?:-[rC]|--(?:import|require|conditions|(?:experimental-)?loader|disable-warning))$/.test(
      flag,
    );
    if (takesValue) return [flag, all[index + 1]!];
    return /^--(?:import=|require=|conditions=|disable-warning=|no-warnings|no-deprecation|enable-|experimental-|preserve-|trace-(?:warn|depr))/.test(
      flag,
    )
      ? flag
      : [];
  });

function hookWorkers(): void {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''];
  const isInherited = flags.some((flag) => /(?:proto-ops|dist.esm|dist.cjs).register/.test(flag));
  workerThreads.Worker = new Proxy(workerThreads.Worker, {
    construct(Worker, [script, options = {}]: [string | URL, WorkerOptions?], newTarget) {
      if (isInherited && !options.execArgv && !options.eval)
        return Reflect.construct(Worker, [script, options], newTarget) as object;
      const isMarked = options.eval && typeof script === 'string' && mayHaveMarker(script);
      const code = isMarked ? compileSource(script, resolve('[worker eval]')).code : script;
      const execArgv = [...ownFlags(), ...(options.execArgv ?? inheritableFlags())];
      return Reflect.construct(Worker, [code, { ...options, execArgv }], newTarget) as object;
    },
  });
}

function hookForks(): void {
  childProcess.fork = new Proxy(childProcess.fork, {
    apply(fork, self, args: unknown[]) {
      const withHooks = (given: unknown): unknown => {
        const { execArgv, execPath } = Object(given) as ForkOptions;
        return execArgv && !execPath ? { ...(given as object), execArgv: [...ownFlags(), ...execArgv] } : given;
      };
      return Reflect.apply(fork, self, args.map(withHooks)) as object;
    },
  });
}

export function hookOtherThreads(): void {
  hookWorkers();
  hookForks();
  syncBuiltinESMExports();
}
