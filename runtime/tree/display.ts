import { tooDeep, tooLarge } from '../errors';
import { expectTree } from './accessors';
import type { Expr } from './expr';
import { textOf } from './infix';
import { maxDepth, maxNodes } from './limits';

/** Well under the longest string that engines allow. */
const maxLength = 268_435_456;

/** The tree with one node on each line, in Boost.Proto's layout. */
export function display(tree: Expr): string {
  expectTree('display()', tree);
  const lines: string[] = [];
  let length = 0;
  const print = (node: Expr, depth: number, isFirst: boolean): void => {
    if (depth > maxDepth) throw tooDeep('display()', maxDepth);
    const indent = '    '.repeat(depth);
    const start = `${isFirst ? indent : `${indent.slice(2)}, `}${node.tag}(`;
    length += 2 * start.length;
    if (lines.length > 2 * maxNodes || length > maxLength) throw tooLarge('display()', lines.length);
    if (node.children.length === 0) {
      lines.push(`${start}${node.tag === 'terminal' ? textOf(node.value) : ''})`);
      return;
    }
    lines.push(start);
    node.children.forEach((child, index) => print(child, depth + 1, index === 0));
    lines.push(`${indent})`);
  };
  print(tree, 0, true);
  return lines.join('\n');
}
