// Unary and binary operators, as values and as the tests of statements.
import type * as t from '@babel/types';
import { isStrictEquality } from '../../runtime/operators';
import { operatorAt } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import { andSuspect } from '../emit/dispatchers';
import { readAll } from '../emit/operand';
import * as js from '../emit/syntax';
import {
  isArithmetic,
  isOverloadable,
  lowerArithmetic,
  lowerToCall,
  operandsOf,
  type OperatorNode,
} from './arithmetic';
import type { Lowering } from './context';
import { Steps } from './steps';

type Check = (overloaded: js.Expression) => js.Expression;

/** `identity.on ? strictEqualTo(a, b) : a === b`, and the same for `==` and `!`. */
function lowerBehindSwitch(lowering: Lowering, node: OperatorNode, check: Check): js.Expression {
  const operator = operatorAt(node)!;
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const operands = steps.operands(operandsOf(node));
  // Only what overloads conditions is asked about null.
  const isCondition = operands.length === 1 || operands.some(({ type }) => type === 'null');
  const isLoose = operator.arity === 2 && !isStrictEquality(operator);
  const isOn = site.isOn(isCondition ? 'conditions' : isLoose ? 'equality' : 'identity');
  return steps.finish(
    js.conditional(
      isLoose ? isOn : andSuspect(site, isOn, operands),
      check(site.apply(operator, ...readAll(operands))),
      site.native(operator, readAll(operands)),
    ),
  );
}

export function lowerOperator(lowering: Lowering, node: OperatorNode, check: Check = (value) => value): js.Expression {
  if (!lowering.isHot) return check(lowerToCall(lowering, node));
  return (isArithmetic(operatorAt(node)!) ? lowerArithmetic : lowerBehindSwitch)(lowering, node, check);
}

/** A value of which only the truth matters. `check` gives that of any value, and is skipped where that is safe. */
export function lowerTest(lowering: Lowering, node: t.Expression, check: Check): js.Expression {
  const inner = unwrap(node);
  if (isOverloadable(lowering, inner)) return lowerOperator(lowering, inner, check);
  if (!lowering.isHot) return check(lowering.expression(node));
  const steps = new Steps(lowering);
  const site = lowering.siteOf(node);
  const value = steps.operand(node);
  return steps.finish(
    js.conditional(andSuspect(site, site.isOn('conditions'), [value]), check(value.read()), value.read()),
  );
}

/** The test of an `if` or a loop. What overloads its `&&` and `||` would reach the top, so each operand is checked. */
export function lowerCondition(lowering: Lowering, node: t.Expression): js.Expression {
  if (lowering.facts.isInert(node)) return lowering.expression(node);
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    for (const key of ['left', 'right'] as const) {
      const { loc } = node[key];
      node[key] = js.standIn(lowering.expression(node[key], 'condition'), loc);
    }
    return node;
  }
  const site = lowering.siteOf(node);
  const check: Check = (value) => site.call('condition', value);
  // `condition` reads the switch itself. Elsewhere that is fast enough, and shorter.
  return site.expectsClasses || lowering.frame.loops.length > 0 || isOverloadable(lowering, unwrap(node))
    ? lowerTest(lowering, node, check)
    : check(lowering.expression(node));
}
