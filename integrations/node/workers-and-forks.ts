// Module hooks belong to one thread. A worker or a forked process gets ours only if its own flags load them, which is
// not so when the program imported `proto-ops/register` itself, or passes its own `execArgv`. Marked code would then
// run natively there. So we wrap `Worker` and `fork`, and add the flag where it is missing.
import childProcess, { type ForkOptions } from 'node:child_process';
import { isBuiltin, syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import workerThreads, { type WorkerOptions } from 'node:worker_threads';
import { mayHaveMarker } from '../../macro/scopes/marker-names';
import { resolveOwnEntry } from '../paths';
import { compileSource } from './compile-file';

function withRegisterFlag(flags: readonly string[]): string[] {
  return ['--require', resolveOwnEntry('proto-ops/register'), ...flags];
}

const mentionsRegister = (flags: string): boolean => /(?:proto-ops|dist.esm|dist.cjs).register/.test(flags);

/** Whether a worker or a process that is started with these options will load the hooks without our help. */
function inheritsHooks({ execArgv = process.execArgv, env }: Pick<WorkerOptions, 'execArgv' | 'env'>): boolean {
  // A worker's `env` may also be the symbol `SHARE_ENV`.
  const { NODE_OPTIONS } = typeof env === 'object' ? env : process.env;
  return execArgv.some(mentionsRegister) || mentionsRegister(NODE_OPTIONS ?? '');
}

/** Whether code may load any module other than Node's built-in ones. */
function mayLoadFiles(code: string): boolean {
  const withoutBuiltins = code.replace(/\b(?:require|import)\(['"](.+?)['"]\)/g, (call, specifier: string) =>
    isBuiltin(specifier) ? '' : call,
  );
  return /\b(?:require|import)\b/.test(withoutBuiltins);
}

/**
 * Starts a worker with our flag added to those that it would have inherited. Some flags, such as V8's, apply to the
 * whole process, and a worker throws if it is given them explicitly. Its error names them, so we try again without
 * them.
 */
function startWithInheritedFlags(start: (execArgv: string[]) => object, flags: readonly string[]): object {
  try {
    return start(withRegisterFlag(flags));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const wordsInMessage = message.split(/:? |, /);
    const acceptedFlags = flags.filter((flag) => !wordsInMessage.includes(flag));
    if (code !== 'ERR_WORKER_INVALID_EXEC_ARGV' || acceptedFlags.length === flags.length) throw error;
    return startWithInheritedFlags(start, acceptedFlags);
  }
}

/** Returns the first argument to give to `new Worker`, and whether that worker needs our flag. */
function prepareWorker(script: string | URL, options: WorkerOptions): { script: string | URL; needsFlag: boolean } {
  if (!options.eval || typeof script !== 'string') return { script, needsFlag: !inheritsHooks(options) };
  // With `eval: true`, the argument is the code itself, which no hook sees. Such a worker also ignores an inherited
  // `--import`, so it needs our flag whenever it loads files.
  const code = mayHaveMarker(script) ? compileSource(script, resolve('[worker eval]')).code : script;
  return { script: code, needsFlag: mayLoadFiles(code) };
}

function wrapWorker(): void {
  workerThreads.Worker = new Proxy(workerThreads.Worker, {
    construct(Worker, [givenScript, options = {}]: [string | URL, WorkerOptions?], newTarget) {
      const { script, needsFlag } = prepareWorker(givenScript, options);
      const start = (execArgv: string[] | undefined): object =>
        Reflect.construct(Worker, [script, { ...options, execArgv }], newTarget);
      if (!needsFlag) return start(options.execArgv);
      if (options.execArgv) return start(withRegisterFlag(options.execArgv));
      return startWithInheritedFlags(start, process.execArgv);
    },
  });
}

function wrapFork(): void {
  childProcess.fork = new Proxy(childProcess.fork, {
    apply(fork, self, [file, ...rest]: [string, ...unknown[]]) {
      // The signature is `fork(file, args?, options?)`, and either optional argument may be left out.
      const options: ForkOptions = rest.find((argument) => argument && !Array.isArray(argument)) ?? {};
      // With `execPath`, the child may not be Node at all.
      if (options.execPath || inheritsHooks(options)) return Reflect.apply(fork, self, [file, ...rest]);

      // Under `--eval`, our own flags contain the program, which the child would run again in place of `file`.
      const inheritedFlags = '_eval' in process ? [] : process.execArgv;
      const { execArgv = inheritedFlags } = options;
      return fork(file, rest.find(Array.isArray) ?? [], { ...options, execArgv: withRegisterFlag(execArgv) });
    },
  });
}

export function passHooksToWorkersAndForks(): void {
  wrapWorker();
  wrapFork();
  // Without this, `import { Worker } from 'node:worker_threads'` would still give the original.
  syncBuiltinESMExports();
}
