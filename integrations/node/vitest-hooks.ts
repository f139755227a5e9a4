import type { LoweringOptions } from '../../macro/options';
import { installCompileHook } from './compile-hook';
import { passHooksToWorkersAndForks } from './workers-and-forks';

/**
 * Vite lowers what a test imports. These hooks lower what it loads with `require` or in a worker, which Vite never
 * sees.
 */
export function installVitestHooks(options?: LoweringOptions): void {
  installCompileHook(options);
  passHooksToWorkersAndForks();
}
