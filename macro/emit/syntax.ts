// Builders for the syntax that the lowering emits. They make plain nodes, which Babel 7 and 8 both accept,
// and skip the validation that makes Babel's own builders slow.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';

export type Expression = t.Expression;
/** A test, or a constant where the answer is known while building. */
export type Condition = Expression | boolean;

export const identifier = (name: string): t.Identifier => ({ type: 'Identifier', name });
export const string = (value: string): t.StringLiteral => ({ type: 'StringLiteral', value });
export const number = (value: number): t.NumericLiteral => ({ type: 'NumericLiteral', value });
export const boolean = (value: boolean): t.BooleanLiteral => ({ type: 'BooleanLiteral', value });

export const unary = (operator: string, argument: Expression): Expression =>
  ({ type: 'UnaryExpression', operator, argument, prefix: true }) as t.UnaryExpression;

export const binary = (left: Expression, operator: string, right: Expression): Expression =>
  ({ type: 'BinaryExpression', operator, left, right }) as t.BinaryExpression;

export const logical = (left: Expression, operator: '&&' | '||' | '??', right: Expression): t.LogicalExpression => ({
  type: 'LogicalExpression',
  operator,
  left,
  right,
});

export const update = (operator: string, argument: Expression, prefix: boolean): Expression =>
  ({ type: 'UpdateExpression', operator, argument, prefix }) as t.UpdateExpression;

export const call = (callee: Expression, args: t.CallExpression['arguments']): t.CallExpression => ({
  type: 'CallExpression',
  callee,
  arguments: args,
});

export const optionalCall = (callee: Expression, argument: Expression): Expression => ({
  type: 'OptionalCallExpression',
  callee,
  arguments: [argument],
  optional: true,
});

export const property = (object: Expression, name: string): Expression => member(object, identifier(name), false);

export const nothing = (): Expression => unary('void', number(0));

export const member = (
  object: Expression | t.Super,
  property: Expression | t.PrivateName,
  computed: boolean,
): t.MemberExpression => ({ type: 'MemberExpression', object, property, computed }) as t.MemberExpression;

export const sequence = (expressions: Expression[]): t.SequenceExpression => ({
  type: 'SequenceExpression',
  expressions,
});

export const block = (body: t.Statement[]): t.BlockStatement => ({ type: 'BlockStatement', body, directives: [] });

export const array = (elements: Expression[]): t.ArrayExpression => ({ type: 'ArrayExpression', elements });

export const statement = (expression: Expression): t.Statement => ({ type: 'ExpressionStatement', expression });

export const ifThen = (test: Expression, ...body: t.Statement[]): t.IfStatement => ({
  type: 'IfStatement',
  test,
  consequent: body.length === 1 ? body[0]! : block(body),
});

export const returns = (argument: Expression): t.ReturnStatement => ({ type: 'ReturnStatement', argument });

/** `let`, as React Compiler gives up on `var`, and a script's `var` is a property of the global object. */
export const declarator = (name: string, init: Expression | null = null): t.VariableDeclarator => ({
  type: 'VariableDeclarator',
  id: identifier(name),
  init,
});

export const arrow = (parameters: readonly string[], body: Expression): t.ArrowFunctionExpression => ({
  type: 'ArrowFunctionExpression',
  params: parameters.map(identifier),
  body,
  async: false,
  expression: true,
});

/** Whether assigning the expression to a variable would give it that variable's name. */
export function takesName(node: Expression): boolean {
  const inner = unwrap(node);
  return (
    inner.type === 'ArrowFunctionExpression' ||
    ((inner.type === 'FunctionExpression' || inner.type === 'ClassExpression') && !inner.id)
  );
}

/** An assignment that never names the function that it stores. */
export const assign = (left: Expression, right: Expression): Expression =>
  ({
    type: 'AssignmentExpression',
    operator: '=',
    left,
    right: takesName(right) ? sequence([number(0), right]) : right,
  }) as t.AssignmentExpression;

function join(operator: '&&' | '||', conditions: Condition[]): Condition {
  const neutral = operator === '&&';
  if (conditions.includes(!neutral)) return !neutral;
  const open = conditions.filter((condition) => typeof condition !== 'boolean');
  return open.length === 0 ? neutral : open.reduce((left, right) => logical(left, operator, right));
}

/** These two drop every test when a constant settles the answer, so no test may have an effect that is needed. */
export const and = (...conditions: Condition[]): Condition => join('&&', conditions);
export const or = (...conditions: Condition[]): Condition => join('||', conditions);

export const not = (condition: Condition): Condition =>
  typeof condition === 'boolean' ? !condition : unary('!', condition);

export const toExpression = (condition: Condition): Expression =>
  typeof condition === 'boolean' ? boolean(condition) : condition;

export const conditional = (
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): t.ConditionalExpression => ({ type: 'ConditionalExpression', test, consequent, alternate });

/** `test ? yes : no`, building only the arm that is needed when the test is a constant. */
export function choose(test: Condition, yes: () => Expression, no: () => Expression): Expression {
  if (typeof test === 'boolean') return test ? yes() : no();
  return conditional(test, yes(), no());
}

export const typeIs = (value: Expression, type: string): Expression =>
  binary(unary('typeof', value), '===', string(type));

export const isBranch = ({ type }: t.Node): boolean => type === 'ConditionalExpression' || type === 'LogicalExpression';

export const isGenerated = (node: t.Node): boolean => typeof node.start !== 'number';

/** Gives generated syntax a place in the source, for source maps and coverage. */
export function located<Node extends t.Node>(node: Node, loc: t.SourceLocation | null | undefined): Node {
  if (loc) node.loc = loc;
  return node;
}
