// `proto-ops check --watch`. Each change starts a whole new check. The status lines are worded as those of tsc, because
// editors recognise the start and the end of a check by them.
import { dirname } from 'node:path';
import type * as ts from 'typescript';
import { isSourceError } from '../../macro/source-error';
import type { TypeScript } from '../typescript';
import type { CheckResult } from './check-result';
import { printDiagnostics, printNotes, summaryOf } from './report';

/** An editor may save a file in several writes, so a check waits this long after the last change. */
const debounceMilliseconds = 100;
/** How often the compiler's watcher looks for a file that has been deleted, in case it comes back. */
const pollingMilliseconds = 500;

/** Checks now, and again after each change. The promise never settles. */
export function watch(ts: TypeScript, folder: string, checkOnce: () => CheckResult): Promise<never> {
  const watchers = new Map<string, ts.FileWatcher | undefined>();
  let printedNotes: readonly string[] = [];
  let timer: NodeJS.Timeout | undefined;

  function checkAndReport(): void {
    const result = checkOnce();
    watchInputs(result);
    printNotes(result.notes.filter((note) => !printedNotes.includes(note)));
    printedNotes = result.notes;
    printDiagnostics(ts, result);
    printStatus(`${summaryOf(result)} Watching for file changes.`);
  }

  function watchInputs({ inputs, projects }: CheckResult): void {
    for (const path of inputs.filter((input) => !/[\\/]node_modules[\\/]/.test(input)))
      if (!watchers.has(path)) watchers.set(path, ts.sys.watchFile?.(path, scheduleCheck, pollingMilliseconds));

    // A new file is not an input yet, so the folder of each tsconfig is watched as well.
    const roots = projects.length > 0 ? projects.map((configFile) => dirname(configFile)) : [folder];
    const options = { excludeDirectories: ['**/node_modules'] };
    for (const root of roots)
      if (!watchers.has(root)) watchers.set(root, ts.sys.watchDirectory?.(root, onFolderChange, true, options));
  }

  function onFolderChange(path: string): void {
    // Declaration files may be this command's own output. Those that are inputs have watchers of their own.
    if (/\.(?:[cm]?[jt]sx?|json|vue|svelte)$/.test(path) && !/\.d\.[cm]?ts$/.test(path)) scheduleCheck();
  }

  function scheduleCheck(): void {
    clearTimeout(timer);
    timer = setTimeout(checkAfterChange, debounceMilliseconds);
  }

  function checkAfterChange(): void {
    printStatus('File change detected. Starting incremental compilation...');
    try {
      checkAndReport();
    } catch (error) {
      // A mistake of the user's, such as a deleted tsconfig, may be mended by the next change.
      if (!isSourceError(error)) throw error;
      printStatus(`${error.message} Watching for file changes.`);
    }
  }

  printStatus('Starting compilation in watch mode...');
  checkAndReport();
  return new Promise(() => {});
}

function printStatus(message: string): void {
  console.log(`${new Date().toLocaleTimeString()} - ${message}\n`);
}
