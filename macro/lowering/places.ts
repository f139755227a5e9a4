import type * as t from '@babel/types';
import type { Operand } from '../emit/operand';
import { dispatchWrite, mayIndex, plainWrite } from '../emit/fast-paths';
import * as js from '../emit/syntax';
import { boxOf } from './boxes';
import type { Lowering } from './context';
import { copyOf, Steps } from './steps';
import { hasKeys, nativeElement, objectAndKey } from './subscripts';

/** Where an assignment writes. Its object and key have been evaluated, so the syntax can be repeated. */
export interface Place {
  read(): js.Expression;
  write(value: js.Expression): js.Expression;
  /** The same, for a value that an overloaded operator gave. It may be shorter, and slower. */
  writeOverloaded(value: js.Expression): js.Expression;
}

/** A variable or a property, which nothing overloads. `sources` are evaluated before it is written. */
export function nativePlace(lowering: Lowering, steps: Steps, target: t.Node, sources: readonly t.Node[]): Place {
  const site = lowering.siteOf(target);
  let read = (): js.Expression => copyOf(target);
  if (target.type === 'MemberExpression') {
    const { object, property, computed, loc } = target;
    const holder = steps.receiver(object, computed ? [property, ...sources] : sources);
    // `this` has to be initialised before the key is evaluated.
    if (computed && /^(?:Super|ThisExpression)$/.test(holder.read().type))
      steps.hold({ type: 'ThisExpression' }, 'this');
    const key = computed ? steps.operand(property, sources) : undefined;
    read = () => js.located(js.member(holder.read(), key?.read() ?? { ...property }, computed), loc);
  }
  const write = (value: js.Expression): js.Expression => site.here(js.assign(read(), value));
  return { read, write, writeOverloaded: write };
}

/** `o[k]`. */
export function elementPlace(
  lowering: Lowering,
  steps: Steps,
  target: t.MemberExpression,
  sources: readonly t.Node[],
): Place & { readonly object: Operand } {
  const site = lowering.siteOf(target);
  const [object, key] = objectAndKey(lowering, steps, target, sources);
  if (!lowering.isHot || hasKeys(target)) {
    const write = (value: js.Expression): js.Expression => plainWrite(site, object.read(), key.read(), value);
    return {
      object,
      read: () => site.call('readTargetElement', object.read(), key.read()),
      write,
      writeOverloaded: write,
    };
  }
  const writeOverloaded = (value: js.Expression): js.Expression =>
    dispatchWrite(site, object.read(), key.read(), value);
  return {
    object,
    read: () =>
      js.conditional(
        mayIndex(site, object, boxOf(lowering, site, target.object), 'subscriptKey'),
        site.call('readTargetElement', object.read(), key.read()),
        nativeElement(site, object, key),
      ),
    write(value) {
      const own = new Steps(lowering);
      const isSimple = value.type === 'Identifier' || value.type === 'NumericLiteral';
      const read = isSimple ? () => copyOf(value) : own.hold(value, 'value').read;
      return own.finish(
        js.conditional(
          mayIndex(site, object, boxOf(lowering, site, target.object), 'setSubscriptKey'),
          writeOverloaded(read()),
          site.here(js.assign(nativeElement(site, object, key), read())),
        ),
      );
    },
    writeOverloaded,
  };
}
