import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';

/**
 * The names that occur in the pattern of any destructuring assignment, such as `[a, b] = pair`. The parts of a pattern
 * are not sites, so the prover cannot see what they are given, and the compiler lets an `any` through unreported.
 */
export function destructuredNames(ts: TypeScript, file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  const collectNames = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    // In `[items[i]] = pair`, `i` is only read.
    else if (ts.isElementAccessExpression(node)) collectNames(node.expression);
    else ts.forEachChild(node, collectNames);
  };
  const visit = (node: ts.Node): void => {
    const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (isAssignment && (ts.isArrayLiteralExpression(node.left) || ts.isObjectLiteralExpression(node.left)))
      collectNames(node.left);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}
