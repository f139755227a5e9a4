// A dispatcher finds and calls an operator's method. Engines learn about types at each place in the text, so one
// in the runtime would see every class of the program, and be slow for all. Lowered code brings its own instead.
// They call each other as little as they can, as engines inline only a few levels deep.
import { operators, type Operator } from '../../runtime/operators';
import type { RuntimeName } from './module-header';
import type { Operand } from './operand';
import type { Arguments, Site } from './site';
import * as js from './syntax';

type Parameter = () => js.Expression;
type Body = (a: Parameter, b: Parameter, c: Parameter) => js.Expression;

/** Which operands of a binary operator are likely to be objects. */
export type Sides = 'left' | 'right' | 'both';

export interface Expectation {
  readonly sides: Sides;
  /** Whether the left operand is the result of an operator. If it is an object, it is no ordinary one. */
  readonly isResult: boolean;
}

/** Beyond this many, a function would grow past the size that engines optimise. */
const maxInlineDispatches = 60;

/** Who has the dispatcher to itself: the file, or the function where classes are expected. A probe is always its own. */
type Owner = 'function' | 'file' | 'probe';

function dispatcher(site: Site, role: string, owner: Owner, arity: number, body: Body): js.Expression {
  const isOwn = owner === 'probe' || (owner === 'function' && site.expectsClasses);
  const known = (isOwn ? site.frame : site.header).dispatchers;
  if (!known.has(role)) {
    const parameters = ['a', 'b', 'c'];
    const result = body(...(parameters.map((name) => () => js.identifier(name)) as Parameters<Body>));
    // `in` throws on a revoked Proxy, which the native test or comparison would not.
    const catches = role === 'isSuspect';
    known.set(
      role,
      site.header.declare(role, { parameters: parameters.slice(0, arity), result, catches, loc: site.loc }),
    );
  }
  return js.identifier(known.get(role)!);
}

function call(site: Site, role: string, owner: Owner, args: Arguments, body: Body): js.Expression {
  return site.here(js.call(dispatcher(site, role, owner, args.length, body), args));
}

const both = (first: js.Expression, second: js.Expression): js.Expression => js.logical(first, '&&', second);
const either = (...tests: js.Expression[]): js.Expression => js.toExpression(js.or(...tests));
const isNoSymbol = (value: Parameter): js.Expression =>
  js.binary(js.unary('typeof', value()), '!==', js.string('symbol'));

const keyNamed = (site: Site, name: string): js.Expression =>
  site.header.runtime(name as RuntimeName, name.endsWith('Key') ? name : `${name}Key`);

/** `in`, which a Proxy sees only through a `has` trap. */
const isIn = (site: Site, key: string, value: Parameter): js.Expression =>
  js.binary(keyNamed(site, key), 'in', value());
/** A function that has the key is left to the runtime. */
const has = (site: Site, value: Parameter, key: string): js.Expression =>
  js.toExpression(
    js.and(js.typeIs(value(), 'object'), js.binary(value(), '!==', { type: 'NullLiteral' }), isIn(site, key, value)),
  );

const methodOf = (site: Site, receiver: Parameter, key: string): js.Expression =>
  js.member(receiver(), keyNamed(site, key), true);
const callMethod = (site: Site, receiver: Parameter, key: string, ...args: Parameter[]): js.Expression =>
  site.here(
    js.call(
      methodOf(site, receiver, key),
      args.map((argument) => argument()),
    ),
  );

export function dispatchUnary(site: Site, operator: Operator, operand: js.Expression): js.Expression {
  const { tag } = operator;
  if (!site.expectsClasses) return site.apply(operator, operand);
  return call(site, tag, 'function', [operand], (a) =>
    js.conditional(
      has(site, a, tag),
      site.call('answer', callMethod(site, a, tag), keyNamed(site, tag), a()),
      site.apply(operator, a()),
    ),
  );
}

/** Calls the method of `a` or of `b`, or the function that `defineOperators` made it from. */
function answered(
  site: Site,
  { tag, family }: Operator,
  side: 'left' | 'right',
  a: Parameter,
  b: Parameter,
): js.Expression {
  const key = side === 'left' ? tag : `right${tag[0]!.toUpperCase()}${tag.slice(1)}`;
  const [receiver, other] = side === 'left' ? [a, b] : [b, a];
  const pair = (): js.Expression => js.property(methodOf(site, receiver, key), 'pair');
  const result = js.conditional(pair(), site.here(js.call(pair(), [a(), b()])), callMethod(site, receiver, key, other));
  return site.call(family === 'comparison' ? 'verdict' : 'answer', result, keyNamed(site, key), a(), b());
}

