// A write that changes a test's answer ends the era of all answers. Within one transform, those for the parts of its
// tree that the write is not in still hold, or rewriting each terminal in place would match the rest again each time.
import type { Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { WriteLog } from '../tree/write-log';
import type { Era } from './match-cache';

export class Untouched {
  readonly log = new WriteLog();
  readonly eras = new Set<Era>();
  /** The parents of each node that has no written terminal under it. */
  #parents: Map<Expr, Expr[]> | undefined;
  readonly #written: Expr[] = [];

  constructor(private readonly root: Expr) {}

  /** After some writes, in an era that was `before` them. */
  noteWrites(before: Era): void {
    const written = this.log.take();
    if (!written) return this.eras.clear();
    this.eras.add(before);
    for (const terminal of written) this.#written.push(terminal);
  }

  has(node: Expr): boolean {
    const parents = (this.#parents ??= this.#findParents());
    for (let touched; (touched = this.#written.pop()); parents.delete(touched))
      for (const parent of parents.get(touched) ?? []) this.#written.push(parent);
    return parents.has(node);
  }

  #findParents(): Map<Expr, Expr[]> {
    const parents = new Map<Expr, Expr[]>();
    foldUp(this.root, (node) => {
      parents.set(node, []);
      for (const child of node.children) parents.get(child)!.push(node);
    });
    return parents;
  }
}
