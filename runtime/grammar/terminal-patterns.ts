// The builders in `g` that match a terminal by the value that it holds, such as `g.terminal(Number)` and `g.where(f)`.
import type { Class } from '../dispatch/targets';
import { badArgument } from '../errors';
import { hasOwn, isObject } from '../protocol';
import type { Expr } from '../tree/expr';
import { terminal as terminalOf } from '../tree/factories';
import { literal } from '../tree/infix';
import { isPlaceholder } from '../tree/placeholder';
import { descend } from '../tree/recursion';
import { formOf, isGrammar, type Grammar, type PredicateOptions, type Untyped, type ValueCheck } from './form';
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

function terminalGrammar<Value>(
  description: string,
  test: ValueCheck['test'],
  isPure: boolean,
): TerminalGrammar<Value> {
  return makeGrammar({ kind: 'terminal', description, test, isPure });
}

/**
 * Whether `instanceof` for this class depends only on the value's prototypes, which makes it pure. That is not so if
 * the class or one of its base classes defines `Symbol.hasInstance`.
 */
function hasDefaultInstanceof(target: object): boolean {
  const parent = Reflect.getPrototypeOf(target);
  // The last two objects in the chain are `Function.prototype`, which has the default method, and `Object.prototype`.
  // They are recognised by their position, so that a class from another realm works too.
  if (!parent || !Reflect.getPrototypeOf(parent)) return true;
  return !hasOwn(target, Symbol.hasInstance) && hasDefaultInstanceof(parent);
}

function expectClass(where: string, target: ValueClass): void {
  if (typeof target === 'function' && target.prototype !== undefined) return;
  const hint = typeof target === 'function' ? 'a predicate, use g.where' : 'one value, use g.is';
  throw badArgument(where, `a class (for ${hint})`, target);
}

/** Whether a grammar that is used as a pattern for values is known to give the same result for the same value. */
function isPureValueGrammar(grammar: Grammar): boolean {
  const form = formOf(grammar);
  switch (form.kind) {
    case 'any':
      return true;
    case 'terminal':
      return form.isPure;
    case 'not':
      return isPureValueGrammar(form.inner);
    case 'or':
    case 'and':
      return form.parts.every(isPureValueGrammar);
    default:
      return false;
  }
}

function valueCheckFor(where: string, pattern: ValuePattern | undefined): ValueCheck {
  if (pattern === undefined) return { description: '_', test: () => true, isPure: true };
  if (isGrammar(pattern)) {
    const form = formOf(pattern);
    if (form.kind === 'terminal') return form;
    return {
      description: form.kind === 'any' ? '_' : '…',
      test: (value) => descend('A terminal pattern', () => matches(terminalOf(value), pattern)),
      isPure: isPureValueGrammar(pattern),
    };
  }
  expectClass(where, pattern);
  const type = primitiveTypes.get(pattern);
  const isInstance = (value: unknown): boolean => typeof value === type || value instanceof pattern;
  return {
    description: pattern.name,
    // Unlike `instanceof`, `Array.isArray` also recognises an array from another realm.
    test: Object.is(pattern, Array) ? Array.isArray : isInstance,
    isPure: hasDefaultInstanceof(pattern),
  };
}

/**
 * Matches a terminal whose value fits the pattern. A class such as `Number` or `String` also matches its primitives.
 */
export function terminal<Pattern extends ValuePattern = never>(pattern?: Pattern): TerminalGrammar<ValueOf<Pattern>> {
  const { description, test, isPure } = valueCheckFor('g.terminal()', pattern);
  return terminalGrammar(description, test, isPure);
}

/** Matches a terminal that holds an instance of the class itself, and not of a subclass. */
export function exact<Target extends ValueClass>(target: Target): TerminalGrammar<ValueOf<Target>> {
  expectClass('g.exact()', target);
  return terminalGrammar(
    `exactly ${target.name}`,
    (value) => value !== null && value !== undefined && Object.getPrototypeOf(value) === target.prototype,
    true,
  );
}

/** Matches a placeholder that has not been given a value. Its `value.name` is the name that it was made with. */
export const placeholder: TerminalGrammar<{ readonly name: string }> = /* @__PURE__ */ terminalGrammar(
  'placeholder',
  isPlaceholder,
  true,
);

/** Compares as `===` does, except that NaN equals NaN. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** Matches a terminal that holds this very value. */
export function is<const Value>(expected: Value): TerminalGrammar<Value> {
  return terminalGrammar(literal(expected), (value) => isSameValue(value, expected), true);
}

/** Matches a terminal whose value the predicate accepts. */
export function where<Value>(
  predicate: (value: Untyped) => value is Value,
  options?: PredicateOptions,
): TerminalGrammar<Value>;
export function where(predicate: (value: Untyped) => unknown, options?: PredicateOptions): TerminalGrammar;
export function where(predicate: (value: Untyped) => unknown, options?: PredicateOptions): TerminalGrammar {
  if (typeof predicate !== 'function') throw badArgument('g.where()', 'a predicate', predicate);
  return terminalGrammar(`where ${predicate.name || '…'}`, (value) => Boolean(predicate(value)), !!options?.pure);
}

/** Matches a terminal that holds an array in which every element fits the pattern. */
export function arrayOf<Pattern extends ValuePattern = never>(pattern?: Pattern): TerminalGrammar<ValueOf<Pattern>[]> {
  const { description, test } = valueCheckFor('g.arrayOf()', pattern);
  // `every` skips holes, which `Array.from` turns into `undefined`.
  const isMatchingArray = (value: unknown): boolean =>
    Array.isArray(value) && Array.from(value).every((element) => test(element));
  // The check is never pure, because an array's elements can change without a write to the terminal.
  return terminalGrammar(`array of ${description}`, isMatchingArray, false);
}

type Conversion = NumberConstructor | BigIntConstructor | StringConstructor;

/** This is stricter than JavaScript, which would also turn `null`, `''` and `[]` into 0. */
function convertsFaithfully(convert: Conversion, value: unknown): boolean {
  if (value === null || value === undefined || typeof value === 'symbol') return false;
  const isBlank = typeof value === 'string' && value.trim() === '';
  if (convert !== String && (isBlank || Array.isArray(value))) return false;
  // NaN is a number already. From any other value, it means that the conversion has failed.
  if (convert === Number && typeof value === 'number') return true;
  try {
    return !Object.is(convert(value as never), NaN);
  } catch {
    return false;
  }
}

/**
 * Matches a terminal whose value converts to `Number`, `BigInt`, `String` or `Boolean` with its meaning intact. For any
 * other class, the value has to be an instance of it.
 */
export function convertibleTo(target: ValueClass): TerminalGrammar {
  const { test: isInstance, isPure } = valueCheckFor('g.convertibleTo()', target);
  const description = `convertible to ${target.name}`;
  const convert = [Number, BigInt, String].find((candidate) => Object.is(candidate, target));
  // A conversion is not pure, because it may call an object's `valueOf` or `toString`.
  if (convert) return terminalGrammar(description, (value) => convertsFaithfully(convert, value), false);
  const acceptsPrimitives = Object.is(target, Boolean);
  return terminalGrammar(description, (value) => (acceptsPrimitives && !isObject(value)) || isInstance(value), isPure);
}
