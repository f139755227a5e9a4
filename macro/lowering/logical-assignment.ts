// `a &&= b` and `a ||= b`. runtime/dispatch/logical-assignment.ts explains why they are not always native.
//
//   a &&= b      becomes      (_a = a, ifTrue(_a)?.(_a = a = andAssignValue(_a, b)), _a)
import type * as t from '@babel/types';
import { babelSyntax } from '../analysis/babel-syntax';
import { unwrap } from '../analysis/wrappers';
import { someNode } from '../emit/copies';
import * as js from '../emit/syntax';
import * as rules from '../scopes/rules/logical-assignments';
import { isConstant, targetOf } from './assignment';
import type { Lowering } from './lowering';
import { nativePlace } from './places';
import { roleOf } from './roles';
import { Steps } from './steps';

const isMember = (node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

/** Whether two expressions are spelled as the same variable, or as the same member of the same object. */
function isSameReference(first: t.Node, second: t.Node): boolean {
  const a = unwrap(first);
  const b = unwrap(second);
  if (isMember(a) && isMember(b))
    return a.computed === b.computed && isSameReference(a.object, b.object) && isSameReference(a.property, b.property);
  if (a.type !== b.type) return false;
  if (a.type === 'PrivateName' && b.type === 'PrivateName') return a.id.name === b.id.name;
  if ('name' in a && 'name' in b) return a.name === b.name;
  if ('value' in a && 'value' in b) return a.value === b.value;
  return a.type === 'ThisExpression' || a === b;
}

/** Whether the native operator could silently drop a condition, such as an SQL filter. If not, it is left native. */
export function mayLoseCondition(lowering: Lowering, node: t.AssignmentExpression): boolean {
  const { facts, childKeys } = lowering;
  const target = targetOf(node);
  if (facts.isOrdinary(target) || facts.names.isDynamic(target)) return false;
  return rules.mayLoseCondition(babelSyntax, {
    operator: node.operator === '&&=' ? '&&=' : '||=',
    value: node.right,
    isTargetConstant: isConstant(lowering, target),
    valueMentionsTarget: () => someNode(childKeys, node.right, (part) => isSameReference(part, target)),
  });
}

export function lowerLogicalAssignment(lowering: Lowering, node: t.AssignmentExpression): js.Expression {
  const site = lowering.siteOf(node);
  const isAnd = node.operator === '&&=';
  const target = targetOf(node);
  const steps = new Steps(lowering);
  const place = nativePlace(lowering, steps, target, [node.right]);
  const current = steps.save(place.read(), roleOf(target));
  const next = site.call(isAnd ? 'andAssignValue' : 'orAssignValue', current.read(), lowering.expression(node.right));
  // Bundlers refuse a file that assigns to a constant, so the runtime makes that write, or throws.
  const write = isConstant(lowering, target) ? site.call('writeConstant', current.read(), next) : place.write(next);
  // `?.()` evaluates the right side only if it is needed, and is no branch for coverage tools to count.
  const ifNeeded = site.call(isAnd ? 'ifTrue' : 'ifOrAssigns', current.read());
  return steps.endWith(js.sequence([js.optionalCall(ifNeeded, js.assign(current.read(), write)), current.read()]));
}
