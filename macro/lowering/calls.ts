// Calls. The runtime's `callee` gives the function itself unless the call is overloaded, so the call stays in the
// user's code:
//
//   f(x)        becomes      callee(f, 'f')(x)
//   o.m(x)      becomes      call.call(callee(o.m, 'o.m'), o, x)
//
// Only V8 optimises a method that is read first and called later. So hot code writes a method call twice, as
// `calls.on ? <the form above> : o.m(x)`, and a program that overloads no calls runs just what its author wrote.
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { areCopyable, deepCopy } from '../emit/copies';
import type { Arguments, Site } from '../emit/site';
import * as js from '../emit/syntax';
import { stagedCalleeArguments } from '../staging/tracing';
import { checkCallback, checkedCallbackOf } from './callbacks';
import { calleeText } from './callee-text';
import type { Lowering } from './lowering';
import { moduleOfExport } from './purity';
import { canDeferCall, noteUsesInCall } from './result-uses';
import { copyOf, Steps } from './steps';
import { evaluateObjectAndKey, isSubscript, nativeElement } from './subscripts';

/** The most nodes that the arguments may have and still be written twice. A longer call gets only the checked form. */
const maxCopiedNodes = 120;
const maxPathLinks = 4;

/**
 * For each call that has been written twice, its checked form. The checked form of an outer call runs only while the
 * flag is on, so it needs only the checked forms of the calls inside it. Without this, the output would double at each
 * level.
 */
const checkedForms = new WeakMap<t.Node, t.Node>();

/** Whether the expression is `this` or a name, followed by at most a few property names. */
function isShortPath(expression: t.Node): boolean {
  let node = unwrap(expression);
  for (let links = 0; links < maxPathLinks && node.type === 'MemberExpression' && !node.computed; links++)
    node = unwrap(node.object);
  return node.type === 'ThisExpression' || node.type === 'Super' || node.type === 'Identifier';
}

/** The two ways to make one call, each given its lowered arguments. */
interface CallForms {
  /** Reads the feature flags that say whether the call may be overloaded. */
  mayBeOverloaded(): js.Expression;
  checked(args: Arguments): js.Expression;
  native(args: Arguments): js.Expression;
}

/** `calls.on ? checked : native` where that is worthwhile, and otherwise the checked form alone. */
function chooseForm(lowering: Lowering, args: Arguments, forms: CallForms): js.Expression {
  const { childKeys, facts } = lowering;
  // The flag is read before the method is. If a getter for the method made the program's first tree, the flag would go
  // on too late, so a file that makes trees does not rely on it.
  if (!lowering.isHot || facts.makesTrees || !areCopyable(childKeys, args, maxCopiedNodes)) return forms.checked(args);
  const copies = args.map((argument) => deepCopy(childKeys, argument, (node) => checkedForms.get(node) ?? node));
  const choice = js.conditional(forms.mayBeOverloaded(), forms.checked(copies), forms.native(args));
  checkedForms.set(choice, choice.consequent);
  return choice;
}

/** Builds `callee(target, 'text')`. */
type CheckCallee = (site: Site, target: js.Expression) => js.Expression;

/** Call this before the callee is lowered. Staged code has a check of its own, which staging/tracing.ts explains. */
function calleeCheckFor({ staging }: Lowering, node: t.CallExpression): CheckCallee {
  const text = calleeText(unwrap(node.callee));
  const extras = staging ? stagedCalleeArguments(staging, node) : [];
  return (site, target) => site.call(staging ? 'stagedCallee' : '$callee', target, js.string(text), ...extras);
}

/** `call.call(target, ...args)`, where the first of `args` is the receiver. */
function checkedMethodCall(site: Site, target: js.Expression, args: Arguments): js.Expression {
  return site.here(js.call(site.here(js.property(site.header.runtime('call'), 'call')), [target, ...args]));
}

const lowerArguments = (lowering: Lowering, node: t.CallExpression): Arguments =>
  node.arguments.map((argument) => lowering.expression(argument));

