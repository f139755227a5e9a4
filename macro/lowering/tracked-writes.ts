// Svelte learns of a change to `cart.n` from the name at the root of the target, which lowering may have put in a temporary.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import * as js from '../emit/syntax';
import { targetOf, type AssignmentNode } from './assignment';
import type { Lowering } from './context';

/** The names whose members a later compiler watches: stores, such as `$cart`, or all that are not local. */
export type TrackedRoots = 'stores' | 'all';

function rootOf(node: t.Node): t.Node {
  const inner = unwrap(node);
  return inner.type === 'MemberExpression' ? rootOf(inner.object) : inner;
}

/** Follows a lowered assignment with one that the compiler sees, and that never writes: `cart[absentKey] &&= 0`. */
export function announced(lowering: Lowering, node: AssignmentNode, lowered: js.Expression): js.Expression {
  const target = targetOf(node);
  const root = rootOf(target);
  if (!lowering.trackedRoots || root === target || root.type !== 'Identifier') return lowered;
  const binding = lowering.facts.names.bindingOf(root);
  const isStore = !binding && /^\$[^$]/.test(root.name);
  if (!isStore && (lowering.trackedRoots !== 'all' || binding?.scope.parent)) return lowered;

  const absentKey = js.call(js.property(js.identifier('Symbol'), 'for'), [js.string('proto-ops.absent')]);
  const write = js.assign(js.member(js.identifier(root.name), absentKey, true), js.number(0));
  const result = lowering.frame.allocate('outcome');
  return js.sequence([
    js.assign(result.read(), lowered),
    { ...(write as t.AssignmentExpression), operator: '&&=' },
    result.read(),
  ]);
}
