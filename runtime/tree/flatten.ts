import { tooLarge } from '../errors';
import { expectTree } from './accessors';
import type { Expr } from './expr';
import { maxNodes } from './limits';

/** The operands of a run of one operator, left to right: `a + (b + c)` gives `[a, b, c]`. A terminal gives itself. */
export function flatten(tree: Expr): Expr[] {
  expectTree('flatten()', tree);
  const operands: Expr[] = [];
  const pending = [tree];
  for (let node; (node = pending.pop());) {
    if (node.tag === tree.tag && node.tag !== 'terminal') {
      for (let index = node.children.length; index--;) pending.push(node.children[index]!);
    } else if (operands.push(node) > maxNodes) throw tooLarge('flatten()', maxNodes);
  }
  return operands;
}
