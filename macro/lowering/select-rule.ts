import type * as t from '@babel/types';
import { operatorAt, staysNative } from '../analysis/native-operators';
import type { Expression } from '../emit/syntax';
import { isSubscript, lowerCall, lowerSubscript } from './access';
import { isArithmetic, lowerArithmetic } from './arithmetic';
import { isOverloadable, lowerAssignment } from './assignment';
import { lowerConditional, lowerLogical, lowerSequence } from './control';
import { lowerEquality, lowerNot } from './identity';
import type { Lowering } from './lowering';

/** How to lower a node in a scope; nothing if the node itself stays as it is. */
export function selectRule(lowering: Lowering, node: t.Node, isUnused: boolean): (() => Expression) | false {
  const { facts } = lowering;
  const mayBeTree = (operand: t.Node): boolean => !facts.isPrimitive(operand);
  switch (node.type) {
    case 'UnaryExpression':
    case 'BinaryExpression': {
      if (staysNative(node, facts) || facts.isPrimitive(node)) return false;
      const operator = operatorAt(node)!;
      if (operator.tag === 'logicalNot') return () => lowerNot(lowering, node as t.UnaryExpression);
      if (isArithmetic(lowering, node)) return () => lowerArithmetic(lowering, node);
      return () => lowerEquality(lowering, node, operator);
    }
    case 'LogicalExpression':
      return !staysNative(node, facts) && mayBeTree(node.left) && (() => lowerLogical(lowering, node, isUnused));
    case 'ConditionalExpression':
      return mayBeTree(node.test) && (() => lowerConditional(lowering, node, isUnused));
    case 'SequenceExpression':
      return !isUnused && node.expressions.slice(0, -1).some(mayBeTree) && (() => lowerSequence(lowering, node));
    case 'MemberExpression':
      return isSubscript(lowering, node) && (() => lowerSubscript(lowering, node));
    case 'CallExpression':
      return !lowering.nativeCalls.includes(node) && (() => lowerCall(lowering, node));
    case 'AssignmentExpression':
    case 'UpdateExpression': {
      const operator = operatorAt(node);
      return (
        !!operator && isOverloadable(lowering, node, operator) && (() => lowerAssignment(lowering, node, operator))
      );
    }
    default:
      return false;
  }
}
