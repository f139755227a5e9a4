// The leftmost operand decides `&&`, `||` and the comma. The generated operator that stands for the user's own
// carries its location, so coverage tools count the branches that the user wrote and no others.
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { maySuspect } from '../emit/fast-paths';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { mayGiveObjects } from './operators';
import { laterOperand, type Position } from './positions';
import { Steps } from './steps';

/** `a && and(decider(a), b)`, or `settles(a) || logicalOr(a, b)`. */
export function lowerLogical(lowering: Lowering, node: t.LogicalExpression, position: Position): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const expectsObjects = mayGiveObjects(node.left);
  const left = steps.operand(node.left, [node.right]);
  const isSuspect = !lowering.isHot || !expectsObjects || maySuspect(site, [left]);
  const right = lowering.expression(node.right, laterOperand(position));
  const ask = (name: 'overloaderOfAnd' | 'shortCircuitOr'): js.Expression => site.call(name, left.read());
  const [first, second] =
    node.operator === '&&'
      ? [left.read(), site.call('and', js.toExpression(js.and(isSuspect, ask('overloaderOfAnd'))), right)]
      : [js.choose(isSuspect, () => ask('shortCircuitOr'), left.read), site.call('$logicalOr', left.read(), right)];
  const join = (test: js.Expression): js.Expression =>
    js.located(
      js.logical(lowering.standIn(test, node.left), node.operator, lowering.standIn(second, node.right)),
      node.loc,
    );
  return position === 'markup' ? join(steps.finish(first)) : steps.finish(join(first));
}

/** `a, b, c` groups as `(a, b), c`. */
export function lowerSequence(lowering: Lowering, node: t.SequenceExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const soFar = lowering.frame.allocate('soFar');
  let mayOverload = false;
  for (const part of node.expressions) {
    const isPlain = lowering.facts.isOrdinary(part);
    const value = lowering.expression(part);
    const joined = mayOverload ? site.apply(operators.comma, soFar.read(), value) : value;
    if (part === node.expressions.at(-1)) return steps.finish(joined);
    steps.store(soFar, joined);
    mayOverload ||= !isPlain;
  }
  return node;
}
