// The operators that mean more in a staged function: `?:`, `&&`, `||` and `??`, and also `!` and `===`.
//
// The later operands of the first four are branches, like those of an `if`, and they too may assign to locals. An
// expression cannot hold a loop, so the first branch falls through into the second when there is a fork:
//
//   c ? a : b      becomes      ((fork = c is staged && stage.fork(…)) || condition)
//                                 && (value = a, !fork || (fork.next([value]), false))
//                                 ? value
//                                 : (value = b, fork && ([value] = fork.finish([value])), value)
import type * as t from '@babel/types';
import { readAll, type Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Rule } from '../lowering/lowering';
import { positionOfLaterOperand, type Position } from '../lowering/positions';
import { Steps } from '../lowering/steps';
import type { Slot } from './locals';
import { assignAll, valuesOf, type Staging, type Variable } from './staging';

/** The temporaries of one branching operator, and the calls that it makes on the runtime's `Fork`. */
class ForkSyntax {
  readonly fork: Operand;
  readonly condition: Operand;
  /** Holds the value of the branch that has just run, and in the end the merged value. */
  readonly value: Operand;
  readonly #slots: readonly Slot[];
  /** What a branch reports as it ends: the locals, and then the operator's value unless that is unused. */
  readonly #reported: readonly Variable[];

  constructor(
    private readonly staging: Staging,
    private readonly node: t.Node,
    position: Position,
  ) {
    const { frame } = staging.lowering;
    this.#slots = staging.locals.slotsOf(node);
    this.fork = frame.allocate('fork');
    this.condition = frame.allocate('condition');
    const value = frame.allocate('value');
    this.value = value;
    const isUnused = position === 'unused' || position === 'unusedBranch';
    this.#reported = isUnused ? this.#slots : [...this.#slots, value];
  }

  /** Evaluates the condition, and opens a fork if it is staged. The result is that fork, or false. */
  open(first: js.Expression): js.Expression {
    const { staging, node, condition } = this;
    const site = staging.encodeSite(node, this.#slots);
    const opened = staging.openCondition(node, node, 'fork', condition.read(), site, valuesOf(this.#slots));
    const isStaged = staging.isStagedCondition(node, condition, first, true);
    return js.assign(this.fork.read(), js.logical(isStaged, '&&', opened));
  }

  /** Ends the first branch, and restores the locals for the second. */
  next(): js.Expression {
    return assignAll(this.#slots, this.#report('next'));
  }

  /** Evaluates the last branch, and merges the branches if there is a fork. The result is the operator's value. */
  finish(last: js.Expression, ...args: js.Expression[]): js.Expression {
    return js.sequence([
      js.assign(this.value.read(), last),
      js.logical(this.fork.read(), '&&', assignAll(this.#reported, this.#report('finish', ...args))),
      this.value.read(),
    ]);
  }

  #report(method: string, ...args: js.Expression[]): js.Expression {
    return js.call(js.property(this.fork.read(), method), [valuesOf(this.#reported), ...args]);
  }
}

export function lowerStagedConditional(
  staging: Staging,
  node: t.ConditionalExpression,
  position: Position,
): js.Expression {
  const { lowering } = staging;
  const syntax = new ForkSyntax(staging, node, position);
  const { fork, condition, value } = syntax;
  const first = lowering.expression(node.test);
  const consequent = lowering.expression(node.consequent, positionOfLaterOperand(position));
  const alternate = lowering.expression(node.alternate, positionOfLaterOperand(position));

  const runsConsequent = js.logical(syntax.open(first), '||', condition.read());
  const skipsAlternate = js.logical(js.unary('!', fork.read()), '||', js.sequence([syntax.next(), js.boolean(false)]));
  const choice = js.conditional(
    js.logical(runsConsequent, '&&', js.sequence([js.assign(value.read(), consequent), skipsAlternate])),
    js.located(value.read(), node.consequent.loc),
    js.located(syntax.finish(alternate), node.alternate.loc),
  );
  return js.located(choice, node.loc);
}

/**
 * `&&`, `||` and `??`. It also lowers `a &&= b` and `a ||= b`, for which `lowerRight` gives the assignment, and
 * `a ??= b`, for which `store` assigns the result unless `a` is sure to be present.
 */
export function lowerStagedLogical(
  staging: Staging,
  node: t.Node,
  operator: '&&' | '||' | '??',
  left: t.Node,
  lowerRight: Rule,
  position: Position,
  store?: (result: js.Expression) => js.Expression,
): js.Expression {
  const { lowering } = staging;
  const syntax = new ForkSyntax(staging, node, position);
  // This holds the left operand, and is overwritten with the result if the right operand runs.
  const result = lowering.frame.allocate('left');
  let first: js.Expression = js.assign(result.read(), lowering.expression(left));
  if (operator === '??') {
    // `a ?? b` is `a || b`, except that the condition is whether `a` is present.
    const isDefaultPrimitive = 'right' in node && lowering.facts.isPrimitive(node.right);
    first = lowering.siteOf(node).call('presence', first, js.boolean(isDefaultPrimitive));
  }

  const isAnd = operator === '&&';
  const { condition } = syntax;
  const runsRight = js.logical(syntax.open(first), '||', isAnd ? condition.read() : js.unary('!', condition.read()));
  const right = js.assign(result.read(), syntax.finish(lowerRight(), js.string(isAnd ? '&&' : '||'), result.read()));
  // Coverage tools count no branch in `a &&= b`, so that gets no locations.
  if (node.type !== 'LogicalExpression') {
    const stored = store ? js.sequence([right, store(result.read())]) : right;
    return js.sequence([js.logical(runsRight, '&&', stored), result.read()]);
  }
  const both = js.logical(lowering.locateLike(runsRight, left), '&&', lowering.locateLike(right, node.right));
  return js.sequence([js.located(both, node.loc), result.read()]);
}

/** `!a` becomes `typeof a === 'boolean' ? !a : negation(a)`. */
export function lowerNegation({ lowering }: Staging, node: t.UnaryExpression): js.Expression {
  const steps = new Steps(lowering);
  const { read } = steps.operand(node.argument);
  const negated = lowering.siteOf(node).call('negation', read());
  return steps.endWith(js.conditional(js.typeIs(read(), 'boolean'), js.unary('!', read()), negated));
}

/** `a === b` and `a !== b`. On arrays they compare elements, as `==` and `!=` do in any scope. */
export function lowerStrictEquality(staging: Staging, node: t.BinaryExpression): js.Expression {
  const { lowering } = staging;
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const left = steps.operand(node.left, [node.right]);
  const right = steps.operand(node.right, []);
  const operands = [left, right];
  const usual = js.located(js.binary(left.read(), node.operator, right.read()), node.loc);
  staging.handled.add(usual);
  const isElementwise = js.logical(
    site.isOn('conditions'),
    '&&',
    site.call('areElementwise', ...readAll(operands), staging.where(node)),
  );
  const loose = site.call(node.operator === '===' ? '$equalTo' : '$notEqualTo', ...readAll(operands));
  return steps.endWith(js.conditional(isElementwise, loose, lowering.expression(usual)));
}
