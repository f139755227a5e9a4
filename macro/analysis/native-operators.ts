import type * as t from '@babel/types';
import { isPostfix, isBooleanOperator, operatorList, type Operator } from '../../runtime/operators';
import type { Names } from './names';
import { unwrap } from './wrappers';

type OperatorNode =
  t.UnaryExpression | t.BinaryExpression | t.LogicalExpression | t.AssignmentExpression | t.UpdateExpression;

const keyOf = (syntax: string, arity: number, postfix: boolean): string => `${syntax} ${arity} ${postfix}`;
const bySyntax = new Map(
  operatorList.map((operator) => [keyOf(operator.syntax, operator.arity, isPostfix(operator)), operator]),
);

/** The table's entry for a piece of syntax. `typeof`, `??`, `in` and the like have none. */
export function operatorFor(syntax: string, arity: number, postfix = false): Operator | undefined {
  return bySyntax.get(keyOf(syntax, arity, postfix));
}

export function operatorAt(node: OperatorNode): Operator | undefined {
  return 'argument' in node
    ? operatorFor(node.operator, 1, node.type === 'UpdateExpression' && !node.prefix)
    : operatorFor(node.operator, 2);
}

/** Whether the node is a comparison, a `!`, a `&&` or a `||`. */
export function isBooleanOperation(node: t.Node): node is t.UnaryExpression | t.BinaryExpression | t.LogicalExpression {
  const operator = /^(?:Unary|Binary|Logical)Expression$/.test(node.type) && operatorAt(node as OperatorNode);
  return !!operator && isBooleanOperator(operator);
}

function isUndefined(node: t.Node, names: Names): boolean {
  const inner = unwrap(node);
  // Minifiers write `void 0`.
  if (inner.type === 'UnaryExpression') return inner.operator === 'void' && inner.argument.type === 'NumericLiteral';
  return names.isGlobal(inner, 'undefined');
}

/** Whether the operator cannot be overloaded, whatever its operands. */
export function staysNative(node: OperatorNode, names: Names): boolean {
  const operator = operatorAt(node);
  if (!operator) return true;
  return (
    node.type === 'BinaryExpression' &&
    operator.family === 'comparison' &&
    (isUndefined(node.left, names) || isUndefined(node.right, names))
  );
}
