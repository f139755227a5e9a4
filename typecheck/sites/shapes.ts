// Describes TypeScript's nodes to the rules in macro/scopes/rules/. The compiler has the same for Babel's nodes.
import type * as ts from 'typescript';
import type { Shape, Syntax } from '../../macro/scopes/rules/syntax';
import type { TypeScript } from '../typescript';
import { isAssignment, isUnary, skipParentheses, spellingOf, unwrap } from './syntax';

function shapeOfBinary(ts: TypeScript, node: ts.BinaryExpression): Shape<ts.Node> {
  const { left, right } = node;
  const syntax = spellingOf(ts, node);
  if (syntax === ',') return { kind: 'sequence', operands: [left, right] };
  if (syntax === '&&' || syntax === '||' || syntax === '??') return { kind: 'logical', syntax, left, right };
  return { kind: isAssignment(ts, node) ? 'assignment' : 'binary', syntax, left, right };
}

function shapeOfMember(ts: TypeScript, node: ts.AccessExpression): Shape<ts.Node> {
  if (node.flags & ts.NodeFlags.OptionalChain) return { kind: 'optionalMember' };
  const isComputed = ts.isElementAccessExpression(node);
  const property = isComputed ? skipParentheses(ts, node.argumentExpression) : node.name;
  return {
    kind: 'member',
    object: node.expression,
    name: ts.isIdentifier(property) ? property.text : undefined,
    isComputed,
  };
}

/** The shapes that have no parts. */
function shapeOfLeaf({ SyntaxKind }: TypeScript, { kind }: ts.Node): Shape<ts.Node> {
  switch (kind) {
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
    case SyntaxKind.TemplateExpression:
      return { kind: 'string' };
    case SyntaxKind.NumericLiteral:
      return { kind: 'number' };
    case SyntaxKind.BigIntLiteral:
      return { kind: 'bigint' };
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return { kind: 'boolean' };
    case SyntaxKind.NullKeyword:
      return { kind: 'null' };
    case SyntaxKind.ArrayLiteralExpression:
    case SyntaxKind.ObjectLiteralExpression:
    case SyntaxKind.RegularExpressionLiteral:
      return { kind: 'objectLiteral' };
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.FunctionExpression:
      return { kind: 'function' };
    case SyntaxKind.ClassExpression:
      return { kind: 'class' };
    case SyntaxKind.ImportKeyword:
      return { kind: 'import' };
    case SyntaxKind.SuperKeyword:
      return { kind: 'super' };
    default:
      return { kind: 'other' };
  }
}

function shapeOf(ts: TypeScript, node: ts.Node): Shape<ts.Node> {
  if (ts.isIdentifier(node)) return { kind: 'name', name: node.text };
  if (ts.isParenthesizedExpression(node)) return shapeOf(ts, node.expression);
  if (ts.isBinaryExpression(node)) return shapeOfBinary(ts, node);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return shapeOfMember(ts, node);
  if (ts.isCallExpression(node) && !ts.isCallChain(node))
    return { kind: 'call', callee: node.expression, arguments: node.arguments };
  if (ts.isNewExpression(node)) return { kind: 'new', callee: node.expression, arguments: node.arguments ?? [] };
  if (isUnary(ts, node)) return { kind: 'unary', syntax: spellingOf(ts, node), operand: node.operand };
  if (ts.isTypeOfExpression(node)) return { kind: 'unary', syntax: 'typeof', operand: node.expression };
  if (ts.isVoidExpression(node)) return { kind: 'unary', syntax: 'void', operand: node.expression };
  if (ts.isDeleteExpression(node)) return { kind: 'unary', syntax: 'delete', operand: node.expression };
  if (ts.isConditionalExpression(node))
    return { kind: 'conditional', operands: [node.condition, node.whenTrue, node.whenFalse] };
  if (ts.isMetaProperty(node)) {
    if (node.keywordToken === ts.SyntaxKind.NewKeyword) return { kind: 'new.target' };
    // TypeScript parses the callee of `import.defer(…)` as a meta property too.
    return { kind: node.name.text === 'meta' ? 'import.meta' : 'import' };
  }
  return shapeOfLeaf(ts, node);
}

export function typeScriptSyntax(ts: TypeScript): Syntax<ts.Node> {
  return { shapeOf: (node) => shapeOf(ts, node), unwrap: (node) => unwrap(ts, node) };
}