/** V8 has to allocate an object to ask for its `typeof`, and can otherwise often do without the result of an operator. */
function resultHas(site: Site, value: Parameter, key: string): js.Expression {
  const method: js.Expression = {
    type: 'OptionalMemberExpression',
    object: value(),
    property: keyNamed(site, key),
    computed: true,
    optional: true,
  };
  return both(js.binary(js.unary('typeof', value()), '!==', js.string('number')), js.typeIs(method, 'function'));
}

function binaryBody(site: Site, operator: Operator, { sides, isResult }: Expectation): Body {
  const { tag, family } = operator;
  return (a, b) => {
    if (sides === 'right') {
      const applies = both(js.typeIs(a(), 'number'), has(site, b, `right${tag[0]!.toUpperCase()}${tag.slice(1)}`));
      return js.conditional(applies, answered(site, operator, 'right', a, b), site.apply(operator, a(), b()));
    }
    const left = answered(site, operator, 'left', a, b);
    const hasLeft = (isResult ? resultHas : has)(site, a, tag);
    if (sides === 'left') return js.conditional(hasLeft, left, site.apply(operator, a(), b()));
    // A tree on the right outranks a value on the left.
    const outranks = call(site, 'outranks', 'function', [a(), b()], (first, second) =>
      both(
        both(site.call('isReceiver', second()), isIn(site, 'treeKey', second)),
        js.unary('!', isIn(site, 'treeKey', first)),
      ),
    );
    // Only these often have a number in a variable on their left, as in `k * v`.
    const rest =
      family === 'arithmetic'
        ? callBinary(site, operator, { sides: 'right', isResult: false }, [a(), b()])
        : site.apply(operator, a(), b());
    return js.conditional(both(hasLeft, js.unary('!', both(site.isOn('trees'), outranks))), left, rest);
  };
}

const roleOf = ({ tag }: Operator, { sides, isResult }: Expectation): string =>
  tag + { left: 'Left', right: 'Right', both: '' }[sides] + (isResult ? 'Result' : '');

function callBinary(site: Site, operator: Operator, expected: Expectation, operands: js.Expression[]): js.Expression {
  return call(site, roleOf(operator, expected), 'function', operands, binaryBody(site, operator, expected));
}

/** In a loop, the dispatch is written out where the operator stands. Engines then have one call less to inline. */
function inLineOrCalled(site: Site, role: string, operands: js.Expression[], body: Body): js.Expression {
  const { frame, expectsClasses } = site;
  if (!expectsClasses || frame.loops.length === 0 || ++frame.inlineDispatches > maxInlineDispatches)
    return call(site, role, 'function', operands, body);
  const steps: js.Expression[] = [];
  const parameters = operands.map((operand): Parameter => {
    if (operand.type === 'Identifier' || operand.type.endsWith('Literal')) return () => ({ ...operand });
    const held = site.temporary();
    steps.push(js.assign(held.read(), operand));
    return held.read;
  });
  const result = body(...(parameters as Parameters<Body>));
  return steps.length === 0 ? result : js.sequence([...steps, result]);
}

export function dispatchBinary(
  site: Site,
  operator: Operator,
  expected: Expectation,
  operands: js.Expression[],
): js.Expression {
  if (site.expectsClasses)
    return inLineOrCalled(site, roleOf(operator, expected), operands, binaryBody(site, operator, expected));
  // One for each of the usual operators serves the whole file.
  const isUsual = ['+', '-', '*', '/'].includes(operator.syntax);
  return isUsual
    ? callBinary(site, operator, { sides: 'both', isResult: false }, operands)
    : site.apply(operator, ...operands);
}

