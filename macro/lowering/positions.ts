import type * as t from '@babel/types';

/** What a parent does with a child. A reference is assigned to or deleted, and a callee gets its `this`, so both must stay members. */
export type Position =
  'value' | 'unused' | 'reference' | 'callee' | 'condition' | 'initialiser' | 'constant' | 'skipped';

const field = { value: 'initialiser' } as const;
const loopTarget = { left: 'reference' } as const;
const condition = { test: 'condition' } as const;

const positions: Partial<Record<t.Node['type'], Readonly<Record<string, Position>>>> = {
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
  CallExpression: { callee: 'reference' },
  OptionalCallExpression: { callee: 'callee' },
  TaggedTemplateExpression: { tag: 'callee' },
  ClassProperty: field,
  ClassPrivateProperty: field,
  ClassAccessorProperty: field,
  // TypeScript computes these while it builds.
  TSEnumMember: { initializer: 'constant' },
};

/** The position of `parent[key]`, given the parent's own. */
export function positionOf(parent: t.Node, key: string, own: Position): Position {
  switch (parent.type) {
    case 'UnaryExpression':
      return parent.operator === 'delete' ? 'reference' : parent.operator === 'void' ? 'unused' : 'value';
    case 'ObjectProperty':
      return key === 'value' && own === 'reference' ? own : 'value';
    case 'SequenceExpression':
      return own === 'unused' ? own : 'value';
    case 'LogicalExpression':
    case 'ConditionalExpression':
      return own === 'unused' && key !== 'left' && key !== 'test' ? own : 'value';
    default:
      return (
        positions[parent.type]?.[key] ??
        (/^(?:typeAnnotation|returnType|type(?:Parameters|Arguments))$/.test(key) ? 'skipped' : 'value')
      );
  }
}
