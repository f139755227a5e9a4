// The inline dispatch of one operator. Its method calls stand at the site, as a shared helper would share its
// inline caches among all sites. Only what is rare goes to the runtime.
import { isEquality, type Operator } from '../../runtime/operators';
import { areLikelyPrimitives, bet, isReceiver, isType } from './guards';
import type { RuntimeName } from './module-header';
import type { Operand } from './operand';
import type { Site } from './site';
import * as js from './syntax';

/** Where a number held in a variable is often the left operand of an object, as in `k * v`. */
const oftenScaled = new Set(['plus', 'minus', 'multiplies', 'divides']);

export function nativeForm(operator: Operator, [a, b]: readonly js.Expression[]): js.Expression {
  return b ? js.binary(a!, operator.syntax, b) : js.unary(operator.syntax, a!);
}

function rightKey({ tag }: Operator): RuntimeName {
  return `right${tag[0]!.toUpperCase()}${tag.slice(1)}` as RuntimeName;
}

function overloadedUnary(site: Site, { tag }: Operator, a: Operand): js.Expression {
  const key = tag as RuntimeName;
  return js.choose(
    js.and(isReceiver(a), site.has(a, key)),
    () => site.unlessDeferred(site.callMethod(a, key), site.callRuntime('unaryAfterDefer', js.string(tag), a.read())),
    () => site.callRuntime('unary', js.string(tag), a.read()),
  );
}

function overloadedBinary(site: Site, operator: Operator, a: Operand, b: Operand): js.Expression {
  const key = operator.tag as RuntimeName;
  const viaRuntime = (name: RuntimeName): js.Expression =>
    site.callRuntime(name, js.string(operator.tag), a.read(), b.read());
  // An equality test against null or undefined never calls a method.
  const isPlain = (value: Operand): js.Condition =>
    (value.isPrimitive && !isEquality(operator)) || isType(value, 'number');
  // A tree on the right outranks a value on the left.
  const leftMayAnswer = (): js.Condition =>
    js.or(
      isPlain(b),
      !b.isPrimitive && js.and(isReceiver(b), js.or(js.not(site.has(b, 'treeKey')), site.has(a, 'treeKey'))),
    );

  const callsLeft = !a.isPrimitive && bet(js.and(isReceiver(a), site.has(a, key), leftMayAnswer()));
  const triesRight = !b.isPrimitive && (a.isPrimitive || oftenScaled.has(operator.tag));
  const callsRight = triesRight && bet(js.and(isPlain(a), isReceiver(b), site.has(b, rightKey(operator))));
  const answer = js.choose(
    callsLeft,
    () => site.callMethod(a, key, b),
    () =>
      js.choose(
        callsRight,
        () => site.callMethod(b, rightKey(operator), a),
        () =>
          js.conditional(
            js.call(site.runtime('arePrimitive'), [a.read(), b.read()]),
            site.here(nativeForm(operator, [a.read(), b.read()])),
            viaRuntime('binary'),
          ),
      ),
  );
  return site.unlessDeferred(answer, viaRuntime('binaryAfterDefer'));
}

/** An operator whose operands have failed the quick test. */
export function overloaded(site: Site, operator: Operator, [a, b]: readonly Operand[]): js.Expression {
  return b ? overloadedBinary(site, operator, a!, b) : overloadedUnary(site, operator, a!);
}

export function dispatched(site: Site, operator: Operator, operands: readonly Operand[]): js.Expression {
  return js.choose(
    areLikelyPrimitives(operands),
    () =>
      site.here(
        nativeForm(
          operator,
          operands.map((operand) => operand.read()),
        ),
      ),
    () => overloaded(site, operator, operands),
  );
}
