/** Hands its argument to a subclass as `this`, which then gives that object its private fields. */
class Host {
  constructor(target: object) {
    return target;
  }
}

export interface SideTable<Value> {
  get(target: object): Value | undefined;
  set(target: object, value: Value): unknown;
}

/** A WeakMap that keeps each value on its key, where nobody sees it. V8's own all but stops past two million keys. */
export function sideTable<Value>(): SideTable<Value> {
  const ofFrozen = new WeakMap<object, Value>();
  return class Stamped extends Host {
    #value: Value | undefined;

    static get(target: object): Value | undefined {
      return #value in target ? target.#value : ofFrozen.get(target);
    }

    static set(target: object, value: Value): void {
      if (#value in target) target.#value = value;
      else if (Object.isExtensible(target)) new Stamped(target).#value = value;
      else ofFrozen.set(target, value);
    }
  };
}
