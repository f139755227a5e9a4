// A worker or a forked process has hooks only if its flags load them.
import childProcess, { type ForkOptions } from 'node:child_process';
import { createRequire, isBuiltin, syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import workerThreads, { type WorkerOptions } from 'node:worker_threads';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { compileSource } from './compile-file';

const ownFlags = (): string[] => ['--require', createRequire(import.meta.url).resolve('proto-ops/register')];

const loadsHooks = (flags: string): boolean => /(?:proto-ops|dist.esm|dist.cjs).register/.test(flags);

function inheritsHooks({ execArgv = process.execArgv, env }: Pick<WorkerOptions, 'execArgv' | 'env'>): boolean {
  return execArgv.some(loadsHooks) || loadsHooks((typeof env === 'object' ? env : process.env).NODE_OPTIONS ?? '');
}

const loadsFiles = (code: string): boolean =>
  /\b(?:require|import)\b/.test(
    code.replace(/\b(?:require|import)\(['"](.+?)['"]\)/g, (call, name: string) => (isBuiltin(name) ? '' : call)),
  );

function startWorker(start: (execArgv: string[]) => object, flags: readonly string[]): object {
  try {
    return start([...ownFlags(), ...flags]);
  } catch (error) {
    // A worker inherits the flags of the whole process, such as V8's, but refuses to be handed them.
    const { code, message } = error as NodeJS.ErrnoException;
    const kept = flags.filter((flag) => !message.split(/:? |, /).includes(flag));
    if (code !== 'ERR_WORKER_INVALID_EXEC_ARGV' || kept.length === flags.length) throw error;
    return startWorker(start, kept);
  }
}

function hookWorkers(): void {
  workerThreads.Worker = new Proxy(workerThreads.Worker, {
    construct(Worker, [script, options = {}]: [string | URL, WorkerOptions?], newTarget) {
      const text = options.eval && typeof script === 'string' ? script : undefined;
      const code = text && mayHaveMarker(text) ? compileSource(text, resolve('[worker eval]')).code : script;
      const start = (execArgv = options.execArgv): object =>
        Reflect.construct(Worker, [code, { ...options, execArgv }], newTarget) as object;
      // An evaluated worker does not run the modules of --import.
      if (text === undefined ? inheritsHooks(options) : !loadsFiles(String(code))) return start();
      return options.execArgv ? start([...ownFlags(), ...options.execArgv]) : startWorker(start, process.execArgv);
    },
  });
}

function hookForks(): void {
  childProcess.fork = new Proxy(childProcess.fork, {
    apply(fork, self, [file, ...rest]: unknown[]) {
      const options = (rest.find((one) => one && !Array.isArray(one)) ?? {}) as ForkOptions;
      // Under --eval, the flags hold the program itself.
      const { execArgv = '_eval' in process ? [] : process.execArgv } = options;
      if (options.execPath || inheritsHooks(options)) return Reflect.apply(fork, self, [file, ...rest]) as object;
      return fork(file as string, rest.find(Array.isArray) ?? [], {
        ...options,
        execArgv: [...ownFlags(), ...execArgv],
      });
    },
  });
}

export function hookOtherThreads(): void {
  hookWorkers();
  hookForks();
  syncBuiltinESMExports();
}
