// `next().count += 1` has to call `next` once, although the lowered form both reads and writes the target. So the parts
// of a target are evaluated first, and the result is a place, which can then be read and written any number of times.
import type * as t from '@babel/types';
import { dispatchWrite, writeThroughRuntime } from '../emit/fast-paths';
import type { Operand } from '../emit/operand';
import { mayOverloadSubscript } from '../emit/operand-checks';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { objectAliasOf } from './object-aliases';
import { copyOf, Steps } from './steps';
import { evaluateObjectAndKey, hasSeveralKeys, nativeElement } from './subscripts';

export interface Place {
  read(): js.Expression;
  write(value: js.Expression): js.Expression;
  /**
   * Like `write`, for the result of an overloaded operator. That is the slow case anyway, so this form may be shorter.
   */
  writeOverloaded(value: js.Expression): js.Expression;
}

/** Evaluates the object and the key, and returns a function that spells the member with their values. */
function evaluateMember(steps: Steps, target: t.MemberExpression, later: readonly t.Node[]): () => js.Expression {
  const { object, property, computed, loc } = target;
  const holder = steps.receiver(object, computed ? [property, ...later] : later);
  // Before `super()` has been called, `this[key()]` has to throw without calling `key`. Reading `this` first sees to
  // that.
  const { type } = holder.read();
  if (computed && (type === 'Super' || type === 'ThisExpression')) steps.save({ type: 'ThisExpression' }, 'this');
  const key = computed ? steps.operand(property, later) : undefined;
  return () => js.located(js.member(holder.read(), key?.read() ?? { ...property }, computed), loc);
}

/**
 * A variable or a property, whose reads and writes cannot be overloaded. `later` are evaluated before it is written.
 */
export function nativePlace(lowering: Lowering, steps: Steps, target: t.Node, later: readonly t.Node[]): Place {
  const site = lowering.siteOf(target);
  const read = target.type === 'MemberExpression' ? evaluateMember(steps, target, later) : () => copyOf(target);
  const write = (value: js.Expression): js.Expression => site.here(js.assign(read(), value));
  return { read, write, writeOverloaded: write };
}

/** A subscript `o[k]`, whose object may overload both reads and writes. */
export function elementPlace(
  lowering: Lowering,
  steps: Steps,
  target: t.MemberExpression,
  later: readonly t.Node[],
): Place & { readonly object: Operand } {
  const site = lowering.siteOf(target);
  const [object, key] = evaluateObjectAndKey(lowering, steps, target, later);
  const readThroughRuntime = (): js.Expression => site.call('readTargetElement', object.read(), key.read());
  if (!lowering.isHot || hasSeveralKeys(target)) {
    const write = (value: js.Expression): js.Expression => writeThroughRuntime(site, object.read(), key.read(), value);
    return { object, read: readThroughRuntime, write, writeOverloaded: write };
  }

  const mayOverload = (methodKey: 'subscriptKey' | 'setSubscriptKey'): js.Expression =>
    mayOverloadSubscript(site, object, objectAliasOf(lowering, site, target.object), methodKey);
  const writeOverloaded = (value: js.Expression): js.Expression =>
    dispatchWrite(site, object.read(), key.read(), value);
  return {
    object,
    read: () => js.conditional(mayOverload('subscriptKey'), readThroughRuntime(), nativeElement(site, object, key)),
    write(value) {
      // The value appears in both arms, so anything but a name or a number is saved first.
      const valueSteps = new Steps(lowering);
      const isSimple = value.type === 'Identifier' || value.type === 'NumericLiteral';
      const readValue = isSimple ? () => copyOf(value) : valueSteps.save(value, 'value').read;
      return valueSteps.endWith(
        js.conditional(
          mayOverload('setSubscriptKey'),
          writeOverloaded(readValue()),
          site.here(js.assign(nativeElement(site, object, key), readValue())),
        ),
      );
    },
    writeOverloaded,
  };
}
