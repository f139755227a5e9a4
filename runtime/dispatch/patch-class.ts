import { badArgument } from '../errors';

export type Class<Instance = unknown> = abstract new (...args: never[]) => Instance;

/** A member as it first was, then each patch that still stands. Patches may be undone in any order. */
type Layers = (PropertyDescriptor | undefined)[];
const layersOf = /* @__PURE__ */ new WeakMap<object, Map<symbol, Layers>>();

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

  return patchPrototype(prototype, members);
}

export function patchPrototype(prototype: object, members: ReadonlyMap<symbol, unknown>): () => void {
  const layersByKey = layersOf.get(prototype) ?? new Map<symbol, Layers>();
  layersOf.set(prototype, layersByKey);
  const undoers = [...members].map(([key, value]) => {
    const layers = layersByKey.get(key) ?? [Object.getOwnPropertyDescriptor(prototype, key)];
    layersByKey.set(key, layers);
    const showTop = (): boolean => {
      const top = layers[layers.length - 1];
      return top ? Reflect.defineProperty(prototype, key, top) : Reflect.deleteProperty(prototype, key);
    };
    const layer = { value, writable: true, configurable: true };
    layers.push(layer);
    showTop();
    return (): void => {
      layers.splice(layers.indexOf(layer), 1);
      showTop();
    };
  });
  return () => undoers.splice(0).forEach((undo) => undo());
}
