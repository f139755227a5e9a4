import { badArgument } from '../errors';

export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

const primitiveClasses: readonly unknown[] = [Number, String, Boolean, BigInt, Symbol];

/** Adds hidden members to a class that is not ours, all or none. Returns a function that takes them off again. */
export function patchClass(where: string, target: Class, members: ReadonlyMap<symbol, unknown>): () => void {
  const prototype: unknown = typeof target === 'function' ? target.prototype : undefined;
  if (typeof prototype !== 'object' || prototype === null) throw badArgument(where, 'a class', target);
  if (primitiveClasses.includes(target)) {
    throw badArgument(where, 'a class of objects (operators on primitives stay native)', target.name);
  }
  if (!Object.isExtensible(prototype)) {
    throw badArgument(where, 'a class whose prototype is not frozen (pass a subclass)', target.name);
  }

  const undoers = [...members].map(([key, value]) => {
    const previous = Object.getOwnPropertyDescriptor(prototype, key);
    Object.defineProperty(prototype, key, { value, writable: true, configurable: true });
    return (): void => {
      // A later patch of the same member stays.
      if (Reflect.get(prototype, key) !== value) return;
      if (previous) Object.defineProperty(prototype, key, previous);
      else Reflect.deleteProperty(prototype, key);
    };
  });
  return () => undoers.splice(0).forEach((undo) => undo());
}
