// Sites are nodes of the user's source, but only nodes of the virtual file have the right types. This leads from one
// to the other.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { VirtualFile } from './virtual-file';

/**
 * Takes an operator or an operand in the source, and gives the expression that stands for it in the current virtual
 * file. It may give `undefined` for any other node, and does for an operand that is missing from half-typed code.
 */
export type ToVirtualNode = (node: ts.Expression) => ts.Expression | undefined;

/** `parsed` is the compiler's syntax tree for the text of `virtualFile`. */
export function createNodeFinder(ts: TypeScript, virtualFile: VirtualFile, parsed: ts.SourceFile): ToVirtualNode {
  // Of the expressions that end at one position, the outermost comes first.
  const expressionsByEnd = new Map<number, ts.Expression[]>();
  const visit = (node: ts.Node): void => {
    if (ts.isExpression(node)) {
      const others = expressionsByEnd.get(node.end);
      if (others) others.push(node);
      else expressionsByEnd.set(node.end, [node]);
    }
    ts.forEachChild(node, visit);
  };
  visit(parsed);

  return (node) => {
    const range = virtualFile.rangeOf.get(node);
    return range && expressionsByEnd.get(range.end)?.find((candidate) => candidate.getStart(parsed) >= range.start);
  };
}

/** For a file in which nothing is rewritten. The compiler has the source itself, so each node stands for itself. */
export const sameNode: ToVirtualNode = (node) => (node.pos < node.end ? node : undefined);
