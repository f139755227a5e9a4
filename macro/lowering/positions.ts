import type * as t from '@babel/types';
import { isConcatenation, takesSpecifier } from '../analysis/specifiers';

/** What a parent does with a child. */
export type Position =
  | 'value'
  | 'unused'
  /** An operand of an unused `&&`, `||` or `?:`. A method may get its value, but a comma there builds nothing. */
  | 'dropped'
  /** Assigned to or deleted, so it must stay a member. */
  | 'reference'
  /** Gives a native call its `this`, so it must stay a member too. */
  | 'callee'
  /** The test of an `if` or a loop. */
  | 'condition'
  /** The first operand of `&&`, `||`, `?:` or `!`. */
  | 'tested'
  /** A whole `{…}` in JSX, or a branch of one. Solid knows `&&` and `?:` there by their shape. */
  | 'markup'
  /** The name of a module or an asset, which bundlers read. */
  | 'specifier'
  | 'initialiser'
  | 'constant'
  | 'skipped';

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
  OptionalCallExpression: { callee: 'callee' },
  TaggedTemplateExpression: { tag: 'callee' },
  ImportExpression: { source: 'specifier' },
  ClassProperty: field,
  ClassPrivateProperty: field,
  ClassAccessorProperty: field,
  // TypeScript computes these while it builds.
  TSEnumMember: { initializer: 'constant' },
};

const typeKeys = new Set(['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments']);

/** The position of `parent[key]`, given the parent's own. */
export function positionOf(parent: t.Node, key: string, own: Position): Position {
  if (typeKeys.has(key)) return 'skipped';
  switch (parent.type) {
    case 'UnaryExpression':
      return ({ delete: 'reference', void: 'unused', '!': 'tested' } as const)[parent.operator as '!'] ?? 'value';
    case 'ObjectProperty':
      return key === 'value' && own === 'reference' ? own : 'value';
    case 'SequenceExpression':
      return own === 'unused' || own === 'dropped' ? own : 'value';
    case 'BinaryExpression':
      return own === 'specifier' && isConcatenation(parent) ? own : 'value';
    case 'LogicalExpression':
    case 'ConditionalExpression':
      if (key === 'left' || key === 'test')
        return 'operator' in parent && parent.operator === '??' ? 'value' : 'tested';
      return own === 'unused' || own === 'dropped' || own === 'markup' || own === 'specifier' ? own : 'value';
    case 'CallExpression':
    case 'NewExpression':
      if (key === 'callee') return parent.type === 'CallExpression' ? 'reference' : 'value';
      return takesSpecifier(parent) ? 'specifier' : 'value';
    // Solid assigns to what `ref` is given.
    case 'JSXAttribute':
      return parent.name.name === 'ref' ? 'reference' : 'value';
    case 'JSXExpressionContainer':
      return own === 'reference' ? own : 'markup';
    default:
      return positions[parent.type]?.[key] ?? 'value';
  }
}

/** The position of a later operand of a `&&`, a `||` or a `?:` that may be overloaded. */
export const laterOperand = (own: Position): Position => (own === 'unused' || own === 'dropped' ? 'dropped' : 'value');

/** Whether coverage tools count `parent[key]` as a statement or a branch, for which it needs a location. */
export function isCounted({ type }: t.Node, key: string): boolean {
  if (type === 'ConditionalExpression') return key !== 'test';
  return /^(?:VariableDeclarator|ArrowFunctionExpression|LogicalExpression|AssignmentPattern|Class\w*Property)$/.test(
    type,
  );
}
