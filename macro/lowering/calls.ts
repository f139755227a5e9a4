import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { areCopyable, deepCopy } from '../emit/copies';
import { dispatchCallee, dispatchRead } from '../emit/dispatchers';
import type { Operand } from '../emit/operand';
import type { Arguments, Site } from '../emit/site';
import * as js from '../emit/syntax';
import { checkCallback, testingMethodOf } from './callbacks';
import { calleeText } from './callee-text';
import type { Lowering } from './context';
import { copyOf, Steps } from './steps';
import { isSubscript, nativeElement } from './subscripts';

/**
 * Only V8 sees through a method that is read first and called later, so a hot call is written twice: checked, and as
 * it was. Longer arguments than this are written once, and the call is always checked.
 */
const maxCopiedNodes = 120;
const maxPathLinks = 4;

/** For each call that is written twice, its checked form. That is all that the checked form of an outer call needs. */
const checkedForms = new WeakMap<t.Node, t.Node>();

/** Whether the expression is `this` or a variable of the file, followed by a few property names. */
function isPath({ facts }: Lowering, expression: t.Node): boolean {
  let node = unwrap(expression);
  for (let links = 0; links < maxPathLinks && node.type === 'MemberExpression' && !node.computed; links++)
    node = unwrap(node.object);
  return node.type === 'ThisExpression' || node.type === 'Super' || facts.bindingOf(node) !== undefined;
}

function startsAtGlobal({ facts }: Lowering, expression: t.Node): boolean {
  let node = unwrap(expression);
  while (node.type === 'MemberExpression' && !node.computed) node = unwrap(node.object);
  return facts.isGlobal(node);
}

/** One of the two ways to make a call, given its arguments. */
type Form = (args: Arguments) => js.Expression;

function choose(
  lowering: Lowering,
  isOn: js.Expression,
  args: Arguments,
  checked: Form,
  native: Form | false,
): js.Expression {
  if (!native || !lowering.isHot || !areCopyable(lowering.childKeys, args, maxCopiedNodes)) return checked(args);
  const copies = args.map((argument) =>
    deepCopy(lowering.childKeys, argument, (node) => checkedForms.get(node) ?? node),
  );
  const choice = js.conditional(isOn, checked(copies), native(args));
  checkedForms.set(choice, choice.consequent);
  return choice;
}

function checkedCallee(lowering: Lowering, site: Site, target: js.Expression, text: string): js.Expression {
  return lowering.isHot ? dispatchCallee(site, target, js.string(text)) : site.call('$callee', target, js.string(text));
}

const lowerArguments = (lowering: Lowering, node: t.CallExpression): Arguments =>
  node.arguments.map((argument) => lowering.expression(argument));

/** Reads the switch only where it is written, so that a file with no such call imports none. */
const callsAreOn = (lowering: Lowering, site: Site): js.Expression =>
  lowering.isHot ? site.isOn('calls') : js.boolean(true);

function lowerFunctionCall(lowering: Lowering, node: t.CallExpression, callee: t.Node): js.Expression {
  const site = lowering.siteOf(node);
  const text = calleeText(callee);
  const steps = new Steps(lowering);
  // Unlike a method, a function is called as directly after a check as without one. That check is small, too.
  const isWorthCopying = lowering.frame.loops.length > 0 && lowering.facts.bindingOf(callee) !== undefined;
  const target = steps.first(callee);
  const checked: Form = (args) =>
    site.here(
      js.call(
        isWorthCopying ? checkedCallee(lowering, site, target, text) : site.call('$callee', target, js.string(text)),
        args,
      ),
    );
  const native: Form = (args) => site.here(js.call(copyOf(callee), args));
  return steps.finish(
    choose(lowering, callsAreOn(lowering, site), lowerArguments(lowering, node), checked, isWorthCopying && native),
  );
}

function lowerElementCall(lowering: Lowering, node: t.CallExpression, callee: t.MemberExpression): js.Expression {
  const [site, inner] = [lowering.siteOf(node), lowering.siteOf(callee)];
  const text = calleeText(callee);
  const steps = new Steps(lowering);
  const [object, key] = steps.operands([callee.object, callee.property]) as [Operand, Operand];
  const checked: Form = (args) => {
    const method = lowering.isHot
      ? dispatchRead(inner, object.read(), key.read())
      : inner.apply(operators.subscript, object.read(), key.read());
    return site.call('invoke', checkedCallee(lowering, site, method, text), object.read(), ...args);
  };
  const native: Form = (args) => site.here(js.call(nativeElement(inner, object, key), args));
  const isOn = lowering.isHot ? js.logical(site.isOn('calls'), '||', site.isOn('subscripts')) : js.boolean(true);
  return steps.finish(
    choose(lowering, isOn, lowerArguments(lowering, node), checked, !lowering.facts.makesTrees && native),
  );
}

function lowerMethodCall(lowering: Lowering, node: t.CallExpression, callee: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(callee.computed ? node : callee.property);
  const text = calleeText(callee);
  const testingMethod = testingMethodOf(lowering, node);
  // The switch is read before the method. A getter that builds the program's first tree would turn it on too late.
  const mayBeNative =
    !lowering.facts.makesTrees && !testingMethod && !callee.computed && !startsAtGlobal(lowering, callee);
  const path = mayBeNative && isPath(lowering, callee.object) ? deepCopy(lowering.childKeys, callee) : undefined;
  const steps = new Steps(lowering);
  const object = steps.receiver(callee.object, callee.computed ? [callee.property] : []);
  const key = callee.computed ? lowering.expression(callee.property) : callee.property;
  const method = (): js.Expression =>
    js.located(js.member(object.read(), callee.computed ? key : copyOf(key), callee.computed), callee.loc);
  const receiver = (): js.Expression => (callee.object.type === 'Super' ? { type: 'ThisExpression' } : object.read());
  const args = lowerArguments(lowering, node);
  if (testingMethod) args[0] = checkCallback(site, receiver(), testingMethod, args[0]!);

  const invoke: Form = (list) =>
    site.call('invoke', checkedCallee(lowering, site, method(), text), receiver(), ...list);
  const isOn = callsAreOn(lowering, site);
  // A path is spelled again, and not held, so that the engine's "… is not a function" names it.
  if (path)
    return choose(
      lowering,
      isOn,
      args,
      (list) => steps.finish(invoke(list)),
      (list) => site.here(js.call(path, list)),
    );
  return steps.finish(
    choose(lowering, isOn, args, invoke, mayBeNative && ((list) => site.here(js.call(method(), list)))),
  );
}

export function lowerCall(lowering: Lowering, node: t.CallExpression): js.Expression {
  const callee = unwrap(node.callee);
  if (callee.type !== 'MemberExpression') return lowerFunctionCall(lowering, node, callee);
  return (isSubscript(lowering, callee) ? lowerElementCall : lowerMethodCall)(lowering, node, callee);
}
