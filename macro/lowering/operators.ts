// Unary and binary operators, as values and as the tests of statements.
import type * as t from '@babel/types';
import { isStrictEquality } from '../../runtime/operators';
import { operatorAt } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import { arePrimitive, readAll } from '../emit/operand';
import { maySuspect } from '../emit/fast-paths';
import * as js from '../emit/syntax';
import {
  isArithmetic,
  isOverloadable,
  lowerArithmetic,
  lowerToCall,
  operandsOf,
  prepareOperands,
  type OperatorNode,
} from './arithmetic';
import type { Lowering } from './context';
import { Steps } from './steps';
import { keepOf } from './result-uses';

type Check = (overloaded: js.Expression) => js.Expression;

/** A guess, which only chooses the form: what is tested after a call or a comparison is mostly true or false. */
export function mayGiveObjects(expression: t.Node): boolean {
  const node = unwrap(expression);
  return node.type === 'LogicalExpression' ? mayGiveObjects(node.right) : !/^(?:Call|Unary|Binary)/.test(node.type);
}

/** `!` and equality, which ordinary code applies to objects too: `maySuspect(a) ? logicalNot(a) : !a`. */
function lowerScreened(lowering: Lowering, node: OperatorNode, check: Check): js.Expression {
  const operator = operatorAt(node)!;
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const expectsObjects = operandsOf(node).every(
    (one) => mayGiveObjects(one) && (one.type === 'NullLiteral' || !lowering.facts.isPrimitive(one)),
  );
  const operands = steps.operands(operandsOf(node));
  const native = (): js.Expression => site.native(operator, readAll(operands));
  const overloaded = (): js.Expression =>
    check(site.apply(operator, ...readAll(operands), ...keepOf(lowering, node, operands)));
  if (operands.some(({ type }) => type === 'number' || type === 'string'))
    return steps.finish(js.choose(arePrimitive(operands), native, overloaded));
  // Only what overloads conditions is asked about null, but any class may have `==`.
  const isLoose = operator.arity === 2 && !isStrictEquality(operator) && operands.every(({ type }) => type !== 'null');
  const test = isLoose
    ? js.or(...operands.map(({ isPrimitive: isPlain, read }) => !isPlain && site.call('isObject', read())))
    : maySuspect(site, operands, expectsObjects);
  return steps.finish(js.choose(test, overloaded, native));
}

export function lowerOperator(lowering: Lowering, node: OperatorNode, check: Check = (value) => value): js.Expression {
  prepareOperands(lowering, node);
  if (!lowering.isHot) return check(lowerToCall(lowering, node));
  return (isArithmetic(operatorAt(node)!) ? lowerArithmetic : lowerScreened)(lowering, node, check);
}

/** A value of which only the truth matters. `check` gives that of any value, and is skipped where that is safe. */
export function lowerTest(lowering: Lowering, node: t.Expression, check: Check): js.Expression {
  const inner = unwrap(node);
  if (isOverloadable(lowering, inner)) return lowerOperator(lowering, inner, check);
  if (!lowering.isHot) return check(lowering.expression(node));
  const steps = new Steps(lowering);
  const site = lowering.siteOf(node);
  const expectsObjects = mayGiveObjects(node);
  const value = steps.operand(node);
  return steps.finish(js.conditional(maySuspect(site, [value], expectsObjects), check(value.read()), value.read()));
}

/** The test of an `if` or a loop. What overloads its `&&` and `||` would reach the top, so each operand is checked. */
export function lowerCondition(lowering: Lowering, test: t.Expression): js.Expression {
  if (lowering.facts.isNativeCondition(test)) return lowering.expression(test);
  const node = unwrap(test) as t.Expression;
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    for (const key of ['left', 'right'] as const)
      node[key] = lowering.standIn(lowering.expression(node[key], 'condition'), node[key]);
    return test;
  }
  const site = lowering.siteOf(node);
  const check: Check = (value) => site.call('condition', value);
  return node.type === 'CallExpression' ? check(lowering.expression(test)) : lowerTest(lowering, test, check);
}
