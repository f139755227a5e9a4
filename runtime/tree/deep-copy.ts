import { expectTree } from './accessors';
import type { Expr } from './expr';
import { foldUp } from './fold-up';

/** A copy with terminals of its own, which hold the same values. A subtree used twice is copied once. */
export function deepCopy<Tree extends Expr>(tree: Tree): Tree {
  expectTree('deepCopy()', tree);
  return foldUp<Expr>(tree, ({ tag, domain, value }, children) =>
    domain.construct(tag, children, domain, value),
  ) as Tree;
}
