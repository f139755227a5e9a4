// An adapter works only in a bundle that imports it. Without `import 'proto-ops/decimal'`, `price + tax` would fall
// back on the native `+`, and join the two decimals as strings with no error. So before dispatch applies a native
// operator to an object, it checks whether the object comes from a library in known-libraries.ts, and if so names the
// missing import.
import { missingAdapter } from '../errors';
import { knownLibraries, type KnownLibrary } from '../known-libraries';
import { isEquality, operators, type Operator } from '../operators';
import { isObject } from '../protocol';
import { hasAnyMethod, isInFinishingDomain } from './members';

function libraryOf(value: unknown): KnownLibrary | undefined {
  if (!isObject(value)) return undefined;
  // An index is used because this runs on ordinary values, in programs that may have changed how arrays iterate.
  for (let index = 0; index < knownLibraries.length; index++) {
    const library = knownLibraries[index];
    if (!library?.owns(value)) continue;
    // A program that has given the class a `valueOf` wants the native operators.
    return library.hasValueOf || value.valueOf === Object.prototype.valueOf ? library : undefined;
  }
  return undefined;
}

function isNativeEqualityWrong(library: KnownLibrary, other: unknown): boolean {
  if (library.wrongEquality === 'same library') return libraryOf(other) === library;
  if (library.wrongEquality === 'primitives') return !isObject(other);
  return library.wrongEquality === 'all';
}

/** Whether the native operator gives a result that nobody could want. For a unary operator, `other` is undefined. */
function isNativeResultWrong(library: KnownLibrary, operator: Operator, other: unknown): boolean {
  const isBesideString = typeof other === 'string';
  if (isEquality(operator)) return isNativeEqualityWrong(library, other);
  if (operator.tag === 'plus') return !isBesideString || !!library.overloadsConcatenation;
  if (!library.convertsToNumber) return true;
  // When both sides of `<` convert to strings, they are compared alphabetically.
  return operator.family === 'comparison' && (isBesideString || libraryOf(other) === library);
}

/** The adapter that `value` needs for this operator, and that has not been loaded. */
function missingAdapterOf(operator: Operator, value: unknown, other: unknown): string | undefined {
  try {
    const library = libraryOf(value);
    if (!library || !isNativeResultWrong(library, operator, other)) return undefined;
    const isAdapted = hasAnyMethod(value) || isInFinishingDomain(value);
    return isAdapted ? undefined : library.adapter;
  } catch {
    // A revoked Proxy throws on `in`, but can still be compared natively.
    return undefined;
  }
}

/** Whether arithmetic on the object would throw `missing-adapter`. */
export const needsAdapter = (value: object): boolean => !!missingAdapterOf(operators.plus, value, 0);

/** Call this before an operator other than `===` or `!==` falls back on its native meaning. */
export function requireAdapter(operator: Operator, a: unknown, b?: unknown): void {
  if (isEquality(operator) && (a === b || a == null || b == null)) return;
  const adapter = missingAdapterOf(operator, a, b) ?? missingAdapterOf(operator, b, a);
  if (adapter) throw missingAdapter(operator.syntax, operator.arity === 1 ? [a] : [a, b], adapter);
}
