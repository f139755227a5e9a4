import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import type { Operand } from '../emit/operand';
import { dispatch, mayIndex } from '../emit/fast-paths';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { lookingUp } from '../staging/built-ins';
import { boxOf } from './boxes';
import type { Lowering } from './context';
import { Steps } from './steps';

export function isSubscript(lowering: Lowering, node: t.Node): node is t.MemberExpression & { computed: true } {
  return (
    node.type === 'MemberExpression' &&
    node.computed &&
    node.object.type !== 'Super' &&
    !lowering.facts.isOrdinary(node.object) &&
    !lowering.facts.names.isConstEnum(node.object)
  );
}

export function nativeElement(site: Site, object: Operand, key: Operand): js.Expression {
  return site.here(js.member(object.read(), key.read(), true));
}

/** Whether it is `m[i, j]`, which Prettier writes as `m[(i, j)]`. */
export const hasKeys = ({ property }: t.MemberExpression): boolean => unwrap(property).type === 'SequenceExpression';

function joinedKeys(lowering: Lowering, steps: Steps, object: Operand, key: t.Node): Operand {
  const list = unwrap(key) as t.SequenceExpression;
  const site = lowering.siteOf(list);
  const keys = lowering.frame.allocate('keys');
  list.expressions.forEach((part, index) => {
    const value = lowering.expression(part);
    steps.store(keys, index === 0 ? value : site.call('joinKeys', object.read(), keys.read(), value));
  });
  return keys;
}

/** Evaluates the parts of `o[k]`. `later` are evaluated before they are last read. */
export function objectAndKey(
  lowering: Lowering,
  steps: Steps,
  node: t.MemberExpression,
  later: readonly t.Node[] = [],
): [object: Operand, key: Operand] {
  const { property } = node;
  const object = steps.operand(node.object, [property, ...later]);
  return [object, hasKeys(node) ? joinedKeys(lowering, steps, object, property) : steps.operand(property, later)];
}

/** `mayIndex(o) ? subscript(o, k) : o[k]`, or `subscript(o, k)`. */
export function lowerSubscript(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const staging = !lowering.facts.isPrimitive(node.property) && lowering.staging;
  if (!lowering.isHot && !hasKeys(node) && !staging)
    return steps.finish(site.apply(operators.subscript, steps.first(node.object), lowering.expression(node.property)));
  const [object, key] = objectAndKey(lowering, steps, node);
  if (hasKeys(node)) return steps.finish(site.apply(operators.subscript, object.read(), key.read()));
  const element = js.conditional(
    mayIndex(site, object, boxOf(lowering, site, node.object), 'subscriptKey'),
    dispatch(site, operators.subscript, [object.read(), key.read()], []),
    nativeElement(site, object, key),
  );
  return steps.finish(staging ? lookingUp(staging, node, [object, key], element) : element);
}

/** `o[k]` in `o[k]?.()` or as a template's tag. The call stays native, so an overloaded element is put in an array. */
export function lowerSubscriptCallee(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const object = steps.hold(lowering.expression(node.object), 'object');
  const key = hasKeys(node)
    ? joinedKeys(lowering, steps, object, node.property)
    : steps.hold(lowering.expression(node.property), 'key');
  const box = js.sequence([
    js.assign(object.read(), site.call('boxElement', object.read(), key.read())),
    js.assign(key.read(), js.number(0)),
  ]);
  const boxing = js.optionalCall(site.call('needsBox', object.read(), key.read()), box);
  return site.here(js.member(steps.finish(js.sequence([boxing, object.read()])), key.read(), true));
}
