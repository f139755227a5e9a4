// Remembers the objects that staging has made out of ordinary values.
//
// After `const size = x > 1 ? 'large' : 'small'`, the variable holds a tree, but the program was written for a string.
// A use such as `${size}` would silently give nonsense, so ../lowered/staged-built-ins.ts looks here and refuses it.

/** Objects that stand for a primitive: a choice between primitives, or a variable of a language with statements. */
export const primitiveStandIns = new WeakSet<object>();
/** Choices that may give null, so that `??` has to be staged for them. */
export const nullableChoices = new WeakSet<object>();
/** Arrays and objects that were merged from several. They have no identity, and cannot be written to. */
export const mergedCopies = new WeakSet<object>();

/** `set.has(value)` for any value. A `WeakSet` gives false for a primitive. */
export const isIn = (set: WeakSet<object>, value: unknown): boolean => set.has(value as object);
