// Finds the operator that a node applies, and its operands.
import type * as ts from 'typescript';
import { comparesWithUndefined, operatorFor } from '../../macro/scopes/rules/operators';
import { isUnused, type Position } from '../../macro/scopes/rules/positions';
import { operators, type Operator } from '../../runtime/operators';
import type { Facts } from './facts';
import { isUnary, operatorOf, skipParentheses, spellingOf } from './syntax';

export interface Operation {
  readonly node: ts.Expression;
  readonly operator: Operator;
  /** A call has only its callee here. */
  readonly operands: readonly [ts.Expression, ...ts.Expression[]];
}

/** Whether the node is `o[k]`, other than in an optional chain or on `super`, where it cannot be overloaded. */
export function isSubscript({ ts }: Facts, node: ts.Node): node is ts.ElementAccessExpression {
  if (!ts.isElementAccessExpression(node) || ts.isElementAccessChain(node)) return false;
  return node.expression.kind !== ts.SyntaxKind.SuperKeyword;
}

function binaryOperationAt(facts: Facts, node: ts.BinaryExpression, position: Position): Operation | undefined {
  const operator = operatorOf(facts.ts, node);
  if (!operator || comparesWithUndefined(facts, node)) return undefined;
  if (operator.tag === 'comma' && isUnused(position)) return undefined;
  return { node, operator, operands: [node.left, node.right] };
}

/**
 * The result is `undefined` for syntax that is not an overloadable operator in the first place: `??`, an optional
 * chain, a comparison with `undefined`, a comma that only separates effects, and a subscript that is not being read.
 */
export function operationAt(facts: Facts, node: ts.Node, position: Position): Operation | undefined {
  const { ts } = facts;
  if (ts.isBinaryExpression(node)) return binaryOperationAt(facts, node, position);
  if (isUnary(ts, node)) {
    const operator = operatorFor(spellingOf(ts, node), 1, ts.isPostfixUnaryExpression(node));
    return operator && { node, operator, operands: [node.operand] };
  }
  if (ts.isConditionalExpression(node))
    return { node, operator: operators.ifElse, operands: [node.condition, node.whenTrue, node.whenFalse] };
  if (isSubscript(facts, node) && position !== 'reference')
    return { node, operator: operators.subscript, operands: [node.expression, node.argumentExpression] };
  if (!ts.isCallExpression(node) || ts.isCallChain(node)) return undefined;
  // `super` and `import` are keywords, and have no type to ask for.
  const { kind } = facts.syntax.shapeOf(node.expression);
  if (kind === 'super' || kind === 'import') return undefined;
  return { node, operator: operators.function, operands: [node.expression] };
}

/** For an assignment to `o[k]`, the expressions `o` and `k`. For any other operation, nothing. */
export function elementPartsOf(facts: Facts, { operator, operands }: Operation): ts.Expression[] {
  const target = skipParentheses(facts.ts, operands[0]);
  if (operator.family !== 'assignment' || !isSubscript(facts, target)) return [];
  return facts.names.isConstEnum(target.expression) ? [] : [target.expression, target.argumentExpression];
}
