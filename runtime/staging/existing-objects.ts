// The objects that a staged call is known to have had before its conditions opened. A function that it calls under those
// conditions must not write to them. macro/staging/passed-objects.ts explains how lowered code reports them.
//
// We list the old objects and not the new ones, because any code can make an object without our seeing it. So a write is
// never refused wrongly, but one to an object that only a closure or a private field leads to may be missed.
import { isStaged } from '../dispatch/conditions';
import { isObject } from '../protocol';

/** A variable may lead to most of the program's memory, so the search from each one stops after this many properties. */
const maxProperties = 10_000;

/** What the object holds, as far as that can be found without running a getter. */
function partsOf(object: object): unknown[] {
  if (typeof object === 'function' || isStaged(object) || ArrayBuffer.isView(object)) return [];
  if (object instanceof Map || object instanceof Set) return [...object.values()];
  const keys = Array.isArray(object) ? Array(Math.min(object.length, maxProperties)).keys() : Reflect.ownKeys(object);
  return Array.from<PropertyKey, unknown>(keys, (key) => Reflect.getOwnPropertyDescriptor(object, key)?.value);
}

export class ExistingObjects {
  /** For each object, a time at which it existed. */
  readonly #times = new Map<unknown, number>();
  /** The objects whose parts have not been looked at. Most staged branches write nothing, so that waits for a write. */
  readonly #unsearched: object[] = [];

  /** A reader that throws is for a variable that is not initialised yet. */
  add(time: number, values: readonly unknown[], readers: readonly (() => unknown)[] = []): void {
    for (const value of values) if (this.#addOne(value, time)) this.#unsearched.push(value);
    for (const read of readers) {
      try {
        this.add(time, [read()]);
      } catch {
        continue;
      }
    }
  }

  /** A time at which the object is known to have existed, if there is one. */
  timeOf(object: unknown): number | undefined {
    for (const root of this.#unsearched.splice(0)) this.#search(root);
    return this.#times.get(object);
  }

  #addOne(value: unknown, time: number): value is object {
    if (!isObject(value) || (this.#times.get(value) ?? Infinity) <= time) return false;
    this.#times.set(value, time);
    return true;
  }

  #search(root: object): void {
    const time = this.#times.get(root)!;
    const objects = [root];
    let properties = 0;
    // The loop also visits what is added to the array while it runs.
    for (const object of objects) {
      for (const part of partsOf(object)) {
        if (++properties > maxProperties) return;
        if (this.#addOne(part, time)) objects.push(part);
      }
    }
  }
}
