import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { VirtualFile } from './virtual-file';

/** The node of the current view that stands for one of the source. */
export type ToVirtualNode = (node: ts.Node) => ts.Node | undefined;

/** Finds, for a node of the source, the expression that stands for it in the parsed view. */
export function nodeFinder(ts: TypeScript, view: VirtualFile, parsed: ts.SourceFile): ToVirtualNode {
  // Outer nodes come first.
  const byEnd = new Map<number, ts.Node[]>();
  const visit = (node: ts.Node): void => {
    if (ts.isExpression(node)) {
      if (!byEnd.has(node.end)) byEnd.set(node.end, []);
      byEnd.get(node.end)!.push(node);
    }
    ts.forEachChild(node, visit);
  };
  visit(parsed);
  return (node) => {
    const range = view.rangeOf.get(node);
    return range && byEnd.get(range.end)?.find((candidate) => candidate.getStart(parsed) >= range.start);
  };
}
