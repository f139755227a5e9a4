// `&&=` and `||=`. Natively, `current &&= next` stores `next` whenever `current` is an object. That suits one use of
// it, but would silently lose a condition in another, so the two have to be told apart:
//
//   tree &&= simplify(tree)       replaces the tree, if there is one
//   filter &&= age > 18           is meant to add a condition to the filter
import { ambiguousConjunction } from '../errors';
import { isBooleanOperator, operatorOf, operators } from '../operators';
import { andAssignKey, defer, orAssignKey } from '../protocol';
import { buildNode } from '../tree/domain';
import { isExpr, type Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { mayOverloadConditions, overloadsConditions } from './conditions';
import { control } from './control';
import { memberOf, tryMethod } from './members';

/** Whether the value is a tree with a comparison, `!`, `&&` or `||` at its root. */
function isBooleanTree(value: unknown): boolean {
  const operator = isExpr(value) ? operatorOf(value.tag) : undefined;
  return operator !== undefined && isBooleanOperator(operator);
}

function hasDescendant(root: Expr, wanted: Expr): boolean {
  // A set's iterator also visits the nodes that are added on the way.
  const reached = new Set(root.children);
  for (const node of reached) {
    for (const child of node.children) reached.add(child);
  }
  return reached.has(wanted);
}

function andAssignToTree(current: Expr, next: unknown): unknown {
  const isBuiltFromCurrent = isExpr(next) && hasDescendant(next, current);
  // A domain's wrapper may have an `&&` of its own, which knows better than we do which of its trees are conditions.
  const joined = tryMethod(current, operators.logicalAnd.method, [next]);
  if (joined !== defer) {
    if (isBuiltFromCurrent && current.tag !== 'terminal') throw ambiguousConjunction(excerpt(current));
    return joined;
  }
  const wouldLoseCondition = !isBuiltFromCurrent && (isBooleanTree(current) || isBooleanTree(next));
  return wouldLoseCondition ? buildNode('logicalAnd', [current, next]) : next;
}

/** What `current &&= next` stores, given that `current` is truthy. */
export function andAssign(current: unknown, next: unknown): unknown {
  const ownResult = mayOverloadConditions(current) ? tryMethod(current, andAssignKey, [next]) : defer;
  if (ownResult !== defer) return ownResult;
  if (next === undefined || next === null || !overloadsConditions(current)) return next;
  return isExpr(current) ? andAssignToTree(current, next) : control('logicalAnd', current, next);
}

export function overloadsOrAssign(value: unknown): boolean {
  return mayOverloadConditions(value) && !!memberOf(value, orAssignKey);
}

/** What `current ||= next` stores, given that `current` has a method for it. */
export function orAssign(current: unknown, next: unknown): unknown {
  const ownResult = tryMethod(current, orAssignKey, [next]);
  return ownResult === defer ? current : ownResult;
}
