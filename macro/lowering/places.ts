import type * as t from '@babel/types';
import { dispatchWrite, isIndexed, plainWrite } from '../emit/dispatchers';
import type { Operand } from '../emit/operand';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { copyOf, type Steps } from './steps';
import { nativeElement } from './subscripts';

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
    if (computed && /^(?:Super|ThisExpression)$/.test(holder.read().type)) steps.hold({ type: 'ThisExpression' });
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
): Place {
  const site = lowering.siteOf(target);
  const object = steps.operand(target.object, [target.property, ...sources]);
  const key = steps.operand(target.property, sources);
  if (!lowering.isHot) {
    const write = (value: js.Expression): js.Expression => plainWrite(site, object.read(), key.read(), value);
    return { read: () => site.call('element', object.read(), key.read()), write, writeOverloaded: write };
  }
  const writeHeld = (value: Operand): js.Expression =>
    js.conditional(
      isIndexed(site, object),
      dispatchWrite(site, object.read(), key.read(), value.read()),
      site.here(js.assign(nativeElement(site, object, key), value.read())),
    );
  return {
    read: () =>
      js.conditional(
        isIndexed(site, object),
        site.call('element', object.read(), key.read()),
        nativeElement(site, object, key),
      ),
    write(value) {
      if (value.type === 'Identifier' || value.type === 'NumericLiteral')
        return writeHeld({ isPlain: false, read: () => copyOf(value) });
      const held = site.temporary();
      return js.sequence([js.assign(held.read(), value), writeHeld(held)]);
    },
    writeOverloaded: (value) => dispatchWrite(site, object.read(), key.read(), value),
  };
}
