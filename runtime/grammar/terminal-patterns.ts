import type { Class } from '../dispatch/targets';
import { badArgument } from '../errors';
import { hasOwn, isObject } from '../protocol';
import type { Expr } from '../tree/expr';
import { terminal as terminalOf } from '../tree/factories';
import { literal } from '../tree/infix';
import { descend } from '../tree/recursion';
import { formOf, isGrammar, type Grammar, type TestOptions, type Untyped, type ValueTest } from './form';
import { makeGrammar } from './make-grammar';
import { matches } from './matches';
import type { ValueOf } from './matched';
import type { TerminalShape } from './shape';

export type TerminalGrammar<Value = unknown> = Grammar<Expr, TerminalShape<Value>>;
type ValueClass = Class | BigIntConstructor | SymbolConstructor;
/** A class, or a grammar that a terminal with the value would match. */
export type ValuePattern = ValueClass | Grammar;

const primitiveTypes = /* @__PURE__ */ new Map<unknown, string>([
  [Number, 'number'],
  [String, 'string'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
  [Function, 'function'],
]);

function grammarOf<Value>(description: string, test: ValueTest['test'], isPure: boolean): TerminalGrammar<Value> {
  return makeGrammar({ kind: 'terminal', description, test, isPure });
}

/** A class with a `Symbol.hasInstance` of its own may go by anything. */
function goesByPrototype(target: object | null): boolean {
  if (!target || !Reflect.getPrototypeOf(Reflect.getPrototypeOf(target) ?? target)) return true;
  return !hasOwn(target, Symbol.hasInstance) && goesByPrototype(Reflect.getPrototypeOf(target));
}

function expectClass(where: string, target: ValueClass): void {
  if (typeof target === 'function' && target.prototype !== undefined) return;
  throw badArgument(
    where,
    `a class (for ${typeof target === 'function' ? 'a predicate, use g.where' : 'one value, use g.is'})`,
    target,
  );
}

function isPureAlternative(grammar: Grammar): boolean {
  const form = formOf(grammar);
  if (form.kind === 'or' || form.kind === 'and') return form.parts.every(isPureAlternative);
  return form.kind === 'not'
    ? isPureAlternative(form.inner)
    : form.kind === 'any' || (form.kind === 'terminal' && form.isPure);
}

function testFor(where: string, pattern: ValuePattern | undefined): ValueTest {
  if (pattern === undefined) return { description: '_', test: () => true, isPure: true };
  if (isGrammar(pattern)) {
    const form = formOf(pattern);
    if (form.kind === 'terminal') return form;
    return {
      description: form.kind === 'any' ? '_' : '…',
      test: (value) => descend('A terminal pattern', () => matches(terminalOf(value), pattern)),
      isPure: isPureAlternative(pattern),
    };
  }
  expectClass(where, pattern);
  const type = primitiveTypes.get(pattern);
  return {
    description: pattern.name,
    test: (pattern as unknown) === Array ? Array.isArray : (value) => typeof value === type || value instanceof pattern,
    isPure: goesByPrototype(pattern),
  };
}

/** A terminal whose value fits the pattern. `Number`, `String` and the like match primitives. */
export function terminal<Pattern extends ValuePattern = never>(pattern?: Pattern): TerminalGrammar<ValueOf<Pattern>> {
  const { description, test, isPure } = testFor('g.terminal()', pattern);
  return grammarOf(description, test, isPure);
}

/** An instance of the class itself, and not of a subclass. */
export function exact<Target extends ValueClass>(target: Target): TerminalGrammar<ValueOf<Target>> {
  expectClass('g.exact()', target);
  return grammarOf(
    `exactly ${target.name}`,
    (value) => value !== null && value !== undefined && Object.getPrototypeOf(value) === target.prototype,
    true,
  );
}

/** As `===`, except that NaN is itself. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** This very value. */
export function is<const Value>(expected: Value): TerminalGrammar<Value> {
  return grammarOf(literal(expected), (value) => isSameValue(value, expected), true);
}

/** A value that the predicate accepts. */
export function where<Value>(
  predicate: (value: Untyped) => value is Value,
  options?: TestOptions,
): TerminalGrammar<Value>;
export function where(predicate: (value: Untyped) => unknown, options?: TestOptions): TerminalGrammar;
export function where(predicate: (value: Untyped) => unknown, options?: TestOptions): TerminalGrammar {
  if (typeof predicate !== 'function') throw badArgument('g.where()', 'a predicate', predicate);
  return grammarOf(`where ${predicate.name || '…'}`, (value) => Boolean(predicate(value)), !!options?.pure);
}

/** An array whose every element fits the pattern. */
export function arrayOf<Pattern extends ValuePattern = never>(pattern?: Pattern): TerminalGrammar<ValueOf<Pattern>[]> {
  const { description, test } = testFor('g.arrayOf()', pattern);
  return grammarOf(
    `array of ${description}`,
    (value) => Array.isArray(value) && Array.from(value).every((element) => test(element)),
    false,
  );
}

function converts(target: NumberConstructor | BigIntConstructor | StringConstructor, value: unknown): boolean {
  // JavaScript would also turn null, '' and [] into 0.
  if (value === null || value === undefined || typeof value === 'symbol') return false;
  if (target !== String && (Array.isArray(value) || (typeof value === 'string' && value.trim() === ''))) return false;
  try {
    return (typeof value === 'number' && target === Number) || !Object.is(target(value as never), NaN);
  } catch {
    return false;
  }
}

/** A value that converts to `Number`, `BigInt`, `String` or `Boolean` with its meaning intact, or an instance of another class. */
export function convertibleTo(target: ValueClass): TerminalGrammar {
  const { test, isPure } = testFor('g.convertibleTo()', target);
  const conversion = [Number, BigInt, String].find((candidate) => (candidate as unknown) === target);
  const isBoolean = (target as unknown) === Boolean;
  return grammarOf(
    `convertible to ${target.name}`,
    (value) => (conversion ? converts(conversion, value) : (isBoolean && !isObject(value)) || test(value)),
    isPure && !conversion,
  );
}
