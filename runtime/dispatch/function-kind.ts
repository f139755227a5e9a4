// `defineOperators(f, …)` accepts a class or a predicate as `f`, and both are functions. Their structure nearly always
// tells which is which. The exception is a plain `function` with no methods, as in these two:
//
//   function Point(x) { this.x = x; }
//   function isPoint(value) { return 'x' in value; }
//
// Released programs pass both, and calling a constructor to find out could have effects. So here alone the function's
// source is read. Where that leaves any doubt, the caller throws and asks for the explicit form, `{ predicate }`.
import { hasOwn } from '../protocol';

export type FunctionKind = 'class' | 'predicate' | 'ambiguous';

type AnyFunction = { readonly prototype?: unknown; readonly name: string; readonly length: number };

/** Whether the prototype is still the empty one that a `function` starts with. */
function isUntouched(prototype: unknown): boolean {
  if (typeof prototype !== 'object' || prototype === null) return false;
  const parent = Reflect.getPrototypeOf(prototype);
  const inheritsFromClass = !!parent && !!Reflect.getPrototypeOf(parent);
  return !inheritsFromClass && hasOwn(prototype, 'constructor') && Reflect.ownKeys(prototype).length === 1;
}

/** Comments, strings, templates with no `${…}`, and regular expressions that follow an operator or a bracket. */
const notCode =
  /\/\/.*|\/\*[^]*?\*\/|(['"`])(?:\\[^]|(?!\1|\$\{)[^\\])*\1|(?:[(,=:!&|?]|return)\s*\/(?![/*])(?:\\.|[^\\/\n])+\//g;

/** What only a constructor does: it sets up `this`, stores or returns it, or checks that it was called with `new`. */
const setsUpThis =
  /\bthis(?:\.[\w$]+|\[[^\]]*\])\s*=(?!=)|\bthis instanceof|(?:return|[^=!]=|assign\(|Propert\w+\() ?this\s*[,;}]/;

/** What a constructor does that makes its instances without `this`, as in `Object.create(Point.prototype)`. */
const passesPrototype = /[(,:]\s*[\w$.]+\.prototype\s*[,)}]/;

function kindFromSource(candidate: AnyFunction): FunctionKind {
  const source = Function.prototype.toString.call(candidate);
  const code = source.replace(notCode, ' ');
  const hasCapital = /^[A-Z]/.test(candidate.name);
  const usesThis = /[^.]\bthis\b/.test(code);
  const couldBePredicate = !usesThis && candidate.length > 0;

  // A predicate has to return something. Hermes shows no source at all, and there the name is all that is left.
  if (!/\breturn\b/.test(source)) return couldBePredicate && !hasCapital ? 'predicate' : 'class';

  if (setsUpThis.test(code) || (hasCapital && passesPrototype.test(code))) return 'class';
  // A capital does not make a class of it, because a minifier may give one to a predicate.
  if (couldBePredicate) return 'predicate';
  return hasCapital ? 'class' : 'ambiguous';
}

export function kindOfFunction(candidate: AnyFunction): FunctionKind {
  // Arrow functions, methods and bound functions have no prototype, and so no instances.
  if (candidate.prototype === undefined) return 'predicate';
  // The `class` keyword and the built-in constructors make the property `prototype` read-only.
  const isDeclaredAsClass = Object.getOwnPropertyDescriptor(candidate, 'prototype')?.writable === false;
  const isFrozen = Object.isFrozen(candidate);
  if ((isDeclaredAsClass && !isFrozen) || !isUntouched(candidate.prototype)) return 'class';
  return kindFromSource(candidate);
}
