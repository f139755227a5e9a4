import { badArgument, tooLarge } from '../errors';
import type { Tag } from '../operators';
import { expectTree } from './accessors';
import type { Expr } from './expr';
import { maxNodes } from './limits';

/** The operands of a run of one operator, left to right: `a + (b + c)` gives `[a, b, c]`. A terminal gives itself. */
export function flatten(tree: Expr): Expr[];
/** The same for a run of any of the `tags`. A tree with another tag gives itself. */
export function flatten(tree: Expr, tags: readonly Tag[] | undefined): Expr[];
export function flatten(tree: Expr, given?: readonly Tag[] | number, ...more: unknown[]): Expr[] {
  expectTree('flatten()', tree);
  // `trees.map(flatten)` passes an index, and a grammar passes a state and data. Neither is meant as the tags.
  const tags = given === undefined || typeof given === 'number' || more.length > 0 ? [tree.tag] : given;
  if (!Array.isArray(tags) || tags.some((tag) => typeof tag !== 'string'))
    throw badArgument('flatten()', "an array of tags, such as ['plus', 'minus']", given);
  const operands: Expr[] = [];
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (tags.includes(node.tag) && node.tag !== 'terminal') {
      // The children are pushed last first, so that they come off the stack from left to right.
      for (let index = node.children.length - 1; index >= 0; index--) pending.push(node.children[index]!);
      continue;
    }
    operands.push(node);
    if (operands.length > maxNodes) throw tooLarge('flatten()', maxNodes);
  }
  return operands;
}
