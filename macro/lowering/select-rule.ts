import type * as t from '@babel/types';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { isConcatenation } from '../analysis/specifiers';
import { unwrap } from '../analysis/wrappers';
import type { Expression } from '../emit/syntax';
import { isOverloadable } from './arithmetic';
import { isOverloadableAssignment, lowerAssignment } from './assignment';
import { testingRule } from './callbacks';
import { lowerCall } from './calls';
import { choosesNatively, lowerConditional } from './conditional';
import { lowerLogicalAssignment, mayLoseTest } from './logical-assignment';
import type { Lowering, Rule } from './context';
import { lowerLogical, lowerSequence } from './logical';
import { lowerCondition, lowerOperator } from './operators';
import { announced } from './tracked-writes';
import type { Position } from './positions';
import { isSubscript, lowerSubscript } from './subscripts';

function lowerNativeChoice(lowering: Lowering, node: t.ConditionalExpression, position: Position): Expression {
  node.test = lowering.frame.isolated(() => lowering.expression(node.test, 'condition'));
  node.consequent = lowering.expression(node.consequent, position);
  node.alternate = lowering.expression(node.alternate, position);
  return node;
}

/** How to lower a node in a scope; nothing if the node itself stays as it is. */
export function selectRule(lowering: Lowering, node: t.Node, position: Position): Rule | false {
  const { facts, nativeCalls } = lowering;
  if (position === 'condition') return () => lowerCondition(lowering, node as t.Expression);
  switch (node.type) {
    case 'UnaryExpression':
    case 'BinaryExpression':
      if (position === 'specifier' && isConcatenation(node)) return false;
      return isOverloadable(lowering, node) && (() => lowerOperator(lowering, node));
    case 'LogicalExpression':
      return (
        !staysNative(node, facts.names) &&
        !facts.isNativeCondition(node.left) &&
        (() => lowerLogical(lowering, node, position))
      );
    case 'ConditionalExpression': {
      const lower = choosesNatively(lowering, node, position) ? lowerNativeChoice : lowerConditional;
      return !facts.isNativeCondition(node.test) && (() => lower(lowering, node, position));
    }
    case 'SequenceExpression':
      return (
        position !== 'unused' &&
        position !== 'dropped' &&
        !node.expressions.slice(0, -1).every(facts.isOrdinary) &&
        (() => lowerSequence(lowering, node))
      );
    case 'MemberExpression':
      return (
        position !== 'reference' &&
        position !== 'callee' &&
        isSubscript(lowering, node) &&
        (() => lowerSubscript(lowering, node))
      );
    case 'CallExpression':
      if (nativeCalls.isPlain(node) || nativeCalls.isWatched(node)) return false;
      if (facts.isOrdinary(node.callee) && !isSubscript(lowering, unwrap(node.callee)))
        return testingRule(lowering, node);
      return () => lowerCall(lowering, node);
    case 'OptionalCallExpression':
      return testingRule(lowering, node);
    case 'AssignmentExpression':
    case 'UpdateExpression': {
      if (node.operator === '&&=' || node.operator === '||=')
        return mayLoseTest(lowering, node) && (() => announced(lowering, node, lowerLogicalAssignment(lowering, node)));
      const operator = operatorAt(node);
      if (!operator || !isOverloadableAssignment(lowering, node, operator)) return false;
      return () => announced(lowering, node, lowerAssignment(lowering, node, operator, position === 'unused'));
    }
    default:
      return false;
  }
}
