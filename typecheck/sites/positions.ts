// Finds the position of each of TypeScript's nodes: the counterpart of macro/lowering/positions.ts.
import type * as ts from 'typescript';
import {
  isUnused,
  positionOfJsxAttribute,
  positionOfLaterOperand,
  positionOfNativeBranch,
  positionOfUnaryOperand,
  type Position,
} from '../../macro/scopes/rules/positions';
import { isConcatenation, takesSpecifier } from '../../macro/scopes/rules/specifiers';
import type { TypeScript } from '../typescript';
import type { Facts } from './facts';
import { isAssignment, isUnary, isUpdate, isWrapper, spellingOf } from './syntax';

/** A node, with what is known about it by the time that its children are visited. */
export interface Parent {
  readonly node: ts.Node;
  readonly position: Position;
  /** Whether the compiler replaces the node with a call of the runtime. */
  readonly isLowered: boolean;
  /** Whether the node is a `?:` that stays native, but has its condition checked. */
  readonly isCheckedChoice: boolean;
}

/**
 * Whether the node is a destructuring pattern or a target inside one. TypeScript parses the left of `[a, b = 1] = list`
 * as an array literal, and the default value in it as an assignment.
 */
export function isInPattern(ts: TypeScript, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const isAssignedTo = parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isAssignedTo && isLiteralPattern(ts, node);
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === node && isLiteralPattern(ts, node);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isInPattern(ts, parent.parent);
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent))
    return isLiteralPattern(ts, parent.parent) && isInPattern(ts, parent.parent);
  return ts.isArrayLiteralExpression(parent) && isInPattern(ts, parent);
}

function isLiteralPattern(ts: TypeScript, node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node);
}

function positionOfBranch({ position, isLowered }: Parent): Position {
  return isLowered ? positionOfLaterOperand(position) : positionOfNativeBranch(position);
}

function positionInBinary(facts: Facts, parent: Parent, node: ts.BinaryExpression, isLeft: boolean): Position {
  const { position } = parent;
  if (isAssignment(facts.ts, node)) return isLeft ? 'reference' : 'value';
  switch (spellingOf(facts.ts, node)) {
    case ',':
      return isUnused(position) ? position : 'value';
    case '&&':
    case '||':
      return isLeft ? 'firstOperand' : positionOfBranch(parent);
    case '??':
      return isLeft ? 'value' : positionOfBranch(parent);
    default:
      return position === 'specifier' && isConcatenation(facts.syntax, node) ? position : 'value';
  }
}

function positionInCall(facts: Facts, { isLowered }: Parent, call: ts.CallExpression, child: ts.Node): Position {
  const isCallee = child === call.expression;
  if (facts.ts.isCallChain(call)) return isCallee ? 'callee' : 'value';
  // This is so even for `require(…)`, whose call is lowered if `require` is a local variable.
  if (isLowered) return 'value';
  if (isCallee) return 'reference';
  return takesSpecifier(facts.syntax, call) ? 'specifier' : 'value';
}

function positionInStatement(ts: TypeScript, statement: ts.Node, child: ts.Node): Position {
  if (ts.isExpressionStatement(statement)) return 'unused';
  if (ts.isIfStatement(statement) || ts.isWhileStatement(statement) || ts.isDoStatement(statement))
    return child === statement.expression ? 'condition' : 'value';
  if (ts.isForStatement(statement)) return child === statement.condition ? 'condition' : 'unused';
  if (ts.isForInStatement(statement) || ts.isForOfStatement(statement))
    return child === statement.initializer ? 'reference' : 'value';
  return 'value';
}

export function positionOfChild(facts: Facts, parent: Parent, child: ts.Node): Position {
  const { ts } = facts;
  const { node } = parent;
  if (isWrapper(ts, node)) return parent.position;
  if (ts.isBinaryExpression(node)) return positionInBinary(facts, parent, node, child === node.left);
  if (ts.isCallExpression(node)) return positionInCall(facts, parent, node, child);
  if (ts.isNewExpression(node))
    return child !== node.expression && takesSpecifier(facts.syntax, node) ? 'specifier' : 'value';
  if (ts.isTaggedTemplateExpression(node)) return child === node.tag ? 'callee' : 'value';
  if (ts.isConditionalExpression(node)) {
    if (child !== node.condition) return positionOfBranch(parent);
    return parent.isCheckedChoice ? 'condition' : 'firstOperand';
  }
  if (isUnary(ts, node)) return isUpdate(ts, node) ? 'reference' : positionOfUnaryOperand(spellingOf(ts, node));
  if (ts.isDeleteExpression(node)) return positionOfUnaryOperand('delete');
  if (ts.isVoidExpression(node)) return positionOfUnaryOperand('void');
  if (ts.isJsxExpression(node)) {
    if (node.dotDotDotToken) return 'value';
    const attribute = ts.isJsxAttribute(node.parent) ? node.parent.name.getText() : undefined;
    return positionOfJsxAttribute(attribute);
  }
  return isInPattern(ts, child) ? 'reference' : positionInStatement(ts, node, child);
}
