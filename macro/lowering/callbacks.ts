// An array's `every`, `filter` and similar methods would take any object that their callback returns for true. So the
// callback is wrapped, and runtime/dispatch/condition-callbacks.ts then checks its results:
//
//   items.every(isValid)      becomes      items.every(checkedCallback(items, 'every', isValid))
import type * as t from '@babel/types';
import { conditionCallbackMethods } from '../../runtime/dispatch/condition-callback-methods';
import { unwrap } from '../analysis/wrappers';
import type { Arguments, Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering, Rule } from './lowering';
import { Steps } from './steps';

export type CallNode = t.CallExpression | t.OptionalCallExpression;
type Member = t.MemberExpression | t.OptionalMemberExpression;

/** A call whose callback needs checking. */
interface CallbackCall {
  readonly node: CallNode;
  readonly callee: Member;
  readonly method: string;
}

/** A spread, an object or a literal as the first argument is no callback that we could wrap. */
const notCallbackTypes = /^(?:Spread|Object|\w+Literal)/;

/**
 * The parts of the call, if it may be a call of one of those methods, with a callback that may return such an object.
 */
export function checkedCallbackOf({ facts }: Lowering, node: CallNode): CallbackCall | undefined {
  const callee = unwrap(node.callee);
  if (callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression') return undefined;
  if (callee.computed || callee.property.type !== 'Identifier') return undefined;
  const method = callee.property.name;
  const [callback] = node.arguments;
  if (!conditionCallbackMethods.includes(method) || !callback || notCallbackTypes.test(callback.type)) return undefined;
  return facts.returnsOrdinary(unwrap(callback)) ? undefined : { node, callee, method };
}

/** Wraps the first of the lowered arguments, in place. */
export function checkCallback(site: Site, receiver: js.Expression, method: string, args: Arguments): void {
  args[0] = site.call('checkedCallback', receiver, js.string(method), ...args.slice(0, 1));
}

/** Wraps the callback of a call that otherwise stays native. */
function lowerNativeCall(lowering: Lowering, { node, callee, method }: CallbackCall): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const receiver = steps.receiver(callee.object);
  callee.object = steps.endWith(receiver.read());
  node.arguments = node.arguments.map((argument) => lowering.expression(argument));
  const self: js.Expression = callee.object.type === 'Super' ? { type: 'ThisExpression' } : receiver.read();
  checkCallback(site, self, method, node.arguments);
  return node;
}

/** The last `?.` in a chain such as `a?.b.c`, which skips all the rest of the chain if its object is missing. */
function lastOptionalLink(chain: t.Node): t.OptionalMemberExpression | t.OptionalCallExpression | undefined {
  let link = chain;
  while (link.type === 'OptionalMemberExpression' || link.type === 'OptionalCallExpression') {
    if (link.optional) return link;
    link = link.type === 'OptionalMemberExpression' ? link.object : link.callee;
  }
  return undefined;
}

/**
 * Wraps the callback in `a?.b.every(f)`. Saving the receiver `a?.b` in a variable ends the optional chain, so the chain
 * is started again: `(_receiver = (_start = a)?.b, _start == null ? undefined : _receiver ??
 * _receiver.every)?.every(…)`.
 */
function lowerNativeChain(lowering: Lowering, { node, callee, method }: CallbackCall): js.Expression {
  const site = lowering.siteOf(node);
  const start = lowering.frame.allocate('start');
  const receiver = lowering.frame.allocate('receiver');
  const object = lowering.expression(callee.object);
  const link = lastOptionalLink(object) as t.OptionalMemberExpression;
  link.object = js.assign(start.read(), link.object);

  // If `a` is there but `a.b` is missing, reading the method from it throws the TypeError that the original would have.
  const receiverOrThrow = js.logical(receiver.read(), '??', js.property(receiver.read(), method));
  const wasSkipped = js.binary(start.read(), '==', { type: 'NullLiteral' });
  callee.object = js.sequence([
    js.assign(receiver.read(), object),
    js.conditional(wasSkipped, js.voidZero(), receiverOrThrow),
  ]);
  callee.optional = true;
  node.arguments = node.arguments.map((argument) => lowering.expression(argument));
  checkCallback(site, receiver.read(), method, node.arguments);
  return node;
}

/** The rule for a call that stays native apart from its callback. It is `undefined` if there is no need, or no way. */
export function checkedCallbackRule(lowering: Lowering, node: CallNode): Rule | undefined {
  const call = checkedCallbackOf(lowering, node);
  if (!call) return undefined;
  const { callee } = call;
  if (callee.type === 'MemberExpression' || callee.optional) return () => lowerNativeCall(lowering, call);
  // After `f?.()`, saving the callee in a variable would lose its `this`.
  if (lastOptionalLink(callee.object)?.type !== 'OptionalMemberExpression') return undefined;
  return () => lowerNativeChain(lowering, call);
}
