// A staged function gives statements a meaning for overloaded values, so it has sites that other scopes do not.
import type * as ts from 'typescript';
import { globalNameOf } from '../../macro/scopes/rules/syntax';
import type { TypeScript } from '../typescript';
import type { Facts } from './facts';
import type { Site } from './site';

/** Whether the node calls a method of the global `Math`, which a staged function applies to overloaded values too. */
export function isStagedMathCall(facts: Facts, node: ts.Node): node is ts.CallExpression {
  const { ts } = facts;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const isMath = globalNameOf(facts, node.expression.expression) === 'Math';
  return isMath && !node.arguments.every((argument) => facts.isPrimitive(argument));
}

/** The further operands of an operator's site in a staged function: see `Site`. */
export function stagedOperandsOf(facts: Facts, node: ts.Node): readonly ts.Expression[] {
  const { ts } = facts;
  if (isStagedMathCall(facts, node)) return node.arguments.some(ts.isSpreadElement) ? [] : node.arguments;
  if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return [];
  const { left, right } = node;
  const isSwap = ts.isArrayLiteralExpression(left) && ts.isArrayLiteralExpression(right);
  return isSwap ? [...left.elements, ...right.elements] : [];
}

function about(node: ts.Expression): Pick<Site, 'node' | 'operands'> {
  return { node, operands: [node] };
}

/** The site of a `return`, `switch`, `throw`, `await` or `yield` in a staged function. */
export function stagedSiteAt(ts: TypeScript, node: ts.Node): Site | undefined {
  if (ts.isReturnStatement(node)) return node.expression && { kind: 'return', ...about(node.expression) };
  if (ts.isSwitchStatement(node)) return { kind: 'condition', ...about(node.expression) };
  if (ts.isThrowStatement(node)) return { kind: 'escape', keyword: 'throw', ...about(node.expression) };
  if (ts.isAwaitExpression(node)) return { kind: 'escape', keyword: 'await', ...about(node) };
  if (ts.isYieldExpression(node)) return { kind: 'escape', keyword: 'yield', ...about(node) };
  return undefined;
}
