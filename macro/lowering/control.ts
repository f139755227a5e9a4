// The leftmost operand decides each of these. The generated `&&`, `||` and `?:` that stand for the user's own
// carry its location, so coverage tools count the branches that the user wrote and no others.
import type * as t from '@babel/types';
import { operatorAt } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import { mayBeReceiver } from '../emit/guards';
import type { Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { Steps } from './steps';

/** Whether only an overload can make the expression anything but a boolean. */
function isUsuallyBoolean(node: t.Node, depth = 0): boolean {
  const inner = unwrap(node);
  if (inner.type === 'UnaryExpression') return inner.operator === '!';
  if (inner.type === 'BinaryExpression') return (operatorAt(inner)?.family ?? 'comparison') === 'comparison';
  return (
    inner.type === 'LogicalExpression' &&
    isUsuallyBoolean(inner.right, depth + 1) &&
    (depth > 4 || isUsuallyBoolean(inner.left, depth + 1))
  );
}

/** A test of whether the value of `source` is a tree. Make it before `source` is lowered. */
function treeTest(source: t.Node): (site: Site, value: Operand) => js.Condition {
  if (!isUsuallyBoolean(source)) return (site, value) => site.probe(value, 'treeKey');
  return (site, value) =>
    !value.isPrimitive && js.and(mayBeReceiver(value), js.call(site.runtime('isExpr'), [value.read()]));
}

export function lowerLogical(lowering: Lowering, node: t.LogicalExpression, isUnused: boolean): js.Expression {
  const steps = new Steps(lowering);
  const isTree = treeTest(node.left);
  const left = steps.operand(node.left, [node.right]);
  const site = lowering.site(lowering.operatorLocation(node));
  const rest = new Steps(lowering);
  const right = rest.hold(lowering.expression(node.right, isUnused));
  const build = (): js.Expression =>
    site.callRuntime('control', js.string(operatorAt(node)!.tag), left.read(), right.read());

  // A tree is truthy. It passes `&&` by itself, and has to be held back to pass `||`.
  const isAnd = node.operator === '&&';
  const first = isAnd ? left.read() : js.choose(isTree(site, left), () => js.boolean(false), left.read);
  const second = rest.finish(js.choose(isAnd ? isTree(site, left) : left.read(), build, right.read));
  return steps.finish(
    js.located(
      js.logical(js.standIn(first, node.left.loc), isAnd ? '&&' : '||', js.located(second, node.right.loc)),
      node.loc,
    ),
  );
}

/** Lowers a whole `a ? b : c ? d : e` chain at once, so that the output nests no deeper than the source. */
export function lowerConditional(lowering: Lowering, root: t.ConditionalExpression, isUnused: boolean): js.Expression {
  const { frame } = lowering;
  const site = lowering.site(root.loc);
  const open = site.temporary();
  const links: ((alternate: js.Expression) => js.Expression)[] = [];
  let rest: t.Expression = root;
  for (; rest.type === 'ConditionalExpression'; rest = rest.alternate) {
    const { test, consequent, loc } = rest;
    const mark = frame.mark();
    const steps = new Steps(lowering);
    const isTree = treeTest(test);
    const tested = steps.operand(test, [consequent]);
    const taken = new Steps(lowering);
    const value = taken.hold(lowering.expression(consequent, isUnused));
    const keepOpen = js.assign(
      open.read(),
      js.call(site.runtime('openBranch'), [open.read(), tested.read(), value.read()]),
    );
    const isFinal = js.toExpression(js.not(js.and(isTree(site, tested), keepOpen)));
    const decided = steps.finish(js.logical(tested.read(), '&&', taken.finish(isFinal)));
    links.push((alternate) =>
      js.located(js.conditional(decided, js.located(value.read(), consequent.loc), alternate), loc),
    );
    frame.release(mark);
  }
  const last = lowering.expression(rest, isUnused);
  const steps = new Steps(lowering);
  steps.store(open, js.unary('void', js.number(0)));
  const result = steps.hold(links.reduceRight((alternate, link) => link(alternate), last));
  return steps.finish(
    js.conditional(open.read(), site.callRuntime('closeBranches', open.read(), result.read()), result.read()),
  );
}

/** `a, b, c` groups as `(a, b), c`. */
export function lowerSequence(lowering: Lowering, node: t.SequenceExpression): js.Expression {
  const site = lowering.site(node.loc);
  const steps = new Steps(lowering);
  const soFar = site.temporary();
  const next = site.temporary();
  let mayBeTree = false;
  for (const part of node.expressions) {
    const isPrimitive = lowering.facts.isPrimitive(part);
    steps.store(mayBeTree ? next : soFar, lowering.expression(part));
    if (mayBeTree) {
      steps.store(
        soFar,
        js.choose(
          site.probe(soFar, 'treeKey'),
          () => site.callRuntime('control', js.string('comma'), soFar.read(), next.read()),
          next.read,
        ),
      );
    }
    mayBeTree ||= !isPrimitive;
  }
  return steps.finish(soFar.read());
}

/** The test of an `if` or a loop. A tree in any operand of its `&&` and `||` would reach the top, so each is checked. */
export function lowerCondition(lowering: Lowering, node: t.Expression): t.Expression {
  if (lowering.facts.isPrimitive(node)) return lowering.expression(node);
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    node.left = lowerCondition(lowering, node.left);
    node.right = lowerCondition(lowering, node.right);
    return node;
  }
  const mark = lowering.frame.mark();
  const site = lowering.site(node.loc);
  const steps = new Steps(lowering);
  const isTree = treeTest(node);
  const value = steps.operand(node);
  const checked = js.choose(isTree(site, value), () => site.callRuntime('rejectCondition', value.read()), value.read);
  lowering.frame.release(mark);
  return js.standIn(steps.finish(checked), node.loc);
}
