import type * as ts from 'typescript';
import { isConst } from '../ast';
import { skipParentheses } from '../sites/syntax';
import type { TypeQueries } from '../type-queries';

/** How many variables are followed to their initialisers. The limit also ends a cycle such as `var a = b, b = a`. */
export const maxVariablesFollowed = 8;

/**
 * Whether an expression of the virtual file may be `undefined` although its type rules that out. The compiler takes
 * `items[i]`, a cast and an unassigned variable on trust, so code that checks them for absence is not mistaken.
 */
export function mayBeAbsentDespiteType(types: TypeQueries, expression: ts.Expression, depth = 0): boolean {
  const { ts, checker } = types;
  const node = skipParentheses(ts, expression);
  if (ts.isElementAccessExpression(node) || ts.isAssertionExpression(node) || ts.isNonNullExpression(node)) return true;
  if (ts.isBinaryExpression(node)) {
    const isDefault = node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
    return isDefault && mayBeAbsentDespiteType(types, node.right, depth);
  }
  if (ts.isPropertyAccessExpression(node)) {
    if (readsIndexSignature(types, node)) return true;
  } else if (!ts.isIdentifier(node)) {
    return false;
  }

  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!declaration) return false;
  // `const [first] = items` reads an element too.
  if (ts.isBindingElement(declaration)) return ts.isArrayBindingPattern(declaration.parent);
  if (ts.isPropertyDeclaration(declaration)) return declaration.exclamationToken !== undefined;
  if (!ts.isVariableDeclaration(declaration)) return false;
  if (declaration.initializer)
    return depth < maxVariablesFollowed && mayBeAbsentDespiteType(types, declaration.initializer, depth + 1);
  const isAmbient = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
  return !isConst(ts, declaration) && !isAmbient;
}

/** Whether `object.name` names no declared property, as on a `Record<string, T>`. */
function readsIndexSignature({ ts, checker }: TypeQueries, node: ts.PropertyAccessExpression): boolean {
  const objectType = checker.getApparentType(checker.getTypeAtLocation(node.expression));
  return !objectType.getProperty(node.name.text) && !ts.isPrivateIdentifier(node.name);
}
