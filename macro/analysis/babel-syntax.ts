// Describes Babel's nodes to the rules in scopes/rules/. The checker has the same for TypeScript's nodes.
import type * as t from '@babel/types';
import type { Shape, Syntax } from '../scopes/rules/syntax';
import { unwrap } from './wrappers';

function shapeOf(node: t.Node): Shape<t.Node> {
  switch (node.type) {
    case 'Identifier':
      return { kind: 'name', name: node.name };
    case 'StringLiteral':
    case 'TemplateLiteral':
      return { kind: 'string' };
    case 'NumericLiteral':
      return { kind: 'number' };
    case 'BigIntLiteral':
      return { kind: 'bigint' };
    case 'BooleanLiteral':
      return { kind: 'boolean' };
    case 'NullLiteral':
      return { kind: 'null' };
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'RegExpLiteral':
      return { kind: 'objectLiteral' };
    case 'MemberExpression': {
      const name = node.property.type === 'Identifier' ? node.property.name : undefined;
      return { kind: 'member', object: node.object, name, isComputed: node.computed };
    }
    case 'OptionalMemberExpression':
      return { kind: 'optionalMember' };
    case 'CallExpression':
      return { kind: 'call', callee: node.callee, arguments: node.arguments };
    case 'NewExpression':
      return { kind: 'new', callee: node.callee, arguments: node.arguments };
    case 'UnaryExpression':
    case 'UpdateExpression':
      return { kind: 'unary', syntax: node.operator, operand: node.argument };
    case 'BinaryExpression':
      return { kind: 'binary', syntax: node.operator, left: node.left, right: node.right };
    case 'LogicalExpression':
      return { kind: 'logical', syntax: node.operator, left: node.left, right: node.right };
    case 'AssignmentExpression':
      return { kind: 'assignment', syntax: node.operator, left: node.left, right: node.right };
    case 'ConditionalExpression':
      return { kind: 'conditional', operands: [node.test, node.consequent, node.alternate] };
    case 'SequenceExpression':
      return { kind: 'sequence', operands: node.expressions };
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return { kind: 'function' };
    case 'ClassExpression':
      return { kind: 'class' };
    case 'MetaProperty':
      return { kind: node.meta.name === 'import' ? 'import.meta' : 'new.target' };
    case 'Import':
      return { kind: 'import' };
    case 'Super':
      return { kind: 'super' };
    default:
      return { kind: 'other' };
  }
}

export const babelSyntax: Syntax<t.Node> = { shapeOf, unwrap };
