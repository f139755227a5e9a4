// `&&`, `||` and the comma, which only their first operand can overload.
//
//   a && b      becomes      a && and(overloaderOfAnd(a), b)
//   a || b      becomes      shortCircuitOr(a) || logicalOr(a, b)
//
// The outer operator is still native, so `b` is written once and is skipped whenever it would have been. That operator
// also keeps the location of the user's own, so coverage tools count the branches that the user wrote and no others.
// runtime/lowered/control.ts has the functions, where `logicalOr` is exported as `$logicalOr`.
// runtime/dispatch/README.md follows `a && b` through all of its steps.
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { mayOverloadConditions } from '../emit/operand-checks';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { isOftenObject } from './operators';
import { positionOfLaterOperand, type Position } from './positions';
import { Steps } from './steps';

export function lowerLogical(lowering: Lowering, node: t.LogicalExpression, position: Position): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  // The runtime's functions start with this same check. Hot code repeats it inline where objects are likely, because
  // engines can then specialise it for the few classes that occur here. Elsewhere it is `true`, and is left out.
  const wantsInlineCheck = lowering.isHot && isOftenObject(node.left);
  const left = steps.operand(node.left, [node.right]);
  const inlineCheck = wantsInlineCheck ? mayOverloadConditions(site, [left]) : true;
  const right = lowering.expression(node.right, positionOfLaterOperand(position));

  let first: js.Expression;
  let second: js.Expression;
  if (node.operator === '&&') {
    const overloader = js.and(inlineCheck, site.call('overloaderOfAnd', left.read()));
    first = left.read();
    second = site.call('and', js.toExpression(overloader), right);
  } else {
    first = js.choose(inlineCheck, () => site.call('shortCircuitOr', left.read()), left.read);
    second = site.call('$logicalOr', left.read(), right);
  }

  const join = (start: js.Expression): js.Expression => {
    const joined = js.logical(
      lowering.locateLike(start, node.left),
      node.operator,
      lowering.locateLike(second, node.right),
    );
    return js.located(joined, node.loc);
  };
  // In JSX, Solid has to find the `&&` at the top, so the steps that evaluate `a` go inside its first operand.
  return position === 'jsx' ? join(steps.endWith(first)) : steps.endWith(join(first));
}

/** `a, b, c` groups as `(a, b), c`, and becomes `(_soFar = a, _soFar = comma(_soFar, b), comma(_soFar, c))`. */
export function lowerSequence(lowering: Lowering, node: t.SequenceExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const soFar = lowering.frame.allocate('soFar');
  let mayBeOverloaded = false;
  for (const part of node.expressions) {
    const isOrdinary = lowering.facts.isOrdinary(part);
    const value = lowering.expression(part);
    const joined = mayBeOverloaded ? site.apply(operators.comma, soFar.read(), value) : value;
    if (part === node.expressions.at(-1)) return steps.endWith(joined);
    steps.store(soFar, joined);
    mayBeOverloaded ||= !isOrdinary;
  }
  return node;
}
