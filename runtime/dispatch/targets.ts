// The three ways to say which objects get members: a class, a brand and a predicate.
import { badArgument } from '../errors';
import { domainKey, hasKey } from '../protocol';
import { sharedState } from '../shared-state';
import { patchClass, patchPrototype, type Class } from './patch-class';

/** A property by which a library marks its instances, such as three.js's `isVector3: true`. */
export interface Brand {
  readonly key: PropertyKey;
  readonly value: unknown;
}

/** Says of any object or function whether it is meant. It is never given a primitive. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A predicate reads properties of whatever it is given.
export type Predicate<Instance = unknown> = ((value: any) => value is Instance) | ((value: any) => unknown);

export type Target<Instance = unknown> = Class<Instance> | Brand | Predicate<Instance>;

type Members = ReadonlyMap<symbol, unknown>;

/** A `function` can be either. It is a predicate if neither its prototype, its name nor its body is that of a class. */
function isPredicate(target: Class | Predicate): target is Predicate {
  const prototype: unknown = target.prototype;
  if (prototype === undefined) return true;
  const isBare =
    hasKey(prototype, 'constructor') &&
    Reflect.ownKeys(prototype).length === 1 &&
    !Reflect.getPrototypeOf(Reflect.getPrototypeOf(prototype) ?? prototype);
  const source = Function.prototype.toString.call(target);
  // A minifier may give a predicate a capital.
  const isNamedAsClass = /^[A-Z]/.test(target.name) && (!/\breturn\b/.test(source) || /\.prototype\b/.test(source));
  return isBare && target.length > 0 && !isNamedAsClass && !/^class\b|\bthis\b/.test(source);
}

export function isClass(target: Target): target is Class {
  return typeof target === 'function' && !isPredicate(target);
}

/** A key that every object of the target has once it is given the member `key`, if there is one. */
export function signOf(target: Target, key: symbol, having?: PropertyKey): PropertyKey | undefined {
  return isClass(target) ? key : having;
}

/** Gives the members to whatever `accepts` says yes to. A later claim comes first. */
function addClaim(accepts: (value: object) => boolean, members: Members): () => void {
  const { adopters } = sharedState;
  const claims = (sharedState.claims ??= {});
  let stands = true;
  const applies = (value: object): boolean => stands && accepts(value);
  const unlinkers = [...members].map(([key, member]) => {
    const earlier = claims[key];
    const find = (claims[key] = (value) => (applies(value) ? member : earlier?.(value)));
    return () => claims[key] === find && (claims[key] = earlier);
  });
  if (!members.has(domainKey)) adopters.push(applies);
  return () => {
    stands = false;
    unlinkers.forEach((unlink) => unlink());
    if (adopters.includes(applies)) adopters.splice(adopters.indexOf(applies), 1);
  };
}

/** Patches each class with the brand when an operator first meets an instance, so that it is as fast as any other. */
function claimBrand({ key, value }: Brand, members: Members): () => void {
  const undoers = new Map<object, () => void>();
  const accepts = (instance: object): boolean => {
    if (!hasKey(instance, key) || Reflect.get(instance, key) !== value) return false;
    const prototype = Reflect.getPrototypeOf(instance);
    // A plain copy of an instance may have the brand too, but has none of the library's methods.
    if (!prototype || !Reflect.getPrototypeOf(prototype)) return false;
    if (undoers.has(prototype)) return true;
    // What a subclass defines for itself stays.
    const missing = new Map([...members].filter(([member]) => !(member in prototype)));
    undoers.set(prototype, patchPrototype(prototype, missing));
    return true;
  };
  const withdraw = addClaim(accepts, members);
  return () => {
    withdraw();
    undoers.forEach((undo) => undo());
  };
}

/** Asks about each object every time, as two instances of one class may differ. */
function claimPredicate(predicate: Predicate, members: Members, having: PropertyKey | undefined): () => void {
  let isAsking = false;
  const accepts = (value: object): boolean => {
    // A predicate that is in a scope itself would otherwise be asked about its own operands, without end.
    if (isAsking || (having !== undefined && !hasKey(value, having))) return false;
    isAsking = true;
    try {
      return !!predicate(value);
    } catch {
      // It meets every object in every scope, and one that it cannot read must behave as before.
      return false;
    } finally {
      isAsking = false;
    }
  };
  return addClaim(accepts, members);
}

/** Gives hidden members to objects that are not ours, all or none. Returns a function that takes them away again. */
export function addMembers(where: string, target: Target, members: Members, having?: PropertyKey): () => void {
  if (having !== undefined && typeof having !== 'string' && typeof having !== 'symbol')
    throw badArgument(`The option having of ${where}`, "a property's name", having);
  if (typeof target === 'function' && isPredicate(target)) return claimPredicate(target, members, having);
  if (having !== undefined) throw badArgument(`With the option having, ${where}`, 'a predicate', target);
  if (typeof target === 'function') return patchClass(where, target, members);
  if (hasKey(target, 'key')) return claimBrand(target, members);
  throw badArgument(where, 'a class, a brand such as { key, value }, or a predicate', target);
}
