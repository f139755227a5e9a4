// An array's `every`, `filter` and their kin would take any object that a callback returns for true.
import type * as t from '@babel/types';
import { conditionCallbackMethods } from '../../runtime/dispatch/condition-callback-methods';
import { unwrap } from '../analysis/wrappers';
import type { Arguments, Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { Steps } from './steps';

export type CallNode = t.CallExpression | t.OptionalCallExpression;
type Member = t.MemberExpression | t.OptionalMemberExpression;

const isMember = (node: t.Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

/** The method's name, if the call may be to one of them, with a callback that needs checking. */
export function testingMethodOf({ facts }: Lowering, node: CallNode): string | undefined {
  const callee = unwrap(node.callee);
  const [callback] = node.arguments;
  if (!isMember(callee) || callee.computed || callee.property.type !== 'Identifier') return undefined;
  const { name } = callee.property;
  if (!conditionCallbackMethods.includes(name) || !callback || /^(?:Spread|Object|\w+Literal)/.test(callback.type))
    return undefined;
  return facts.returnsOrdinary(unwrap(callback)) ? undefined : name;
}

export function checkCallback(
  site: Site,
  receiver: js.Expression,
  name: string,
  callback: Arguments[number],
): js.Expression {
  return site.call('checkedCallback', receiver, js.string(name), callback);
}

/** The `?.` nearest to the end of a chain, if skipping from there would skip the end too. */
function lastOptionalLink(chain: t.Node): t.Node | undefined {
  let link = chain;
  while (link.type === 'OptionalMemberExpression' || link.type === 'OptionalCallExpression') {
    if (link.optional) return link;
    link = link.type === 'OptionalMemberExpression' ? link.object : link.callee;
  }
  return undefined;
}

/** Checks the callback of a call that otherwise stays native. */
function lowerTestingCall(lowering: Lowering, node: CallNode, name: string): js.Expression {
  const site = lowering.siteOf(node);
  const callee = unwrap(node.callee) as Member;
  const held = new Steps(lowering);
  const receiver = held.receiver(callee.object);
  callee.object = held.finish(receiver.read());
  node.arguments = node.arguments.map((argument) => lowering.expression(argument));
  const self = callee.object.type === 'Super' ? ({ type: 'ThisExpression' } as const) : receiver.read();
  node.arguments[0] = checkCallback(site, self, name, node.arguments[0]!);
  return node;
}

/** The same for `a?.b.every(…)`, whose receiver cannot be held without ending the chain. */
function lowerTestingChain(lowering: Lowering, node: CallNode, name: string): js.Expression {
  const site = lowering.siteOf(node);
  const callee = unwrap(node.callee) as t.OptionalMemberExpression;
  const [start, receiver] = [lowering.frame.allocate('start'), lowering.frame.allocate('receiver')];
  const object = lowering.expression(callee.object);
  const link = lastOptionalLink(object) as t.OptionalMemberExpression;
  link.object = js.assign(start.read(), link.object);
  // Unless the chain was cut short, a missing receiver throws as it would have.
  const present = js.logical(receiver.read(), '??', js.property(receiver.read(), name));
  const wasCut = js.binary(start.read(), '==', { type: 'NullLiteral' });
  callee.object = js.sequence([js.assign(receiver.read(), object), js.conditional(wasCut, js.nothing(), present)]);
  callee.optional = true;
  node.arguments = node.arguments.map((argument) => lowering.expression(argument));
  node.arguments[0] = checkCallback(site, receiver.read(), name, node.arguments[0]!);
  return node;
}

/** How to check the callback of a call that stays native; nothing if there is no need, or no way. */
export function testingRule(lowering: Lowering, node: CallNode): (() => js.Expression) | false {
  const name = testingMethodOf(lowering, node);
  if (!name) return false;
  const callee = unwrap(node.callee) as Member;
  if (callee.type === 'MemberExpression' || callee.optional) return () => lowerTestingCall(lowering, node, name);
  return (
    lastOptionalLink(callee.object)?.type === 'OptionalMemberExpression' &&
    (() => lowerTestingChain(lowering, node, name))
  );
}
