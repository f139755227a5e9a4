// Values that staging has made of plain ones. The program may still take them for plain, so their uses are checked.

/** A choice between primitives, or a variable of a language. */
export const standIns = new WeakSet<object>();
/** A choice of which one side may be null. */
export const nullables = new WeakSet<object>();
/** A list or an object that stands for several. */
export const copies = new WeakSet<object>();

export const isIn = (set: WeakSet<object>, value: unknown): boolean => set.has(value as object);
