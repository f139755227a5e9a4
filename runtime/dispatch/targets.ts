// `defineOperators`, `defineStaging` and `adaptTerminals` add members to objects that are not ours. Their first
// argument, the target, says which objects: the instances of a class, those with a brand, or those that a predicate
// accepts.
import { ambiguousTarget, badArgument } from '../errors';
import { isObject } from '../protocol';
import { kindOfFunction } from './function-kind';
import { patchPrototype } from './patch-prototype';
import { registerBrand, registerPredicate } from './registered-predicates';

export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

/** A property by which a library labels its instances, such as three.js's `isVector3: true`. */
export interface Brand {
  readonly key: PropertyKey;
  readonly value: unknown;
}

/** Decides whether an object or a function is one of those that are meant. It is never given a primitive. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A predicate reads properties of whatever it is given.
export type Predicate<Instance = unknown> = ((value: any) => value is Instance) | ((value: any) => unknown);

export type Target<Instance = unknown> =
  Class<Instance> | Brand | { readonly predicate: Predicate<Instance> } | Predicate<Instance>;

/** A target that has been checked, and whose kind is known. */
export type ResolvedTarget =
  | { readonly kind: 'class'; readonly prototype: object }
  | { readonly kind: 'brand'; readonly brand: Brand }
  | { readonly kind: 'predicate'; readonly predicate: Predicate; readonly having: PropertyKey | undefined };

const primitiveClasses: readonly unknown[] = [Number, String, Boolean, BigInt, Symbol];

function resolveClass(where: string, target: Class | Predicate): ResolvedTarget {
  const prototype: unknown = target.prototype;
  if (typeof prototype !== 'object' || prototype === null) throw badArgument(where, 'a class', target);
  if (primitiveClasses.includes(target))
    throw badArgument(where, 'a class of objects (operators on primitives stay native)', target.name);
  if (!Object.isExtensible(prototype))
    throw badArgument(where, 'a class whose prototype is not frozen (pass a subclass)', target.name);
  return { kind: 'class', prototype };
}

/** The predicate that the target is, in either form, or `undefined` if it is something else. */
function predicateIn(where: string, target: Target): Predicate | undefined {
  if (typeof target === 'function') {
    const kind = kindOfFunction(target);
    if (kind === 'ambiguous') throw ambiguousTarget(where, target.name);
    return kind === 'predicate' ? (target as Predicate) : undefined;
  }
  if (!isObject(target) || 'key' in target || !('predicate' in target)) return undefined;
  if (typeof target.predicate !== 'function') throw badArgument(where, 'a function as predicate', target.predicate);
  return target.predicate;
}

/** Checks what the user passed to the function `where`. `having` is that function's option of the same name. */
export function resolveTarget(where: string, target: Target, having?: PropertyKey): ResolvedTarget {
  if (having !== undefined && typeof having !== 'string' && typeof having !== 'symbol')
    throw badArgument(`The option having of ${where}`, "a property's name", having);

  const predicate = predicateIn(where, target);
  if (predicate) return { kind: 'predicate', predicate, having };
  if (having !== undefined) throw badArgument(`With the option having, ${where}`, 'a predicate', target);
  if (typeof target === 'function') return resolveClass(where, target);
  if (isObject(target) && 'key' in target) return { kind: 'brand', brand: target };
  throw badArgument(where, 'a class, a brand such as { key, value }, or a predicate', target);
}

/** A key that an `in` check would find on all the target's objects, once they have a member under `memberKey`. */
export function commonKeyOf(target: ResolvedTarget, memberKey: symbol): PropertyKey | undefined {
  if (target.kind === 'class') return memberKey;
  return target.kind === 'predicate' ? target.having : undefined;
}

/** Gives the members to the target's objects. Returns a function that takes them away again. */
export function addMembers(target: ResolvedTarget, members: ReadonlyMap<symbol, unknown>): () => void {
  switch (target.kind) {
    case 'class':
      return patchPrototype(target.prototype, members);
    case 'brand':
      return registerBrand(target.brand.key, target.brand.value, members);
    case 'predicate':
      return registerPredicate(target.predicate, target.having, members);
  }
}
