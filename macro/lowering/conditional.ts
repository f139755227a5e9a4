// `a ? b : c`. If `a` overloads it, both branches are needed. The output then stores `b` in a link, goes on as if `a`
// were false, and hands `c` to the runtime with that link. There are two forms:
//
//   general                    (link = branch(a)).take?.(value = b) ? value : ifElse(c, link)
//   hot, with a short `b`      (mayOverload(a) ? ((link = branch(a)).keep?.(b), link.isTaken) : a) ? b : ifElse(c, link)
//
// The second writes `b` twice, so that an ordinary condition runs the user's own `?:` and nothing else.
// runtime/lowered/conditional.ts explains the link.
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { areCopyable, deepCopy, someNode } from '../emit/copies';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import { choosesNatively } from '../scopes/rules/positions';
import type { Lowering } from './lowering';
import { lowerTruthValue } from './operators';
import { positionOfLaterOperand, type Position } from './positions';
import { Steps } from './steps';

/** The most nodes that a consequent may have and still be written twice. */
const maxCopiedNodes = 24;

/** Whether the `?:` chooses between modules or between JSX elements. Other compilers have to find it there as it is. */
export function mustStayNativeConditional(
  { childKeys }: Lowering,
  node: t.ConditionalExpression,
  position: Position,
): boolean {
  const isElement = ({ type }: t.Node): boolean => type === 'JSXElement' || type === 'JSXFragment';
  return choosesNatively(position, () =>
    [node.consequent, node.alternate].some((arm) => someNode(childKeys, arm, isElement)),
  );
}

/** A `?:` that stays native. Its condition is checked like that of an `if`. */
export function lowerNativeConditional(
  lowering: Lowering,
  node: t.ConditionalExpression,
  position: Position,
): js.Expression {
  node.test = lowering.frame.isolated(() => lowering.expression(node.test, 'condition'));
  node.consequent = lowering.expression(node.consequent, position);
  node.alternate = lowering.expression(node.alternate, position);
  return node;
}

/** The first two operands of one lowered `?:`. */
interface Arm {
  readonly condition: js.Expression;
  readonly consequent: js.Expression;
}

/**
 * Lowers the condition and the consequent of one `?:` in a chain. `link` is the variable that the whole chain shares.
 */
function lowerArm(
  lowering: Lowering,
  node: t.ConditionalExpression,
  link: Operand,
  isFirst: boolean,
  position: Position,
): Arm {
  const { childKeys, frame } = lowering;
  const site = lowering.siteOf(node);
  const checkpoint = frame.checkpoint();
  const consequent = lowering.expression(node.consequent, positionOfLaterOperand(position));
  frame.freeSince(checkpoint);
  if (lowering.facts.isNativeCondition(node.test)) return { condition: lowering.expression(node.test), consequent };

  const newLink = (condition: js.Expression): js.Expression =>
    js.assign(link.read(), site.call('branch', condition, ...(isFirst ? [] : [link.read()])));

  // In JSX the consequent has to stay in its place, where Solid tracks it.
  const writesTwice = position === 'jsx' || (lowering.isHot && areCopyable(childKeys, [consequent], maxCopiedNodes));
  if (!writesTwice) {
    const take = js.property(newLink(lowering.expression(node.test)), 'take');
    const value = frame.allocate('consequent');
    const store = js.assign(value.read(), lowering.locateLike(consequent, node.consequent));
    return { condition: js.optionalCall(take, store), consequent: value.read() };
  }

  const steps = new Steps(lowering);
  // Hot code may skip `branch`, and the variable could still hold a link from an earlier expression.
  if (isFirst && lowering.isHot) steps.store(link, js.voidZero());
  const condition = lowerTruthValue(lowering, node.test, (value) =>
    js.sequence([
      js.optionalCall(js.property(newLink(value), 'keep'), deepCopy(childKeys, consequent)),
      js.property(link.read(), 'isTaken'),
    ]),
  );
  return { condition: steps.endWith(condition), consequent };
}

/** Lowers a whole chain `a ? b : c ? d : e` in one go, so that the output nests no deeper than the source. */
export function lowerConditional(lowering: Lowering, root: t.ConditionalExpression, position: Position): js.Expression {
  const { frame } = lowering;
  const site = lowering.siteOf(root);
  const link = frame.allocate('branch');
  // Any branch but the first may end a chain in which an earlier condition was overloaded, and so has to close it.
  const closeChain = (value: js.Expression, { loc }: t.Node): js.Expression =>
    js.located(site.apply(operators.ifElse, value, link.read()), loc);

  const lowerOne = (node: t.ConditionalExpression): Arm => {
    const isFirst = node === root;
    const checkpoint = frame.checkpoint();
    const lower = (): Arm => lowerArm(lowering, node, link, isFirst, position);
    const { condition, consequent } = position === 'jsx' ? frame.isolated(lower) : lower();
    const result = isFirst ? lowering.locateLike(consequent, node.consequent) : closeChain(consequent, node.consequent);
    frame.freeSince(checkpoint);
    return { condition, consequent: result };
  };

  const arms: (Arm & Pick<t.Node, 'loc'>)[] = [];
  let rest: t.Expression = root;
  while (rest.type === 'ConditionalExpression') {
    arms.push({ ...lowerOne(rest), loc: rest.loc });
    rest = rest.alternate;
  }
  const last = closeChain(lowering.expression(rest, positionOfLaterOperand(position)), rest);
  return arms.reduceRight(
    (alternate, { condition, consequent, loc }) => js.located(js.conditional(condition, consequent, alternate), loc),
    last,
  );
}
