// Finds the operator that one of Babel's nodes applies, by the rules in scopes/rules/operators.ts.
import type * as t from '@babel/types';
import type { Operator } from '../../runtime/operators';
import { comparesWithUndefined, operandsOfBooleanOperator, operatorFor } from '../scopes/rules/operators';
import { babelSyntax } from './babel-syntax';
import type { Names } from './names';

type OperatorNode =
  t.UnaryExpression | t.BinaryExpression | t.LogicalExpression | t.AssignmentExpression | t.UpdateExpression;

/** The node's entry in the table of operators. `typeof`, `??`, `in` and the like have none. */
export function operatorAt(node: OperatorNode): Operator | undefined {
  if (node.type === 'UpdateExpression') return operatorFor(node.operator, 1, !node.prefix);
  return operatorFor(node.operator, node.type === 'UnaryExpression' ? 1 : 2);
}

/** Whether the node is a comparison, a `!`, a `&&` or a `||`. */
export function isBooleanOperation(node: t.Node): node is t.UnaryExpression | t.BinaryExpression | t.LogicalExpression {
  return operandsOfBooleanOperator(babelSyntax.shapeOf(node)) !== undefined;
}

/** Whether the operator is native whatever values its operands have. */
export function staysNative(node: OperatorNode, names: Names): boolean {
  return !operatorAt(node) || comparesWithUndefined(names.source, node);
}
