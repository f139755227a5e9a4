// The rules for a unary or binary operator, and for the condition of an `if` or a loop.
import type * as t from '@babel/types';
import { isStrictEquality } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { arePrimitive, readAll } from '../emit/operand';
import { mayOverloadConditions } from '../emit/operand-checks';
import * as js from '../emit/syntax';
import {
  isNumeric,
  isOverloadable,
  lowerArithmetic,
  lowerToCall,
  noteOperandUses,
  operandsOf,
  operatorOfNode,
  type OperatorNode,
  type WrapOverloaded,
} from './arithmetic';
import type { Lowering } from './lowering';
import { useArgument } from './result-uses';
import { Steps } from './steps';

/**
 * Whether a condition is likely to be an object. A call or an operator in that position mostly gives a boolean. This is
 * only an estimate, and it chooses between two forms that mean the same: one is smaller, and the other quicker on
 * objects.
 */
export function isOftenObject(expression: t.Node): boolean {
  const node = unwrap(expression);
  return node.type === 'LogicalExpression' ? isOftenObject(node.right) : !/^(?:Call|Unary|Binary)/.test(node.type);
}

/**
 * `!` and the equality operators in hot code. Ordinary code applies them to objects too, so a check for numbers would
 * send far too much to the runtime. `!a` becomes `mayOverloadConditions(a) ? logicalNot(a) : !a`, with that check
 * inlined.
 */
function lowerNotOrEquality(lowering: Lowering, node: OperatorNode, wrap: WrapOverloaded): js.Expression {
  const operator = operatorOfNode(node);
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const expectsObjects = operandsOf(node).every(
    (operand) => isOftenObject(operand) && (operand.type === 'NullLiteral' || !lowering.facts.isPrimitive(operand)),
  );
  const operands = steps.operands(operandsOf(node));
  const native = (): js.Expression => site.native(operator, readAll(operands));
  const overloaded = (): js.Expression =>
    wrap(site.apply(operator, ...readAll(operands), ...useArgument(lowering, node, operands)));

  // Beside a number or a string literal, the other operand nearly always has the same type.
  if (operands.some(({ type }) => type === 'number' || type === 'string'))
    return steps.endWith(js.choose(arePrimitive(operands), native, overloaded));

  // Any class may overload `==`, so there every object goes to the runtime, unless it is being compared with null.
  const isLooseEquality =
    operator.arity === 2 && !isStrictEquality(operator) && operands.every(({ type }) => type !== 'null');
  const mayBeOverloaded = isLooseEquality
    ? js.or(...operands.map(({ isPrimitive, read }) => !isPrimitive && site.call('isObject', read())))
    : mayOverloadConditions(site, operands, expectsObjects);
  return steps.endWith(js.choose(mayBeOverloaded, overloaded, native));
}

export function lowerOperator(
  lowering: Lowering,
  node: OperatorNode,
  wrap: WrapOverloaded = (overloaded) => overloaded,
): js.Expression {
  noteOperandUses(lowering, node);
  if (!lowering.isHot) return wrap(lowerToCall(lowering, node));
  if (isNumeric(operatorOfNode(node))) return lowerArithmetic(lowering, node, wrap);
  return lowerNotOrEquality(lowering, node, wrap);
}

/**
 * Lowers an expression of which only the truth is needed. `toTruth` builds the runtime's answer for any value, and hot
 * code skips that for a value which is sure to be ordinary.
 */
export function lowerTruthValue(lowering: Lowering, node: t.Expression, toTruth: WrapOverloaded): js.Expression {
  const inner = unwrap(node);
  if (isOverloadable(lowering, inner)) return lowerOperator(lowering, inner, toTruth);
  if (!lowering.isHot) return toTruth(lowering.expression(node));
  const steps = new Steps(lowering);
  const site = lowering.siteOf(node);
  const expectsObjects = isOftenObject(node);
  const value = steps.operand(node);
  const check = mayOverloadConditions(site, [value], expectsObjects);
  return steps.endWith(js.conditional(check, toTruth(value.read()), value.read()));
}

/** The condition of an `if` or a loop: `if (a)` becomes `if (condition(a))`. */
export function lowerCondition(lowering: Lowering, condition: t.Expression): js.Expression {
  if (lowering.facts.isNativeCondition(condition)) return lowering.expression(condition);
  const node = unwrap(condition);

  // A statement needs true or false, so `&&` and `||` in its condition are never dispatched. They stay native, and each
  // of their operands is checked as a condition: `if (a && b)` becomes `if (condition(a) && condition(b))`.
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    node.left = lowering.locateLike(lowering.expression(node.left, 'condition'), node.left);
    node.right = lowering.locateLike(lowering.expression(node.right, 'condition'), node.right);
    return condition;
  }

  const site = lowering.siteOf(node);
  const toTruth: WrapOverloaded = (value) => site.call('condition', value);
  // Beside the cost of one call, that of a second is not worth an inline check.
  if (node.type === 'CallExpression') return toTruth(lowering.expression(condition));
  return lowerTruthValue(lowering, condition, toTruth);
}
