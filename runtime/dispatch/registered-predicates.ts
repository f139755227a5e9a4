// Objects that are named by a predicate or a brand have no prototype that we could patch in advance. Their members are
// kept in the shared state instead, beside the predicate, and `memberOf` looks there when an object lacks a key.
import { domainKey, hasKey } from '../protocol';
import { sharedState } from '../state/shared-state';
import type { MemberLookup } from '../state/state-types';
import { patchPrototype } from './patch-prototype';

type Members = ReadonlyMap<symbol, unknown>;
type Accepts = (value: object) => boolean;

/** Puts one more lookup at the front of the chain for `key`, so that a later predicate wins over an earlier one. */
function provideMember(accepts: Accepts, key: symbol, member: unknown): () => void {
  sharedState.predicateMembers ??= {};
  const lookups = sharedState.predicateMembers;
  const earlier = lookups[key];
  const lookup: MemberLookup = (value) => (accepts(value) ? member : earlier?.(value));
  lookups[key] = lookup;
  // A lookup in the middle of the chain cannot be taken out. It stays, and its predicate no longer accepts anything.
  return () => {
    if (lookups[key] === lookup) lookups[key] = earlier;
  };
}

function register(predicate: Accepts, members: Members): () => void {
  const { predicates } = sharedState;
  let isActive = true;
  const accepts: Accepts = (value) => isActive && predicate(value);
  const undoers = [...members].map(([key, member]) => provideMember(accepts, key, member));
  // `adaptTerminals` gives its objects a domain, and no operator methods.
  if (!members.has(domainKey)) predicates.push(accepts);
  return () => {
    isActive = false;
    undoers.forEach((undo) => undo());
    if (predicates.includes(accepts)) predicates.splice(predicates.indexOf(accepts), 1);
  };
}

/**
 * Provides the members for the instances of every class that has the brand. When an operator first meets an instance,
 * its class is patched, and from then on it is as fast as any other class.
 */
export function registerBrand(key: PropertyKey, value: unknown, members: Members): () => void {
  const undoersByPrototype = new Map<object, () => void>();
  const acceptAndPatch: Accepts = (instance) => {
    if (!hasKey(instance, key) || Reflect.get(instance, key) !== value) return false;
    const prototype = Reflect.getPrototypeOf(instance);
    // A plain copy of an instance, such as `{ ...vector }`, may have the brand too, but has none of the library's
    // methods.
    if (!prototype || !Reflect.getPrototypeOf(prototype)) return false;
    if (undoersByPrototype.has(prototype)) return true;
    // Whatever a subclass defines for itself is left in place.
    const missing = new Map([...members].filter(([memberKey]) => !(memberKey in prototype)));
    undoersByPrototype.set(prototype, patchPrototype(prototype, missing));
    return true;
  };
  const unregister = register(acceptAndPatch, members);
  return () => {
    unregister();
    undoersByPrototype.forEach((undo) => undo());
  };
}

/** Provides the members for whatever the predicate accepts. Its answer is not cached, as an object can change. */
export function registerPredicate(
  predicate: (value: object) => unknown,
  having: PropertyKey | undefined,
  members: Members,
): () => void {
  let isRunning = false;
  const accepts: Accepts = (value) => {
    // A predicate that is itself in a scope would otherwise be called for its own operands, without end.
    if (isRunning) return false;
    if (having !== undefined && !hasKey(value, having)) return false;
    isRunning = true;
    try {
      return !!predicate(value);
    } catch {
      // It is called for objects from every scope in the program. One that it cannot read must behave as before.
      return false;
    } finally {
      isRunning = false;
    }
  };
  return register(accepts, members);
}
