// Reading `o[k]`. Cold code calls `subscript(o, k)`. Hot code first checks whether the object has the method:
//
//   subscripts.on && subscriptKey in o ? subscript(o, k) : o[k]
import type * as t from '@babel/types';
import { operators } from '../../runtime/operators';
import { unwrap } from '../analysis/wrappers';
import { dispatch } from '../emit/fast-paths';
import type { Operand } from '../emit/operand';
import { mayOverloadSubscript } from '../emit/operand-checks';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { withStagedKey } from '../staging/built-ins';
import type { Lowering } from './lowering';
import { objectAliasOf } from './object-aliases';
import { Steps } from './steps';

/** Whether the node is `o[k]` on an object that might overload it. */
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
export const hasSeveralKeys = ({ property }: t.MemberExpression): boolean =>
  unwrap(property).type === 'SequenceExpression';

/**
 * Evaluates the keys of `m[i, j]`. The runtime's `joinKeys` keeps them all if `m` asks for that, and is else the comma.
 */
function evaluateKeys(lowering: Lowering, steps: Steps, object: Operand, sequence: t.SequenceExpression): Operand {
  const site = lowering.siteOf(sequence);
  const keys = lowering.frame.allocate('keys');
  sequence.expressions.forEach((part, index) => {
    const value = lowering.expression(part);
    steps.store(keys, index === 0 ? value : site.call('joinKeys', object.read(), keys.read(), value));
  });
  return keys;
}

/** Evaluates both parts of `o[k]`. `later` are the expressions that are evaluated before the parts are last read. */
export function evaluateObjectAndKey(
  lowering: Lowering,
  steps: Steps,
  node: t.MemberExpression,
  later: readonly t.Node[] = [],
): [object: Operand, key: Operand] {
  const object = steps.operand(node.object, [node.property, ...later]);
  const key = unwrap(node.property);
  if (key.type === 'SequenceExpression') return [object, evaluateKeys(lowering, steps, object, key)];
  return [object, steps.operand(node.property, later)];
}

export function lowerSubscript(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  // In a staged function the key may be a staged value, as in `table[index]`, and that needs a further check.
  const staging = lowering.facts.isPrimitive(node.property) ? undefined : lowering.staging;
  if (!lowering.isHot && !hasSeveralKeys(node) && !staging) {
    const object = steps.firstArgument(node.object);
    return steps.endWith(site.apply(operators.subscript, object, lowering.expression(node.property)));
  }

  const [object, key] = evaluateObjectAndKey(lowering, steps, node);
  if (hasSeveralKeys(node)) return steps.endWith(site.apply(operators.subscript, object.read(), key.read()));
  const element = js.conditional(
    mayOverloadSubscript(site, object, objectAliasOf(lowering, site, node.object), 'subscriptKey'),
    dispatch(site, operators.subscript, [object.read(), key.read()], []),
    nativeElement(site, object, key),
  );
  return steps.endWith(staging ? withStagedKey(staging, node, [object, key], element) : element);
}

/**
 * The `o[k]` of `o[k]?.()` or of a template's tag. It has to stay a member expression, so that the native call passes
 * `o` as `this`. If the subscript is overloaded, `o` is replaced by an array that holds the element, and `k` by 0.
 */
export function lowerSubscriptCallee(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const site = lowering.siteOf(node);
  const steps = new Steps(lowering);
  const object = steps.save(lowering.expression(node.object), 'object');
  const keyNode = unwrap(node.property);
  const key =
    keyNode.type === 'SequenceExpression'
      ? evaluateKeys(lowering, steps, object, keyNode)
      : steps.save(lowering.expression(node.property), 'key');
  const replaceWithBox = js.sequence([
    js.assign(object.read(), site.call('boxElement', object.read(), key.read())),
    js.assign(key.read(), js.number(0)),
  ]);
  const boxIfNeeded = js.optionalCall(site.call('needsBox', object.read(), key.read()), replaceWithBox);
  return site.here(js.member(steps.endWith(js.sequence([boxIfNeeded, object.read()])), key.read(), true));
}
