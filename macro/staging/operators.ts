// `?:`, `&&` and `||`, whose operands are branches, and the other expressions that a staged value changes.
import type * as t from '@babel/types';
import { readAll, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import { positionOfLaterOperand, type Position } from '../lowering/positions';
import { Steps } from '../lowering/steps';
import { storing, valuesOf, type Staging } from './staging';

/** The parts of one operator. `open` makes the test, and is true if that is staged or true. */
function forked(staging: Staging, node: t.Node, position: Position) {
  const { frame } = staging.lowering;
  const slots = staging.locals.slotsOf(node);
  const [fork, test, value] = ['fork', 'test', 'value'].map((role) => frame.allocate(role)) as [
    Operand,
    Operand,
    Operand,
  ];
  const all = position === 'unused' || position === 'unusedBranch' ? slots : [...slots, value];
  const tell = (method: string, ...args: js.Expression[]): js.Expression =>
    js.call(js.property(fork.read(), method), [valuesOf(all), ...args]);
  return {
    fork,
    test,
    value,
    open(first: js.Expression): js.Expression {
      const started = staging.start(node, 'fork', test.read(), staging.site(node, slots), valuesOf(slots));
      return js.assign(fork.read(), js.logical(staging.isStaged(node, test, first, true), '&&', started));
    },
    next: (): js.Expression => storing(slots, tell('next')),
    finish: (last: js.Expression, ...args: js.Expression[]): js.Expression =>
      js.sequence([
        js.assign(value.read(), last),
        js.logical(fork.read(), '&&', storing(all, tell('finish', ...args))),
        value.read(),
      ]),
  };
}

export function lowerStagedConditional(
  staging: Staging,
  node: t.ConditionalExpression,
  position: Position,
): js.Expression {
  const { lowering } = staging;
  const { fork, test, value, open, next, finish } = forked(staging, node, position);
  const [first, consequent, alternate] = [
    lowering.expression(node.test),
    ...[node.consequent, node.alternate].map((arm) => lowering.expression(arm, positionOfLaterOperand(position))),
  ];
  const goesOn = js.logical(js.unary('!', fork.read()), '||', js.sequence([next(), js.boolean(false)]));
  const isDone = js.logical(
    js.logical(open(first), '||', test.read()),
    '&&',
    js.sequence([js.assign(value.read(), consequent!), goesOn]),
  );
  const choice = js.conditional(
    isDone,
    js.located(value.read(), node.consequent.loc),
    js.located(finish(alternate!), node.alternate.loc),
  );
  return js.located(choice, node.loc);
}

export function lowerStagedLogical(
  staging: Staging,
  node: t.Node,
  operator: '&&' | '||' | '??',
  left: t.Node,
  lowerRight: () => js.Expression,
  position: Position,
): js.Expression {
  const { lowering } = staging;
  const { test, open, finish } = forked(staging, node, position);
  const first = lowering.frame.allocate('left');
  const value = js.assign(first.read(), lowering.expression(left));
  // `a ?? b` is `a || b` with another test.
  const isDefaultPlain = js.boolean(node.type === 'LogicalExpression' && lowering.facts.isPrimitive(node.right));
  const isStaged = open(operator === '??' ? lowering.siteOf(node).call('presence', value, isDefaultPlain) : value);
  const goesOn = js.logical(isStaged, '||', operator === '&&' ? test.read() : js.unary('!', test.read()));
  const second = js.assign(
    first.read(),
    finish(lowerRight(), js.string(operator === '&&' ? '&&' : '||'), first.read()),
  );
  // Coverage tools count no branch in `a &&= b`.
  if (node.type !== 'LogicalExpression') return js.sequence([js.logical(goesOn, '&&', second), first.read()]);
  const both = js.logical(lowering.locateLike(goesOn, left), '&&', lowering.locateLike(second, node.right));
  return js.sequence([js.located(both, node.loc), first.read()]);
}

export function lowerNegation({ lowering }: Staging, node: t.UnaryExpression): js.Expression {
  const steps = new Steps(lowering);
  const { read } = steps.operand(node.argument);
  const asked = lowering.siteOf(node).call('negation', read());
  return steps.endWith(js.conditional(js.typeIs(read(), 'boolean'), js.unary('!', read()), asked));
}

/** `a === b`, which is `a == b` for arrays. */
export function lowerStrictEquality(staging: Staging, node: t.BinaryExpression): js.Expression {
  const { lowering } = staging;
  const [site, steps] = [lowering.siteOf(node), new Steps(lowering)];
  const operands = steps.operands([node.left, node.right]);
  const usual = js.located(js.binary(operands[0]!.read(), node.operator, operands[1]!.read()), node.loc);
  staging.done.add(usual);
  const isElementwise = js.logical(
    site.isOn('conditions'),
    '&&',
    site.call('areElementwise', ...readAll(operands), staging.where(node)),
  );
  const loose = site.call(node.operator === '===' ? '$equalTo' : '$notEqualTo', ...readAll(operands));
  return steps.endWith(js.conditional(isElementwise, loose, lowering.expression(usual)));
}
