// Adds members to the prototype of a class that is not ours, in a way that can be undone. Several patches may set the
// same key, and may be undone in any order, so each key has a stack of layers, of which the top one is visible.

/** The bottom layer is the property as it was before any patch, or `undefined` if there was none. */
type Layers = (PropertyDescriptor | undefined)[];

const layersByPrototype = /* @__PURE__ */ new WeakMap<object, Map<symbol, Layers>>();

function layersOf(prototype: object, key: symbol): Layers {
  const layersByKey = layersByPrototype.get(prototype) ?? new Map<symbol, Layers>();
  layersByPrototype.set(prototype, layersByKey);
  const layers = layersByKey.get(key) ?? [Object.getOwnPropertyDescriptor(prototype, key)];
  layersByKey.set(key, layers);
  return layers;
}

function patchMember(prototype: object, key: symbol, value: unknown): () => void {
  const layers = layersOf(prototype, key);
  const showTopLayer = (): void => {
    const top = layers[layers.length - 1];
    if (top) Reflect.defineProperty(prototype, key, top);
    else Reflect.deleteProperty(prototype, key);
  };
  const layer = { value, writable: true, configurable: true };
  layers.push(layer);
  showTopLayer();
  return () => {
    layers.splice(layers.indexOf(layer), 1);
    showTopLayer();
  };
}

/** Adds the members, as properties that are not enumerable. Returns a function that takes them off again. */
export function patchPrototype(prototype: object, members: ReadonlyMap<symbol, unknown>): () => void {
  const undoers = [...members].map(([key, value]) => patchMember(prototype, key, value));
  // Emptying the array makes a second call do nothing.
  return () => undoers.splice(0).forEach((undo) => undo());
}
