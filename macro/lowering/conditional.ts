// A test that overloads `?:` needs both branches. Its consequent is kept in a link, and the chain goes on as if the
// test were false. Whichever branch ends the chain then hands its value to the links.
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { areCopyable, deepCopy, someNode } from '../emit/copies';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { lowerTest } from './operators';
import { laterOperand, type Position } from './positions';
import { Steps } from './steps';

/** A short consequent is written twice, so that the usual path is the user's own `?:` with no temporary. */
const maxCopiedNodes = 24;

/** Whether the `?:` chooses between JSX elements or between modules, which other compilers have to see. */
export function choosesNatively({ childKeys }: Lowering, node: t.ConditionalExpression, position: Position): boolean {
  const isElement = ({ type }: t.Node): boolean => type === 'JSXElement' || type === 'JSXFragment';
  return (
    position === 'specifier' ||
    (position === 'markup' && [node.consequent, node.alternate].some((arm) => someNode(childKeys, arm, isElement)))
  );
}

/** Gives the test and the consequent of one `?:`. */
function lowerLink(
  lowering: Lowering,
  node: t.ConditionalExpression,
  link: Operand,
  isFirst: boolean,
  position: Position,
): [test: js.Expression, consequent: js.Expression] {
  const { childKeys, frame } = lowering;
  const site = lowering.siteOf(node);
  const mark = frame.mark();
  const consequent = lowering.expression(node.consequent, laterOperand(position));
  frame.release(mark);
  const linked = (test: js.Expression, member: string): js.Expression =>
    js.property(js.assign(link.read(), site.call('branch', test, ...(isFirst ? [] : [link.read()]))), member);

  if (lowering.facts.isNativeCondition(node.test)) {
    return [lowering.expression(node.test), consequent];
  }
  if (position !== 'markup' && !(lowering.isHot && areCopyable(childKeys, [consequent], maxCopiedNodes))) {
    const take = linked(lowering.expression(node.test), 'take');
    const value = frame.allocate('consequent');
    return [
      js.optionalCall(take, js.assign(value.read(), lowering.standIn(consequent, node.consequent))),
      value.read(),
    ];
  }
  const steps = new Steps(lowering);
  if (isFirst && lowering.isHot) steps.store(link, js.nothing());
  const test = lowerTest(lowering, node.test, (value) =>
    js.sequence([
      js.optionalCall(linked(value, 'keep'), deepCopy(childKeys, consequent)),
      js.property(link.read(), 'isTaken'),
    ]),
  );
  return [steps.finish(test), consequent];
}

/** Lowers a whole `a ? b : c ? d : e` chain at once, so that the output nests no deeper than the source. */
export function lowerConditional(lowering: Lowering, root: t.ConditionalExpression, position: Position): js.Expression {
  const { frame } = lowering;
  const site = lowering.siteOf(root);
  const link = frame.allocate('branch');
  const close = (value: js.Expression, { loc }: t.Node): js.Expression =>
    js.located(site.apply(operators.ifElse, value, link.read()), loc);
  const links: ((alternate: js.Expression) => js.Expression)[] = [];
  let rest: t.Expression = root;
  for (; rest.type === 'ConditionalExpression'; rest = rest.alternate) {
    const { consequent, loc } = rest;
    const lower = (): ReturnType<typeof lowerLink> =>
      lowerLink(lowering, rest as typeof root, link, rest === root, position);
    const mark = frame.mark();
    const [test, value] = position === 'markup' ? frame.isolated(lower) : lower();
    const arm = rest === root ? lowering.standIn(value, consequent) : close(value, consequent);
    links.push((alternate) => js.located(js.conditional(test, arm, alternate), loc));
    frame.release(mark);
  }
  const last = close(lowering.expression(rest, laterOperand(position)), rest);
  return links.reduceRight((alternate, complete) => complete(alternate), last);
}
