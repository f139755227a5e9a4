// The leftmost operand decides `&&`, `||` and the comma. The generated operator that stands for the user's own
// carries its location, so coverage tools count the branches that the user wrote and no others.
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { operatorAt } from '../analysis/native-operators';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import type { Position } from './positions';
import { Steps } from './steps';

/** `goesOn(a) && logicalAnd(a, b)`, or `settles(a) || logicalOr(a, b)`. */
export function lowerLogical(lowering: Lowering, node: t.LogicalExpression, position: Position): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const left = steps.operand(node.left, [node.right]);
  const first = site.call(node.operator === '&&' ? 'goesOn' : 'settles', left.read());
  const right = lowering.expression(node.right, position === 'unused' ? position : 'value');
  const second = site.apply(operatorAt(node)!, left.read(), right);
  const join = (test: js.Expression): js.Expression =>
    js.located(
      js.logical(js.standIn(test, node.left.loc), node.operator, js.standIn(second, node.right.loc)),
      node.loc,
    );
  return position === 'markup' ? join(steps.finish(first)) : steps.finish(join(first));
}

/** `a, b, c` groups as `(a, b), c`. */
export function lowerSequence(lowering: Lowering, node: t.SequenceExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const soFar = site.temporary();
  let mayOverload = false;
  for (const part of node.expressions) {
    const isPlain = lowering.facts.isInert(part);
    const value = lowering.expression(part);
    const joined = mayOverload ? site.apply(operators.comma, soFar.read(), value) : value;
    if (part === node.expressions.at(-1)) return steps.finish(joined);
    steps.store(soFar, joined);
    mayOverload ||= !isPlain;
  }
  return node;
}
