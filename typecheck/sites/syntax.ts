// Small questions about TypeScript's nodes, which the whole checker asks.
import type * as ts from 'typescript';
import { operatorFor } from '../../macro/scopes/rules/operators';
import type { Operator } from '../../runtime/operators';
import type { TypeScript } from '../typescript';

export function skipParentheses(ts: TypeScript, node: ts.Expression): ts.Expression;
export function skipParentheses(ts: TypeScript, node: ts.Node): ts.Node;
export function skipParentheses(ts: TypeScript, node: ts.Node): ts.Node {
  return ts.isParenthesizedExpression(node) ? skipParentheses(ts, node.expression) : node;
}

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.AssertionExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression
  | ts.ExpressionWithTypeArguments;

/** Whether the node only wraps an expression in parentheses or a type annotation, which has no effect at run time. */
export function isWrapper(ts: TypeScript, node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

/** The expression inside all of its wrappers. */
export function unwrap(ts: TypeScript, node: ts.Node): ts.Node {
  return isWrapper(ts, node) ? unwrap(ts, node.expression) : node;
}

export function isUnary(ts: TypeScript, node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
}

/** How the node's operator is written, such as `+=`. */
export function spellingOf(
  ts: TypeScript,
  node: ts.BinaryExpression | ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): string {
  const token = ts.isBinaryExpression(node) ? node.operatorToken.kind : node.operator;
  return ts.tokenToString(token) ?? '';
}

/** The node's entry in the table of operators. `??`, `in` and the like have none. */
export function operatorOf(ts: TypeScript, node: ts.BinaryExpression): Operator | undefined {
  return operatorFor(spellingOf(ts, node), 2);
}

export function isComma(ts: TypeScript, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

export function isComparison(ts: TypeScript, node: ts.Expression): boolean {
  const inner = skipParentheses(ts, node);
  return ts.isBinaryExpression(inner) && operatorOf(ts, inner)?.family === 'comparison';
}

/** Whether the operator is `=` or a compound assignment, including `&&=`, `||=` and `??=`. */
export function isAssignment({ SyntaxKind }: TypeScript, { operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

/** Whether the operator is `++` or `--`. */
export function isUpdate(
  { SyntaxKind }: TypeScript,
  { operator }: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
): boolean {
  return operator === SyntaxKind.PlusPlusToken || operator === SyntaxKind.MinusMinusToken;
}

/** Whether the predicate holds for the node or for anything inside it. */
export function someNode(ts: TypeScript, node: ts.Node, predicate: (node: ts.Node) => boolean): boolean {
  return predicate(node) || (ts.forEachChild(node, (child) => someNode(ts, child, predicate)) ?? false);
}
