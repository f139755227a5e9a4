import { hasKey } from '../protocol';
import { sharedState } from '../shared-state';
import { patchPrototype } from './patch-class';

/** A property by which a library marks its instances, such as three.js's `isVector3: true`. */
export interface Brand {
  readonly key: PropertyKey;
  readonly value: unknown;
}

/** Patches each class with the brand when an operator first meets an instance. Returns a function that undoes it all. */
export function patchBrand({ key, value }: Brand, members: ReadonlyMap<symbol, unknown>): () => void {
  const undoers = new Map<object, () => void>();
  const adopt = (instance: object): void => {
    if (!hasKey(instance, key) || Reflect.get(instance, key) !== value) return;
    const prototype = Reflect.getPrototypeOf(instance);
    // A plain copy of an instance may have the brand too, but must not bring operators to every object.
    if (!prototype || !Reflect.getPrototypeOf(prototype) || undoers.has(prototype)) return;
    // What a subclass defines for itself stays.
    undoers.set(
      prototype,
      patchPrototype(prototype, new Map([...members].filter(([member]) => !(member in prototype)))),
    );
  };
  sharedState.adopters.push(adopt);
  return () => {
    if (sharedState.adopters.includes(adopt)) sharedState.adopters.splice(sharedState.adopters.indexOf(adopt), 1);
    undoers.forEach((undo) => undo());
  };
}
