import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import { areAll, isNotSymbol, isReceiver } from '../emit/guards';
import type { RuntimeName } from '../emit/module-header';
import type { Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import { calleeText } from './callee-text';
import type { Lowering } from './lowering';
import { Steps } from './steps';

export function isSubscript(lowering: Lowering, node: t.Node): node is t.MemberExpression & { computed: true } {
  return (
    node.type === 'MemberExpression' &&
    node.computed &&
    node.object.type !== 'Super' &&
    !lowering.facts.isPrimitive(node.object) &&
    !lowering.facts.isConstEnum(node.object)
  );
}

/** Whether `object[key]` is overloaded through one of `keys`. */
export function overloadsElement(site: Site, object: Operand, key: Operand, ...keys: RuntimeName[]): js.Condition {
  return js.and(isReceiver(object), js.or(...keys.map((name) => site.has(object, name))), isNotSymbol(key));
}

export function element(site: Site, object: Operand, key: Operand): js.Expression {
  return site.here(js.member(object.read(), key.read(), true));
}

function readSubscript(site: Site, object: Operand, key: Operand): js.Expression {
  return js.choose(
    overloadsElement(site, object, key, 'subscript'),
    () =>
      site.coldPath(1, [object, key], (cold, [indexed, index]) =>
        cold.unlessDeferred(
          cold.callMethod(indexed!, 'subscript', index!),
          cold.callRuntime('subscriptAfterDefer', indexed!.read(), index!.read()),
        ),
      ),
    () => element(site, object, key),
  );
}

export function lowerSubscript(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const steps = new Steps(lowering);
  const [object, key] = steps.operands([node.object, node.property]);
  return steps.finish(readSubscript(lowering.site(lowering.operatorLocation(node)), object!, key!));
}

/** `o[k]` in `o[k]?.()` or as a template's tag. The call stays native, so an overloaded element is put in an array. */
export function lowerSubscriptCallee(lowering: Lowering, node: t.MemberExpression): js.Expression {
  const mark = lowering.frame.mark();
  const site = lowering.site(lowering.operatorLocation(node));
  const steps = new Steps(lowering);
  const object = steps.hold(lowering.expression(node.object));
  const key = steps.hold(lowering.expression(node.property));
  const boxed = (): js.Expression =>
    js.sequence([
      js.assign(object.read(), site.callRuntime('boxElement', object.read(), key.read())),
      js.assign(key.read(), js.number(0)),
      object.read(),
    ]);
  const holder = steps.finish(js.choose(overloadsElement(site, object, key, 'subscript'), boxed, object.read));
  lowering.frame.release(mark);
  return site.here(js.member(holder, key.read(), true));
}

/** Evaluates `o.m` or `o[k]` as a callee, and returns the method and its receiver. */
function evaluateMethod(lowering: Lowering, steps: Steps, callee: t.MemberExpression): [Operand, js.Expression] {
  if (callee.object.type === 'Super') return [steps.hold(lowering.reference(callee)), { type: 'ThisExpression' }];
  if (callee.computed) {
    const [object, key] = steps.operands([callee.object, callee.property]);
    return [steps.hold(readSubscript(lowering.site(lowering.operatorLocation(callee)), object!, key!)), object!.read()];
  }
  const object = steps.operand(callee.object);
  return [steps.hold(js.located(js.member(object.read(), callee.property, false), callee.loc)), object.read()];
}

/** The callee is swapped, not the call, so the arguments are written once and evaluated as they always are. */
export function lowerCall(lowering: Lowering, node: t.CallExpression): js.Expression {
  const steps = new Steps(lowering);
  const callee = unwrap(node.callee);
  const text = calleeText(callee);
  const isMethod = callee.type === 'MemberExpression';
  const site = lowering.site(isMethod && !callee.computed ? callee.property.loc : node.loc);
  const [target, receiver] = isMethod ? evaluateMethod(lowering, steps, callee) : [steps.operand(callee)];
  const callable = js.choose(
    !target.isPrimitive && js.and(areAll('function', [target]), js.not(site.has(target, 'functionKey'))),
    target.read,
    () => site.callRuntime('callee', target.read(), js.string(text)),
  );
  const args = node.arguments.map((argument) => lowering.node(argument));
  return steps.finish(
    receiver ? site.callRuntime('invoke', callable, receiver, ...args) : site.here(js.call(callable, args)),
  );
}
