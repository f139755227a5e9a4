// A write that changes whether a terminal matches makes the cache discard all its results. A transform that updates
// each terminal in place would then have the rest of its tree matched again after every write, which takes quadratic
// time.
//
// But a result is still right if no terminal under its node was written. So while one transform runs, this class tracks
// which nodes of its tree that is true of, and the matcher reuses their results from generations that have ended.
import type { Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { WriteLog } from '../tree/write-log';
import type { Generation } from './match-cache';

export class UnchangedSubtrees {
  readonly log = new WriteLog();
  /** The generations since which every write is known, so that their results are valid for an unchanged node. */
  readonly usableGenerations = new Set<Generation>();
  /** Maps each unchanged node to its parents. A node is removed once a terminal under it has been written. */
  #parentsOfUnchanged: Map<Expr, Expr[]> | undefined;
  /** Changed nodes that have yet to be removed from that map, along with their ancestors. */
  readonly #changed: Expr[] = [];

  constructor(private readonly root: Expr) {}

  /** Call this after terminals have been written, with the generation that was current before the writes. */
  recordWrites(generationBefore: Generation): void {
    const written = this.log.take();
    if (!written) {
      // The log does not know which terminals were written, so no earlier result can be trusted.
      this.usableGenerations.clear();
      return;
    }
    this.usableGenerations.add(generationBefore);
    for (const terminal of written) this.#changed.push(terminal);
  }

  has(node: Expr): boolean {
    this.#parentsOfUnchanged ??= this.#findParents();
    const parents = this.#parentsOfUnchanged;
    for (let changed = this.#changed.pop(); changed; changed = this.#changed.pop()) {
      for (const parent of parents.get(changed) ?? []) this.#changed.push(parent);
      parents.delete(changed);
    }
    return parents.has(node);
  }

  #findParents(): Map<Expr, Expr[]> {
    const parents = new Map<Expr, Expr[]>();
    foldUp(this.root, (node) => {
      parents.set(node, []);
      for (const child of node.children) parents.get(child)?.push(node);
    });
    return parents;
  }
}
