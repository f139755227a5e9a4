// How an expression is lowered depends on what its parent does with it. `o[k]` is a read in `x = o[k]`, but in
// `delete o[k]` it has to stay as it is. The walk passes that knowledge down as the child's position.
import type * as t from '@babel/types';
import { isConcatenation, takesSpecifier } from '../analysis/specifiers';
import {
  isUnused,
  positionOfJsxAttribute,
  positionOfNativeBranch,
  positionOfUnaryOperand,
  type Position,
} from '../scopes/rules/positions';

export { isUnused, positionOfLaterOperand, type Position } from '../scopes/rules/positions';

const field = { value: 'fieldValue' } as const;
const loopTarget = { left: 'reference' } as const;
const condition = { test: 'condition' } as const;

/** The positions that depend only on the parent's type and on the field. Any that is not listed is 'value'. */
const fixedPositions: Partial<Record<t.Node['type'], Readonly<Record<string, Position>>>> = {
  ExpressionStatement: { expression: 'unused' },
  IfStatement: condition,
  WhileStatement: condition,
  DoWhileStatement: condition,
  ForStatement: { init: 'unused', test: 'condition', update: 'unused' },
  ForInStatement: loopTarget,
  ForOfStatement: loopTarget,
  AssignmentExpression: { left: 'reference' },
  AssignmentPattern: { left: 'reference' },
  UpdateExpression: { argument: 'reference' },
  ArrayPattern: { elements: 'reference' },
  ObjectPattern: { properties: 'reference' },
  RestElement: { argument: 'reference' },
  OptionalCallExpression: { callee: 'callee' },
  TaggedTemplateExpression: { tag: 'callee' },
  ImportExpression: { source: 'specifier' },
  ClassProperty: field,
  ClassPrivateProperty: field,
  ClassAccessorProperty: field,
  TSEnumMember: { initializer: 'enumValue' },
};

const typeKeys = new Set(['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments']);

/** The position of `parent[key]`, where the parent stays native. `own` is the position of the parent itself. */
export function positionOf(parent: t.Node, key: string, own: Position): Position {
  if (typeKeys.has(key)) return 'type';
  switch (parent.type) {
    case 'UnaryExpression':
      return positionOfUnaryOperand(parent.operator);
    case 'ObjectProperty':
      return key === 'value' && own === 'reference' ? own : 'value';
    case 'SequenceExpression':
      return isUnused(own) ? own : 'value';
    case 'BinaryExpression':
      return own === 'specifier' && isConcatenation(parent) ? own : 'value';
    case 'LogicalExpression':
    case 'ConditionalExpression': {
      const isNullish = parent.type === 'LogicalExpression' && parent.operator === '??';
      if (key === 'left' || key === 'test') return isNullish ? 'value' : 'firstOperand';
      return positionOfNativeBranch(own);
    }
    case 'CallExpression':
    case 'NewExpression':
      if (key === 'callee') return parent.type === 'CallExpression' ? 'reference' : 'value';
      return takesSpecifier(parent) ? 'specifier' : 'value';
    case 'JSXAttribute':
      return parent.name.type === 'JSXIdentifier' ? positionOfJsxAttribute(parent.name.name) : 'value';
    case 'JSXExpressionContainer':
      return own === 'reference' ? own : 'jsx';
    default:
      return fixedPositions[parent.type]?.[key] ?? 'value';
  }
}
