import type * as ts from 'typescript';
import { operatorFor } from '../../macro/scopes/rules/operators';
import type { Operator } from '../../runtime/operators';
import type { TypeScript } from '../typescript';

export function skipParentheses(ts: TypeScript, node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? skipParentheses(ts, node.expression) : node;
}

export function isComma(ts: TypeScript, node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
}

export const operatorOf = (ts: TypeScript, node: ts.BinaryExpression): Operator | undefined =>
  operatorFor(ts.tokenToString(node.operatorToken.kind)!, 2);

export function isComparison(ts: TypeScript, node: ts.Expression): boolean {
  const inner = skipParentheses(ts, node);
  return ts.isBinaryExpression(inner) && operatorOf(ts, inner)?.family === 'comparison';
}
