// The functions that a lowered file declares at its end. Their text comes from the runtime, which says why they exist.
import {
  inPlaceFastPath,
  leftFastPath,
  rightTreeOrFinishingCheck,
  localDeclaration,
  localVariables,
  rightFastPath,
  conditionCheck,
  setSubscriptFastPath,
  type FastPathSource,
} from '../../runtime/dispatch/fast-paths';
import { isBinary, type Operator } from '../../runtime/operators';
import type { Operand } from './operand';
import type { Arguments, Site } from './site';
import * as js from './syntax';

const parts = (otherwise: string): FastPathSource => ({ a: 'a', b: 'b', ...localVariables, otherwise });
const returning = (parameters: string, result: string): string =>
  `(${parameters}) { ${localDeclaration} return ${result}; }`;
const parametersOf = ({ arity }: Operator): string => (arity === 1 ? 'a' : 'a, b');

/** In a file with no sign of classes, only these operators have short cuts, and all its functions share them. */
const isWanted = (site: Site, { syntax }: Operator): boolean => site.expectsClasses || /^[-+*/]=?$/.test(syntax);

function declared(site: Site, role: string, source: () => string, isOwn = site.expectsClasses): string {
  const known = (isOwn ? site.frame : site.header).shortCuts;
  if (!known.has(role)) known.set(role, site.header.declare(role, source(), site.loc));
  return known.get(role)!;
}

function call(site: Site, role: string, args: Arguments, source: () => string, isOwn?: boolean): js.Expression {
  return site.here(js.call(js.identifier(declared(site, role, source, isOwn)), args));
}

/** A unary, arithmetic, bitwise or ordering operator, or a subscript. `arePlain` says so of each operand. */
export function dispatch(site: Site, operator: Operator, args: Arguments, arePlain: readonly boolean[]): js.Expression {
  const { tag } = operator;
  const mayKeep = tag !== 'subscript';
  const parameters = parametersOf(operator) + (mayKeep ? ', keep' : '');
  const runtime = `$${tag}(${parameters})`;
  if (!isWanted(site, operator)) return site.apply(operator, ...args);
  const right = (): string => returning(parameters, rightFastPath(operator, { ...parts(runtime), mayFinish: mayKeep }));
  if (arePlain[0]) return call(site, `${tag}Right`, args, right);
  const mayBeRight = isBinary(operator) && !arePlain[1];
  return call(site, mayBeRight || !isBinary(operator) ? tag : `${tag}Left`, args, () => {
    const rest = !mayBeRight ? runtime : `${declared(site, `${tag}Right`, right)}(${parameters})`;
    const outranks = mayBeRight
      ? declared(site, 'outranks', () => `(a, b) { return ${rightTreeOrFinishingCheck}; }`)
      : undefined;
    return returning(parameters, leftFastPath(operator, { ...parts(rest), mayFinish: mayKeep }, outranks));
  });
}

/** Calls the in-place method of `+=` or its kin, as the runtime's `inPlace` does. */
export function dispatchInPlace(site: Site, operator: Operator, args: Arguments): js.Expression {
  const { tag } = operator;
  if (!isWanted(site, operator)) return site.call('inPlace', js.string(tag), ...args);
  return call(site, tag, args, () => returning('a, b', inPlaceFastPath(operator, parts(`inPlace('${tag}', a, b)`))));
}

/** An assignment to a `const` or an import. */
export function dispatchConstant(site: Site, operator: Operator, args: Arguments): js.Expression {
  const { tag } = operator;
  if (!site.expectsClasses) return site.call('assignConstant', js.string(tag), ...args);
  return call(site, `${tag}ToConstant`, args, () =>
    returning('a, b', leftFastPath(operator, parts(`assignConstant('${tag}', a, b)`))),
  );
}

/** The runtime is strict, so code that may be sloppy lends it a function to write with. */
const writerOf = (site: Site): string | undefined =>
  site.isStrict
    ? undefined
    : declared(site, 'sloppyWrite', () => '(object, key, value) { return object[key] = value; }', false);

/** The runtime's own `object[key] = value`. */
export function plainWrite(site: Site, ...args: Arguments): js.Expression {
  const writer = writerOf(site);
  return site.call('$setSubscript', ...args, ...(writer ? [js.identifier(writer)] : []));
}

export function dispatchWrite(site: Site, ...args: Arguments): js.Expression {
  if (!site.expectsClasses) return plainWrite(site, ...args);
  const writer = writerOf(site) ?? '';
  return call(site, writer ? 'sloppySetSubscript' : 'setSubscript', args, () =>
    returning('a, b, value', setSubscriptFastPath(parts(`$setSubscript(a, b, value, ${writer})`), 'value', writer)),
  );
}

const capitalised = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

/** JavaScriptCore inlines nothing into a long function, and those that matter have loops. */
const isObject = (site: Site, { read }: Operand): js.Condition =>
  site.isInLoop ? js.or(js.typeIs(read(), 'object'), js.typeIs(read(), 'function')) : site.call('isObject', read());

/**
 * Whether any of the values may matter to a condition, to `!`, to `===` or to a test for null. Each is asked by a
 * function that sees little else, and not in line, as `in` throws on a revoked Proxy where the operator would not.
 * Where objects are not expected, the runtime does the asking.
 */
export function maySuspect(site: Site, operands: readonly Operand[], expectsObjects = true): js.Expression {
  const source = (): string => `(it) { try { return it !== null && (${conditionCheck('it')}); } catch {} }`;
  const tests = operands
    .filter(({ isOrdinary: isInert }) => !isInert)
    .map((operand) =>
      js.and(
        isObject(site, operand),
        !expectsObjects || call(site, `ask${capitalised(operand.role)}`, [operand.read()], source, false),
      ),
    );
  return js.toExpression(js.and(site.isOn('conditions'), js.or(...tests)));
}

/** Whether any of the values may belong to a domain with `finish`. It is `undefined` if none does. */
export function mayFinish(site: Site, operands: readonly Operand[]): js.Condition {
  const source = (): string =>
    `(it) { try { return isObject(it) && finishKey in it || predicateOperators.on; } catch {} }`;
  const unknown = new Map(
    operands.filter(({ isPrimitive: isPlain }) => !isPlain).map((operand) => [operand.name, operand]),
  );
  return (
    unknown.size === 0 || js.or(...[...unknown.values()].map(({ read }) => call(site, 'mayFinish', [read()], source)))
  );
}

/** Whether the runtime has to see to an element: its holder may overload that, or has no `box` and is not an object. */
export function mayIndex(
  site: Site,
  { read }: Operand,
  box: string | undefined,
  key: 'subscriptKey' | 'setSubscriptKey',
): js.Expression {
  // The longer test for null is the quicker.
  const isNull = site.isInLoop ? js.binary(read(), '===', { type: 'NullLiteral' }) : js.unary('!', read());
  const isOther = !box && js.or(js.binary(js.unary('typeof', read()), '!==', js.string('object')), isNull);
  const hasKey = js.binary(site.header.runtime(key), 'in', box ? js.identifier(box) : read());
  return js.toExpression(js.and(site.isOn('subscripts'), js.or(isOther, hasKey, site.isOn('predicateOperators'))));
}
