// How an expression is lowered depends on what its parent does with it. `o[k]` is a read in `x = o[k]`, but in
// `delete o[k]` it has to stay as it is. The walk passes that knowledge down as the child's position.
import type * as t from '@babel/types';
import { isConcatenation, takesSpecifier } from '../analysis/specifiers';

export type Position =
  /** Its value is used. This is the usual case. */
  | 'value'
  /** Its value is thrown away, as that of an expression statement is. */
  | 'unused'
  /** A later operand of an unused `&&`, `||` or `?:`. An overloading method may get its value, but no comma builds a node. */
  | 'unusedBranch'
  /** It is assigned to, deleted or called, so a member expression must stay one. */
  | 'reference'
  /** It is called by `?.()` or as a template's tag, which stay native, and which take their `this` from it. */
  | 'callee'
  /** The condition of an `if` or a loop. */
  | 'condition'
  /** The first operand of `&&`, `||`, `?:` or `!`. */
  | 'firstOperand'
  /** A whole `{…}` in JSX, or a branch of one. Solid recognises `&&` and `?:` there by their shape. */
  | 'jsx'
  /** The name of a module or an asset, which bundlers read to find files. */
  | 'specifier'
  /** The initialiser of a class field, where no variable can be declared. */
  | 'fieldValue'
  /** The initialiser of an enum's member, which TypeScript computes while it builds. */
  | 'enumValue'
  /** A type, which has nothing to lower. */
  | 'type';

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

const unaryPositions: Partial<Record<string, Position>> = { delete: 'reference', void: 'unused', '!': 'firstOperand' };

const typeKeys = new Set(['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments']);

export const isUnused = (position: Position): boolean => position === 'unused' || position === 'unusedBranch';

/** The position of `parent[key]`, where the parent stays native. `own` is the position of the parent itself. */
export function positionOf(parent: t.Node, key: string, own: Position): Position {
  if (typeKeys.has(key)) return 'type';
  switch (parent.type) {
    case 'UnaryExpression':
      return unaryPositions[parent.operator] ?? 'value';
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
      return isUnused(own) || own === 'jsx' || own === 'specifier' ? own : 'value';
    }
    case 'CallExpression':
    case 'NewExpression':
      if (key === 'callee') return parent.type === 'CallExpression' ? 'reference' : 'value';
      return takesSpecifier(parent) ? 'specifier' : 'value';
    // Solid assigns to whatever the attribute `ref` is given.
    case 'JSXAttribute':
      return parent.name.name === 'ref' ? 'reference' : 'value';
    case 'JSXExpressionContainer':
      return own === 'reference' ? own : 'jsx';
    default:
      return fixedPositions[parent.type]?.[key] ?? 'value';
  }
}

/** The position of the second or third operand of a `&&`, `||` or `?:` that is being lowered. */
export const positionOfLaterOperand = (own: Position): Position => (isUnused(own) ? 'unusedBranch' : 'value');
