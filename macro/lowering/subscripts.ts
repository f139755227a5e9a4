import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import type { Operand } from '../emit/operand';
import { dispatch, mayIndex } from '../emit/short-cuts';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { boxOf } from './boxes';
import type { Lowering } from './context';
import { Steps } from './steps';

export function isSubscript(lowering: Lowering, node: t.Node): node is t.MemberExpression & { computed: true } {
  return (
    node.type === 'MemberExpression' &&
    node.computed &&
    node.object.type !== 'Super' &&
    !lowering.facts.isInert(node.object) &&
    !lowering.facts.names.isConstEnum(node.object)
  );
}

export function nativeElement(site: Site, object: Operand, key: Operand): js.Expression {
  return site.here(js.member(object.read(), key.read(), true));
}

/** `mayIndex(o) ? subscript(o, k) : o[k]`, or `subscript(o, k)`. */
export function lowerSubscript(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  if (!lowering.isHot)
    return steps.finish(site.apply(operators.subscript, steps.first(node.object), lowering.expression(node.property)));
  const [object, key] = steps.operands([node.object, node.property]) as [Operand, Operand];
  return steps.finish(
    js.conditional(
      mayIndex(site, object, boxOf(lowering, site, node.object), 'subscriptKey'),
      dispatch(site, operators.subscript, [object.read(), key.read()], []),
      nativeElement(site, object, key),
    ),
  );
}

/** `o[k]` in `o[k]?.()` or as a template's tag. The call stays native, so an overloaded element is put in an array. */
export function lowerSubscriptCallee(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const object = steps.hold(lowering.expression(node.object), 'object');
  const key = steps.hold(lowering.expression(node.property), 'key');
  const box = js.sequence([
    js.assign(object.read(), site.call('boxElement', object.read(), key.read())),
    js.assign(key.read(), js.number(0)),
  ]);
  const boxing = js.optionalCall(site.call('needsBox', object.read(), key.read()), box);
  return site.here(js.member(steps.finish(js.sequence([boxing, object.read()])), key.read(), true));
}
