import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { areCopyable, deepCopy } from '../emit/copies';
import type { Arguments, Site } from '../emit/site';
import * as js from '../emit/syntax';
import { checkCallback, testingMethodOf } from './callbacks';
import { calleeText } from './callee-text';
import type { Lowering } from './context';
import { copyOf, Steps } from './steps';
import { isSubscript, nativeElement, objectAndKey } from './subscripts';
import { isExport, keepOf, offerToCall } from './result-uses';

/**
 * Only V8 sees through a method that is read first and called later, so a hot call is written twice: checked, and as
 * it was. Longer arguments than this are written once, and the call is always checked.
 */
const maxCopiedNodes = 120;
const maxPathLinks = 4;

/** For each call that is written twice, its checked form. That is all that the checked form of an outer call needs. */
const checkedForms = new WeakMap<t.Node, t.Node>();

/** Whether the expression is `this` or a name, followed by a few property names. */
function isPath(expression: t.Node): boolean {
  let node = unwrap(expression);
  for (let links = 0; links < maxPathLinks && node.type === 'MemberExpression' && !node.computed; links++)
    node = unwrap(node.object);
  return node.type === 'ThisExpression' || node.type === 'Super' || node.type === 'Identifier';
}

/** One of the two ways to make a call, given its arguments. */
type Form = (args: Arguments) => js.Expression;

/** `calls.on ? checked : native`. `switches` say when the call may be overloaded. */
function choose(
  lowering: Lowering,
  switches: () => js.Expression,
  args: Arguments,
  checked: Form,
  native: Form,
): js.Expression {
  // The switch is read before the method. A getter that builds the program's first tree would turn it on too late.
  if (!lowering.isHot || lowering.facts.makesTrees || !areCopyable(lowering.childKeys, args, maxCopiedNodes))
    return checked(args);
  const copies = args.map((argument) =>
    deepCopy(lowering.childKeys, argument, (node) => checkedForms.get(node) ?? node),
  );
  const choice = js.conditional(switches(), checked(copies), native(args));
  checkedForms.set(choice, choice.consequent);
  return choice;
}

/** `call.call(callee(method), receiver, ...args)`. */
function checkedCall(site: Site, method: js.Expression, text: string, args: Arguments): js.Expression {
  const target = site.call('$callee', method, js.string(text));
  return site.here(js.call(site.here(js.property(site.header.runtime('call'), 'call')), [target, ...args]));
}

const lowerArguments = (lowering: Lowering, node: t.CallExpression): Arguments =>
  node.arguments.map((argument) => lowering.expression(argument));

function lowerFunctionCall(lowering: Lowering, node: t.CallExpression, callee: t.Node): js.Expression {
  const site = lowering.siteOf(node);
  const isFunction = lowering.facts.stable.isFunction(callee);
  const steps = new Steps(lowering);
  const [keep] = isFunction ? [] : keepOf(lowering, node);
  const open = keep && site.call('deferringForm', deepCopy(lowering.childKeys, callee) as js.Expression);
  const usual = site.call('$callee', steps.first(callee), ...(isFunction ? [] : [js.string(calleeText(callee))]));
  const checked = open ? js.conditional(keep, open, usual) : usual;
  // In a loop, what engines would inline of `callee` is better spent on the function.
  const isInline = isFunction && site.isInLoop && lowering.isHot;
  const target = isInline ? js.conditional(site.isOn('callMethods'), checked, copyOf(callee)) : checked;
  return steps.finish(site.here(js.call(target, lowerArguments(lowering, node))));
}

function lowerElementCall(lowering: Lowering, node: t.CallExpression, callee: t.MemberExpression): js.Expression {
  const [site, inner] = [lowering.siteOf(node), lowering.siteOf(callee)];
  const text = calleeText(callee);
  const steps = new Steps(lowering);
  const [object, key] = objectAndKey(lowering, steps, callee);
  const checked: Form = (args) =>
    checkedCall(site, inner.apply(operators.subscript, object.read(), key.read()), text, [object.read(), ...args]);
  const native: Form = (args) => site.here(js.call(nativeElement(inner, object, key), args));
  const switches = (): js.Expression => js.logical(site.isOn('calls'), '||', site.isOn('subscripts'));
  return steps.finish(choose(lowering, switches, lowerArguments(lowering, node), checked, native));
}

function lowerMethodCall(lowering: Lowering, node: t.CallExpression, callee: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(callee.computed ? node : callee.property);
  const text = calleeText(callee);
  const testingMethod = testingMethodOf(lowering, node);
  const isOnce = testingMethod || callee.computed;
  const path = !isOnce && isPath(callee.object) ? deepCopy(lowering.childKeys, callee) : undefined;
  const steps = new Steps(lowering);
  const object = steps.receiver(callee.object, callee.computed ? [callee.property] : []);
  const key = callee.computed ? lowering.expression(callee.property) : callee.property;
  const method = (): js.Expression =>
    js.located(js.member(object.read(), callee.computed ? key : copyOf(key), callee.computed), callee.loc);
  const receiver = (): js.Expression => (callee.object.type === 'Super' ? { type: 'ThisExpression' } : object.read());
  const args = lowerArguments(lowering, node);
  if (testingMethod) args[0] = checkCallback(site, receiver(), testingMethod, args[0]!);

  const checked: Form = (list) => checkedCall(site, method(), text, [receiver(), ...list]);
  if (isOnce) return steps.finish(checked(args));
  const switches = (): js.Expression => site.isOn('calls');
  const native: Form = (list) => site.here(js.call(path ?? method(), list));
  // A path is spelled again, and not held, so that the engine's "… is not a function" names it.
  return path
    ? choose(lowering, switches, args, (list) => steps.finish(checked(list)), native)
    : steps.finish(choose(lowering, switches, args, checked, native));
}

export function lowerCall(lowering: Lowering, node: t.CallExpression): js.Expression {
  const callee = unwrap(node.callee);
  offerToCall(lowering, node);
  // Our own functions need no `this`, and a namespace that is passed as one cannot be tree-shaken.
  if (callee.type !== 'MemberExpression' || isExport(lowering, callee, /^proto-ops(?:\/|$)/))
    return lowerFunctionCall(lowering, node, callee);
  return (isSubscript(lowering, callee) ? lowerElementCall : lowerMethodCall)(lowering, node, callee);
}