/** `f(x)`, where there is no receiver. */
function lowerFunctionCall(lowering: Lowering, node: t.CallExpression, callee: t.Node): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);

  // A function that this file declares is sure to be callable, and is not fusible.
  if (lowering.facts.stable.isFunction(callee)) {
    const checked = site.call('$callee', steps.firstArgument(callee));
    // Engines inline only so much into a loop, and that is better spent on the user's function than on `callee`.
    const readsFlagInline = site.isInLoop && lowering.isHot;
    let target = readsFlagInline ? js.conditional(site.isOn('callMethods'), checked, copyOf(callee)) : checked;
    if (lowering.staging) {
      const traced = site.call('tracedCallee', site.call('$callee', copyOf(callee)), js.string(calleeText(callee)));
      target = js.conditional(site.isOn('tracing'), traced, target);
    }
    return steps.endWith(site.here(js.call(target, lowerArguments(lowering, node))));
  }

  // Where the result may stay deferred, a fusible function is called in the form that does not finish it.
  const canDefer = canDeferCall(lowering, node);
  const deferring = canDefer && site.call('deferringForm', deepCopy(lowering.childKeys, callee) as js.Expression);
  const checked = calleeCheckFor(lowering, node)(site, steps.firstArgument(callee));
  const target = canDefer && deferring ? js.conditional(canDefer, deferring, checked) : checked;
  return steps.endWith(site.here(js.call(target, lowerArguments(lowering, node))));
}

/** `o[k](x)`, where both the subscript and the call may be overloaded. */
function lowerElementCall(lowering: Lowering, node: t.CallExpression, callee: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const subscriptSite = lowering.siteOf(callee);
  const check = calleeCheckFor(lowering, node);
  const steps = new Steps(lowering);
  const [object, key] = evaluateObjectAndKey(lowering, steps, callee);
  const element = (): js.Expression => subscriptSite.apply(operators.subscript, object.read(), key.read());
  return steps.endWith(
    chooseForm(lowering, lowerArguments(lowering, node), {
      mayBeOverloaded: () => js.logical(site.isOn('calls'), '||', site.isOn('subscripts')),
      checked: (args) => checkedMethodCall(site, check(site, element()), [object.read(), ...args]),
      native: (args) => site.here(js.call(nativeElement(subscriptSite, object, key), args)),
    }),
  );
}

/** `o.m(x)`, or `o[k](x)` where the subscript is sure to be native. */
function lowerMethodCall(lowering: Lowering, node: t.CallExpression, callee: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(callee.computed ? node : callee.property);
  const check = calleeCheckFor(lowering, node);
  const callbackMethod = checkedCallbackOf(lowering, node)?.method;
  const hasOneForm = !!callbackMethod || callee.computed;
  // The native form spells a short path as the user did, so that the engine's "… is not a function" can name it.
  const originalPath = !hasOneForm && isShortPath(callee.object) ? deepCopy(lowering.childKeys, callee) : undefined;

  const steps = new Steps(lowering);
  const object = steps.receiver(callee.object, callee.computed ? [callee.property] : []);
  const key = callee.computed ? lowering.expression(callee.property) : callee.property;
  const method = (): js.Expression =>
    js.located(js.member(object.read(), callee.computed ? key : copyOf(key), callee.computed), callee.loc);
  const receiver = (): js.Expression => (callee.object.type === 'Super' ? { type: 'ThisExpression' } : object.read());
  const args = lowerArguments(lowering, node);
  if (callbackMethod) checkCallback(site, receiver(), callbackMethod, args);

  const forms: CallForms = {
    mayBeOverloaded: () => site.isOn('calls'),
    checked: (given) => checkedMethodCall(site, check(site, method()), [receiver(), ...given]),
    native: (given) => site.here(js.call(originalPath ?? method(), given)),
  };
  if (hasOneForm) return steps.endWith(forms.checked(args));
  if (!originalPath) return steps.endWith(chooseForm(lowering, args, forms));
  // The native form evaluates the path itself, so the step that saves the receiver belongs to the checked form alone.
  return chooseForm(lowering, args, { ...forms, checked: (given) => steps.endWith(forms.checked(given)) });
}

export function lowerCall(lowering: Lowering, node: t.CallExpression): js.Expression {
  const callee = unwrap(node.callee);
  noteUsesInCall(lowering, node);
  // In `np.sum(x)`, our own functions need no `this`. Passing the namespace as one would keep bundlers from
  // tree-shaking it.
  const isOurExport = /^proto-ops(?:\/|$)/.test(moduleOfExport(lowering, callee) ?? '');
  if (callee.type !== 'MemberExpression' || isOurExport) return lowerFunctionCall(lowering, node, callee);
  if (isSubscript(lowering, callee)) return lowerElementCall(lowering, node, callee);
  return lowerMethodCall(lowering, node, callee);
}
