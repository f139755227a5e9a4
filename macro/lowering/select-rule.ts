// The map of the whole lowering: for each kind of syntax in a scope, whether it is lowered, and by which rule.
import type * as t from '@babel/types';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { isConcatenation } from '../analysis/specifiers';
import { unwrap } from '../analysis/wrappers';
import { isOverloadable } from './arithmetic';
import { isOverloadableAssignment, lowerAssignment, type AssignmentNode } from './assignment';
import { checkedCallbackRule } from './callbacks';
import { lowerCall } from './calls';
import { lowerConditional, lowerNativeConditional, mustStayNativeConditional } from './conditional';
import { lowerLogical, lowerSequence } from './logical';
import { lowerLogicalAssignment, mayLoseCondition } from './logical-assignment';
import type { Lowering, Rule } from './lowering';
import { lowerCondition, lowerOperator } from './operators';
import { isUnused, type Position } from './positions';
import { isSubscript, lowerSubscript } from './subscripts';
import { notifyingSvelte } from './tracked-writes';

function callRule(lowering: Lowering, node: t.CallExpression): Rule | undefined {
  const { facts, nativeCalls } = lowering;
  if (nativeCalls.staysNative(node)) return undefined;
  const mayBeOverloaded = !facts.isOrdinary(node.callee) || isSubscript(lowering, unwrap(node.callee));
  return mayBeOverloaded ? () => lowerCall(lowering, node) : checkedCallbackRule(lowering, node);
}

function assignmentRule(lowering: Lowering, node: AssignmentNode, position: Position): Rule | undefined {
  if (node.operator === '&&=' || node.operator === '||=') {
    if (!mayLoseCondition(lowering, node)) return undefined;
    return () => notifyingSvelte(lowering, node, lowerLogicalAssignment(lowering, node));
  }
  const operator = operatorAt(node);
  if (!operator || !isOverloadableAssignment(lowering, node, operator)) return undefined;
  return () => notifyingSvelte(lowering, node, lowerAssignment(lowering, node, operator, position === 'unused'));
}

/**
 * The rule for a node in a scope. It is `undefined` if the node stays as it is, though its children may still be
 * lowered.
 */
export function selectRule(lowering: Lowering, node: t.Node, position: Position): Rule | undefined {
  const { facts } = lowering;
  if (position === 'condition') return () => lowerCondition(lowering, node as t.Expression);
  switch (node.type) {
    case 'UnaryExpression':
    case 'BinaryExpression':
      if (position === 'specifier' && isConcatenation(node)) return undefined;
      return isOverloadable(lowering, node) ? () => lowerOperator(lowering, node) : undefined;
    case 'LogicalExpression':
      if (staysNative(node, facts.names) || facts.isNativeCondition(node.left)) return undefined;
      return () => lowerLogical(lowering, node, position);
    case 'ConditionalExpression':
      if (facts.isNativeCondition(node.test)) return undefined;
      if (mustStayNativeConditional(lowering, node, position))
        return () => lowerNativeConditional(lowering, node, position);
      return () => lowerConditional(lowering, node, position);
    case 'SequenceExpression':
      if (isUnused(position) || node.expressions.slice(0, -1).every(facts.isOrdinary)) return undefined;
      return () => lowerSequence(lowering, node);
    case 'MemberExpression':
      if (position === 'reference' || position === 'callee' || !isSubscript(lowering, node)) return undefined;
      return () => lowerSubscript(lowering, node);
    case 'CallExpression':
      return callRule(lowering, node);
    case 'OptionalCallExpression':
      return checkedCallbackRule(lowering, node);
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return assignmentRule(lowering, node, position);
    default:
      return undefined;
  }
}
