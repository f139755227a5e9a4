// `filter &&= test`.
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

/** Whether `a &&= b` could lose a test in `a`. It cannot if `b` is made from `a`, as in `tree &&= wrap(tree)`. */
export function mayLoseTest(lowering: Lowering, node: t.AssignmentExpression): boolean {
  const { facts, childKeys } = lowering;
  const target = targetOf(node);
  if (facts.isInert(target) || facts.names.isDynamic(target) || isConstant(lowering, target)) return false;
  return (
    !/Function|Class/.test(unwrap(node.right).type) &&
    !someNode(childKeys, node.right, (part) => isSameReference(part, target))
  );
}

/** `ifTrue(held = a)?.(held = a = conjoin(held, b)), held`. */
export function lowerConjunction(lowering: Lowering, node: t.AssignmentExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const place = nativePlace(lowering, steps, targetOf(node), [node.right]);
  const current = steps.hold(place.read(), roleOf(targetOf(node)));
  // Called only if the target is true, and with no branch for coverage tools to count.
  const write = place.write(site.call('$conjoin', current.read(), lowering.expression(node.right)));
  const store = js.optionalCall(site.call('ifTrue', current.read()), js.assign(current.read(), write));
  return steps.finish(js.sequence([store, current.read()]));
}
