import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import { skipParentheses } from '../sites/syntax';

/** Whether an expression may be undefined though its type says not, as an element or an unassigned variable may. */
export function mayLie(types: TypeQueries, expression: ts.Expression, steps = 0): boolean {
  const { ts, checker } = types;
  const node = skipParentheses(ts, expression);
  if (ts.isElementAccessExpression(node) || ts.isAssertionExpression(node) || ts.isNonNullExpression(node)) return true;
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken && mayLie(types, node.right, steps);
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return false;
  if (ts.isPropertyAccessExpression(node)) {
    const property = checker.getApparentType(checker.getTypeAtLocation(node.expression)).getProperty(node.name.text);
    if (!property && !ts.isPrivateIdentifier(node.name)) return true;
  }
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!declaration) return false;
  if (ts.isBindingElement(declaration)) return ts.isArrayBindingPattern(declaration.parent);
  if (ts.isPropertyDeclaration(declaration)) return !!declaration.exclamationToken;
  if (!ts.isVariableDeclaration(declaration)) return false;
  const { initializer } = declaration;
  if (initializer) return steps < 8 && mayLie(types, initializer, steps + 1);
  return (
    !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient)
  );
}
