// `filter &&= test`, and `ok ||= test`.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import { someNode } from '../emit/copies';
import * as js from '../emit/syntax';
import { isConstant, targetOf } from './assignment';
import type { Lowering } from './context';
import { nativePlace } from './places';
import { roleOf } from './roles';
import { Steps } from './steps';

function isSameReference(first: t.Node, second: t.Node): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  const isMember = (node: t.Node): node is t.MemberExpression => /^(?:Optional)?MemberExpression$/.test(node.type);
  if (isMember(a) && isMember(b))
    return a.computed === b.computed && isSameReference(a.object, b.object) && isSameReference(a.property, b.property);
  if (a.type === 'PrivateName' && b.type === 'PrivateName') return a.id.name === b.id.name;
  const spelling = (node: t.Node): unknown =>
    'name' in node ? node.name : 'value' in node ? node.value : node.type === 'ThisExpression' || node;
  return a.type === b.type && spelling(a) === spelling(b);
}

/**
 * Whether `a &&= b` or `a ||= b` could lose a test. `&&=` cannot if `b` is made from `a`, as in `tree &&= wrap(tree)`,
 * and `||=` cannot if `b` is one of the usual defaults.
 */
export function mayLoseTest(lowering: Lowering, node: t.AssignmentExpression): boolean {
  const { facts, childKeys } = lowering;
  const [target, { type }] = [targetOf(node), unwrap(node.right)];
  if (facts.isOrdinary(target) || facts.names.isDynamic(target) || /Function|Class/.test(type)) return false;
  if (node.operator === '||=') return !/^(?:Array|Object|New)Expression$|^(?!Boolean)\w+Literal$/.test(type);
  return isConstant(lowering, target) || !someNode(childKeys, node.right, (part) => isSameReference(part, target));
}

/** `ifTrue(held = a)?.(held = a = conjoin(held, b)), held`, and its like for `||=`. */
export function lowerLogicalAssignment(lowering: Lowering, node: t.AssignmentExpression): js.Expression {
  const site = lowering.siteOf(node);
  const [target, steps] = [targetOf(node), new Steps(lowering)];
  const [ask, join] =
    node.operator === '&&=' ? (['ifTrue', 'andAssignValue'] as const) : (['ifOrAssigns', 'orAssignValue'] as const);
  const place = nativePlace(lowering, steps, target, [node.right]);
  const current = steps.hold(place.read(), roleOf(target));
  const joined = site.call(join, current.read(), lowering.expression(node.right));
  // Bundlers refuse an assignment to a constant.
  const write = isConstant(lowering, target) ? site.call('writeConstant', current.read(), joined) : place.write(joined);
  // Called only if the right side is needed, and with no branch for coverage tools to count.
  const store = js.optionalCall(site.call(ask, current.read()), js.assign(current.read(), write));
  return steps.finish(js.sequence([store, current.read()]));
}
