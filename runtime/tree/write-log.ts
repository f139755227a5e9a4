import { sharedState } from '../state/shared-state';
import type { Expr } from './expr';

/**
 * Collects the terminals that are written while a walk runs, so that the walk can drop the results that depend on them.
 */
export class WriteLog {
  #written: Expr[] | undefined;
  #writesSeen = 0;

  /**
   * The terminals written since the last call, or `undefined` if they are not all known. That is so on the first call,
   * which starts the log, and after a write through an older runtime, which only counts its writes.
   */
  take(): Expr[] | undefined {
    const expectedCount = sharedState.writes - this.#writesSeen;
    this.#writesSeen = sharedState.writes;
    if (!this.#written) {
      this.#written = [];
      sharedState.writeLogs ??= new Set();
      sharedState.writeLogs.add(this.#written);
      return undefined;
    }
    const written = this.#written.splice(0);
    return written.length === expectedCount ? written : undefined;
  }

  close(): void {
    if (this.#written) sharedState.writeLogs?.delete(this.#written);
  }
}
