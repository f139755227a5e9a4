import { sharedState } from '../shared-state';
import type { Expr } from './expr';

/** The terminals that are written while a walk runs. It starts to listen when it is first asked. */
export class WriteLog {
  #written: Expr[] | undefined;
  #count = 0;

  /** Those since the last call, or `undefined` if that is not known. An older runtime counts its writes, and no more. */
  take(): Expr[] | undefined {
    const [written, expected] = [this.#written?.splice(0), sharedState.writes - this.#count];
    if (!this.#written) (sharedState.writeLogs ??= new Set()).add((this.#written = []));
    this.#count = sharedState.writes;
    return written?.length === expected ? written : undefined;
  }

  close(): void {
    if (this.#written) sharedState.writeLogs!.delete(this.#written);
  }
}
