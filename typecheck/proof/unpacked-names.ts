import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';

/** The names in patterns that are assigned to, as in `[a, b] = list`, where an `any` gets past the compiler unseen. */
export function unpackedNames(ts: TypeScript, file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  const gather = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isElementAccessExpression(node)) gather(node.expression);
    else ts.forEachChild(node, gather);
  };
  const visit = (node: ts.Node): void => {
    const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (isAssignment && (ts.isArrayLiteralExpression(node.left) || ts.isObjectLiteralExpression(node.left)))
      gather(node.left);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}
