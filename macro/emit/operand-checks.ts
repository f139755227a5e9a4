// The quick checks that hot code makes on an operand before it calls the runtime. Each starts with a feature flag, and
// may be true of an ordinary value, but is never false of one that overloads the operator.
import { conditionCheck } from '../../runtime/dispatch/fast-paths';
import { callFastPath } from './fast-paths';
import { possibleObjects, type Operand } from './operand';
import type { Site } from './site';
import * as js from './syntax';

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** In a loop the check is written out, because JavaScriptCore inlines no calls into a long function. */
function isObject(site: Site, { read }: Operand): js.Check {
  if (!site.isInLoop) return site.call('isObject', read());
  return js.or(js.typeIs(read(), 'object'), js.typeIs(read(), 'function'));
}

/**
 * Whether any of the operands may overload a condition, `!`, `===` or a comparison with null.
 *
 * The `in` check is made by a small function, which catches the error that `in` throws for a revoked Proxy. There is
 * one for each name of an operand, so that each sees few classes. If `expectsObjects` is false, the operands are nearly
 * always primitive, and to save space any object is simply left to the runtime.
 */
export function mayOverloadConditions(site: Site, operands: readonly Operand[], expectsObjects = true): js.Expression {
  const source = (): string => `(it) { try { return it !== null && (${conditionCheck('it')}); } catch {} }`;
  const checkOne = (operand: Operand): js.Check =>
    js.and(
      isObject(site, operand),
      !expectsObjects || callFastPath(site, `check${capitalised(operand.role)}`, [operand.read()], source, 'file'),
    );
  const checks = operands.filter(({ isOrdinary }) => !isOrdinary).map(checkOne);
  return js.toExpression(js.and(site.isOn('conditions'), js.or(...checks)));
}

/** Whether any of the operands may belong to a domain with `finish`. At run time, "no" is `undefined`, not `false`. */
export function mayBeInFinishingDomain(site: Site, operands: readonly Operand[]): js.Check {
  const source = (): string =>
    '(it) { try { return isObject(it) && finishKey in it || predicateOperators.on; } catch {} }';
  const objects = possibleObjects(operands);
  // The caller has no operands at hand, so nothing can be ruled out.
  if (objects.length === 0) return true;
  return js.or(...objects.map(({ read }) => callFastPath(site, 'mayFinish', [read()], source)));
}

function isNotObject(site: Site, { read }: Operand): js.Check {
  // `=== null` is longer than `!`, but quicker.
  const isNull = site.isInLoop ? js.binary(read(), '===', { type: 'NullLiteral' }) : js.unary('!', read());
  return js.or(js.binary(js.unary('typeof', read()), '!==', js.string('object')), isNull);
}

/**
 * Whether a subscript of the object has to go to the runtime. `in` throws for a primitive, so those go there too,
 * unless there is an `alias`: a variable that is sure to hold an object. See lowering/object-aliases.ts.
 */
export function mayOverloadSubscript(
  site: Site,
  object: Operand,
  alias: string | undefined,
  methodKey: 'subscriptKey' | 'setSubscriptKey',
): js.Expression {
  const cannotCheck = !alias && isNotObject(site, object);
  const hasMethod = js.binary(site.header.runtime(methodKey), 'in', alias ? js.identifier(alias) : object.read());
  return js.toExpression(
    js.and(site.isOn('subscripts'), js.or(cannotCheck, hasMethod, site.isOn('predicateOperators'))),
  );
}
