import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { isSourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';
import type { CheckResult } from './check-result';
import { countErrors, report } from './report';

/** An editor may save in several writes. */
const settleTime = 100;
/** For a file that has been deleted, and may come back. */
const pollingInterval = 500;

function status(message: string): void {
  console.log(`${new Date().toLocaleTimeString()} - ${message}\n`);
}

/** Checks now, and again after each change. It never returns. */
export function watch(ts: TypeScript, folder: string, checkOnce: () => CheckResult): Promise<never> {
  const watchers = new Map<string, ts.FileWatcher>();
  let timer: NodeJS.Timeout | undefined;

  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      status('File change detected. Starting incremental compilation...');
      try {
        run();
      } catch (error) {
        if (!isSourceError(error)) throw error;
        status(`${error.message} Watching for file changes.`);
      }
    }, settleTime);
  };
  // Declarations may be this command's own output. Those that are inputs have watchers of their own.
  const onFolderChange = (path: string): void => {
    if (/\.(?:[cm]?[jt]sx?|json)$/.test(path) && !/\.d\.[cm]?ts$/.test(path)) schedule();
  };

  const run = (): void => {
    const outcome = checkOnce();
    const inputs = outcome.inputs.filter((path) => !/[\\/]node_modules[\\/]/.test(path));
    for (const path of inputs)
      if (!watchers.has(path)) watchers.set(path, ts.sys.watchFile!(path, schedule, pollingInterval));
    // New files show up only in their folders.
    const root = inputs[0]?.endsWith('.json') ? dirname(inputs[0]) : folder;
    if (!watchers.has(root))
      watchers.set(
        root,
        ts.sys.watchDirectory!(root, onFolderChange, true, { excludeDirectories: ['**/node_modules'] }),
      );
    report(ts, outcome);
    status(`${countErrors(outcome)} Watching for file changes.`);
  };

  status('Starting compilation in watch mode...');
  run();
  return new Promise(() => {});
}
