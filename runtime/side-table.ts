/** A constructor that returns an object makes it the `this` of a subclass, which then adds its private fields to it. */
class Host {
  constructor(target: object) {
    return target;
  }
}

export interface SideTable<Value> {
  get(target: object): Value | undefined;
  set(target: object, value: Value): unknown;
}

/**
 * Works like a WeakMap, but stores each value in a private field of its key, where no other code can see it. V8's own
 * WeakMap becomes extremely slow beyond two million keys, and a large tree has that many nodes.
 */
export function sideTable<Value>(): SideTable<Value> {
  const frozenKeys = new WeakMap<object, Value>();
  return class Stamped extends Host {
    #value: Value | undefined;

    static get(target: object): Value | undefined {
      return #value in target ? target.#value : frozenKeys.get(target);
    }

    static set(target: object, value: Value): void {
      if (#value in target) target.#value = value;
      else if (Object.isExtensible(target)) new Stamped(target).#value = value;
      else frozenKeys.set(target, value);
    }
  };
}
