// Svelte's compiler learns that `cart.count += 1` changes `cart` by looking at the name at the start of the target.
// After lowering, the write may happen inside the runtime, or through a scratch variable, and the page would not
// update. So the lowered assignment is followed by one that Svelte can see, and that never stores anything:
// `cart[absentKey] &&= 0`.
import type * as t from '@babel/types';
import { rootOf } from '../analysis/members';
import * as js from '../emit/syntax';
import { targetOf, type AssignmentNode } from './assignment';
import type { Lowering } from './lowering';

/**
 * The variables whose members Svelte watches: only stores, such as `$cart`, or also every variable that is not local.
 */
export type TrackedRoots = 'stores' | 'all';

function isTracked({ facts, trackedRoots }: Lowering, root: t.Identifier): boolean {
  const binding = facts.names.bindingOf(root);
  const isStore = !binding && /^\$[^$]/.test(root.name);
  const isLocal = !!binding?.scope.parent;
  return isStore || (trackedRoots === 'all' && !isLocal);
}

/** The lowered assignment, followed by the write that notifies Svelte if its target needs one. */
export function notifyingSvelte(lowering: Lowering, node: AssignmentNode, lowered: js.Expression): js.Expression {
  const target = targetOf(node);
  const root = rootOf(target);
  if (!lowering.trackedRoots || root === target || root.type !== 'Identifier' || !isTracked(lowering, root))
    return lowered;

  const absentKey = js.call(js.property(js.identifier('Symbol'), 'for'), [js.string('proto-ops.absent')]);
  const write = { ...js.assign(js.member(js.identifier(root.name), absentKey, true), js.number(0)), operator: '&&=' };
  const result = lowering.frame.allocate('outcome');
  return js.sequence([js.assign(result.read(), lowered), write, result.read()]);
}
