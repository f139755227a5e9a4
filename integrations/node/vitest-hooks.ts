import type { LoweringOptions } from '../../macro/options';
import { hookMarkedCode } from './last-hook';
import { hookOtherThreads } from './other-threads';

/** What a test loads with `require`, or in a worker, does not pass through Vite. */
export function hookVitest(options?: LoweringOptions): void {
  hookMarkedCode(options);
  hookOtherThreads();
}
