// Remembers the objects that staging has made out of ordinary values.
//
// After `const size = x > 1 ? 'large' : 'small'`, the variable holds a tree, but the program was written for a string.
// A use such as `${size}` would silently give nonsense, so ../lowered/staged-built-ins.ts looks here and refuses it.
import { staged, type ConditionalCall } from './active-conditions';

/** Objects that stand for a primitive: a choice between primitives, or a variable of a language with statements. */
export const primitiveStandIns = new WeakSet<object>();
/** Choices that may give null, so that `??` has to be staged for them. */
export const nullableChoices = new WeakSet<object>();
/** Arrays and objects that were merged from several. They have no identity, and cannot be written to. */
export const mergedCopies = new WeakSet<object>();

/** `set.has(value)` for any value. A `WeakSet` gives false for a primitive. */
export const isIn = (set: WeakSet<object>, value: unknown): boolean => set.has(value as object);

/** For an object that has been merged with others, the call that did so, and when. */
const merges = new WeakMap<object, { readonly call: ConditionalCall; readonly time: number }>();

/** For each merged copy that `noteMerges` has not seen yet, the objects that it stands for. */
export const originalsOfCopies = new WeakMap<object, readonly object[]>();

/** Takes the values that `call` has just merged. A copy among them would not see a later write to one of its originals. */
export function noteMerges(call: ConditionalCall, values: readonly unknown[]): void {
  const copies = [...values] as object[];
  // The loop also visits what is added to the array while it runs.
  for (const copy of copies) {
    const originals = originalsOfCopies.get(copy);
    if (!originals) continue;
    originalsOfCopies.delete(copy);
    for (const part of [...originals, ...Object.values(copy)]) copies.push(part);
    for (const original of originals) {
      const earlier = merges.get(original);
      // A call that is still running began before this one, and so will outlast it.
      if (!earlier || earlier.call.result) merges.set(original, { call, time: staged.time });
    }
  }
}

/**
 * Whether a merged copy of the object may still be read, as far as a function that began at `entryTime` is concerned.
 * That is so while the call that merged it runs, and afterwards if the function may have been given the copy as a result.
 */
export function hasLiveCopy(object: unknown, entryTime: number): boolean {
  const merge = merges.get(object as object);
  if (!merge) return false;
  const { result } = merge.call;
  return result === undefined || (result === 'object' && merge.time > entryTime);
}