/** `+=` and its kin on a target that can be written. */
export function dispatchCompound(
  site: Site,
  operator: Operator,
  sides: Sides,
  operands: js.Expression[],
): js.Expression {
  const { tag, base } = operator;
  const expected = { sides: site.expectsClasses ? sides : 'both', isResult: false };
  if (!site.expectsClasses && base !== 'plus') return site.apply(operator, ...operands);
  const inPlace: Body = (a, b) =>
    js.conditional(
      has(site, a, tag),
      site.call('outcome', callMethod(site, a, tag, b), keyNamed(site, tag), a(), b()),
      site.apply(operator, a(), b()),
    );
  return inLineOrCalled(site, roleOf(operator, expected), operands, (a, b, c) =>
    js.conditional(
      either(has(site, a, tag), site.isOn('claims')),
      site.expectsClasses
        ? call(site, `${tag}InPlace`, 'function', [a(), b()], inPlace)
        : site.apply(operator, a(), b()),
      binaryBody(site, operators[base!], expected)(a, b, c),
    ),
  );
}

/** An assignment to a `const` or an import. */
export function dispatchConstant(site: Site, { tag }: Operator, operands: Arguments): js.Expression {
  return call(site, `${tag}Constant`, 'function', operands, (a, b) =>
    js.conditional(
      has(site, a, tag),
      site.call('answer', callMethod(site, a, tag, b), keyNamed(site, tag), a(), b()),
      site.call('assignConstant', js.string(tag), a(), b()),
    ),
  );
}

/** Once a switch is on, a function's own probe tells plain objects many times sooner than the runtime does. */
const hasOwnProbes = (site: Site): boolean => site.expectsClasses || site.frame.loops.length > 0;

/** Narrows a switch to the operands that can matter to a condition, to `!` or to `===`. */
export function andSuspect(site: Site, isOn: js.Expression, operands: readonly Operand[]): js.Expression {
  if (!hasOwnProbes(site)) return isOn;
  const body: Body = (a) =>
    both(site.call('isObject', a()), either(site.isOn('doubts'), isIn(site, 'conditionKey', a)));
  const tests = operands
    .filter(({ isPlain }) => !isPlain)
    .map((operand) => call(site, 'isSuspect', 'probe', [operand.read()], body));
  return both(isOn, either(...tests));
}

/** Whether the object may overload its subscripts. */
export function isIndexed(site: Site, object: Operand): js.Expression {
  const body: Body = (a) =>
    both(
      site.call('isObject', a()),
      either(isIn(site, 'subscript', a), isIn(site, 'setSubscriptKey', a), site.isOn('claims')),
    );
  const test = hasOwnProbes(site)
    ? call(site, 'isIndexed', 'probe', [object.read()], body)
    : site.call('mayBeIndexed', object.read());
  return both(site.isOn('subscripts'), test);
}

export function dispatchRead(site: Site, ...operands: Arguments): js.Expression {
  if (!site.expectsClasses) return site.call('$subscript', ...operands);
  return call(site, 'read', 'file', operands, (a, b) =>
    js.conditional(
      both(has(site, a, 'subscript'), isNoSymbol(b)),
      site.call('answer', callMethod(site, a, 'subscript', b), keyNamed(site, 'subscript'), a(), b()),
      site.call('$subscript', a(), b()),
    ),
  );
}

/** The runtime's own write. It is strict, so code that may be sloppy lends it a function to write with. */
export function plainWrite(site: Site, ...operands: Arguments): js.Expression {
  const store: Body = (a, b, c) => js.assign(js.member(a(), b(), true), c());
  return site.call(
    '$setSubscript',
    ...operands,
    ...(site.isStrict ? [] : [dispatcher(site, 'store', 'file', 3, store)]),
  );
}

export function dispatchWrite(site: Site, ...operands: Arguments): js.Expression {
  if (!site.expectsClasses) return plainWrite(site, ...operands);
  return call(site, site.isStrict ? 'write' : 'sloppyWrite', 'file', operands, (a, b, c) =>
    js.conditional(
      both(has(site, a, 'setSubscriptKey'), isNoSymbol(b)),
      site.call('written', callMethod(site, a, 'setSubscriptKey', b, c), a(), b(), c()),
      plainWrite(site, a(), b(), c()),
    ),
  );
}

export function dispatchCallee(site: Site, ...operands: Arguments): js.Expression {
  return call(site, 'callee', 'file', operands, (a, b) => {
    const isPlain = both(
      js.typeIs(a(), 'function'),
      js.unary('!', either(isIn(site, 'functionKey', a), site.isOn('claims'))),
    );
    return js.conditional(isPlain, a(), site.call('$callee', a(), b()));
  });
}
