// Builders for the syntax that the lowering emits. They make plain nodes, which Babel 7 and 8 both accept,
// and skip the validation that makes Babel's own builders slow.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';

export type Expression = t.Expression;
/** A check for lowered code to make at run time, or a boolean where its answer is already known while building. */
export type Check = Expression | boolean;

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

export const voidZero = (): Expression => unary('void', number(0));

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

/** The statement itself if there is exactly one, and otherwise a block of them. */
export function asOneStatement(statements: t.Statement[]): t.Statement {
  const [first] = statements;
  return first && statements.length === 1 ? first : block(statements);
}

export const array = (elements: Expression[]): t.ArrayExpression => ({ type: 'ArrayExpression', elements });

export const statement = (expression: Expression): t.Statement => ({ type: 'ExpressionStatement', expression });

export const ifThen = (test: Expression, ...body: t.Statement[]): t.IfStatement => ({
  type: 'IfStatement',
  test,
  consequent: asOneStatement(body),
});

export const returns = (argument: Expression): t.ReturnStatement => ({ type: 'ReturnStatement', argument });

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

/** Whether it is an anonymous function or class, which would take the name of any variable that it is assigned to. */
export function takesName(node: Expression): boolean {
  const inner = unwrap(node);
  return (
    inner.type === 'ArrowFunctionExpression' ||
    ((inner.type === 'FunctionExpression' || inner.type === 'ClassExpression') && !inner.id)
  );
}

/** `left = right`. An anonymous function is stored as `(0, function () {})`, so that it stays anonymous. */
export const assign = (left: Expression, right: Expression): t.AssignmentExpression =>
  ({
    type: 'AssignmentExpression',
    operator: '=',
    left,
    right: takesName(right) ? sequence([number(0), right]) : right,
  }) as t.AssignmentExpression;

function join(operator: '&&' | '||', checks: Check[]): Check {
  // `true` makes no difference to `&&`, while `false` settles it. For `||` it is the other way round.
  const neutral = operator === '&&';
  if (checks.includes(!neutral)) return !neutral;
  const unknown = checks.filter((check) => typeof check !== 'boolean');
  return unknown.length === 0 ? neutral : unknown.reduce((left, right) => logical(left, operator, right));
}

/**
 * `and` and `or` drop all their checks if a constant settles the answer, so no check may have an effect that is needed.
 */
export const and = (...checks: Check[]): Check => join('&&', checks);
export const or = (...checks: Check[]): Check => join('||', checks);

export const not = (check: Check): Check => (typeof check === 'boolean' ? !check : unary('!', check));

export const toExpression = (check: Check): Expression => (typeof check === 'boolean' ? boolean(check) : check);

export const conditional = (
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): t.ConditionalExpression => ({ type: 'ConditionalExpression', test, consequent, alternate });

/** `check ? yes : no`. If the check is a constant, only the arm that is needed is built. */
export function choose(check: Check, yes: () => Expression, no: () => Expression): Expression {
  if (typeof check === 'boolean') return check ? yes() : no();
  return conditional(check, yes(), no());
}

export const typeIs = (value: Expression, type: string): Expression =>
  binary(unary('typeof', value), '===', string(type));

/** Whether it is `?:`, `&&`, `||` or `??`. Coverage tools count such a node as a branch if it has a location. */
export const isBranch = ({ type }: t.Node): boolean => type === 'ConditionalExpression' || type === 'LogicalExpression';

/** Whether the node was made by a compiler, and not parsed from the user's source. */
export const isGenerated = (node: t.Node): boolean => typeof node.start !== 'number';

/** Gives generated syntax a place in the source, for source maps and coverage. */
export function located<Node extends t.Node>(node: Node, loc: t.SourceLocation | null | undefined): Node {
  if (loc) node.loc = loc;
  return node;
}
