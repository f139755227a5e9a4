// The keys by which the runtime recognises objects. They are registered symbols, so that every copy of the runtime in a
// program, of any version, uses the same ones. The keys of operator methods are in operators.ts.

/** Returned from an operator method or a context's handler to decline, so that the next candidate is tried. */
export const defer: unique symbol = Symbol.for('proto-ops.defer');
export type Defer = typeof defer;

/** Every tree has this key. */
export const treeKey: unique symbol = Symbol.for('proto-ops.tree');

/** On an object that was given to `adaptTerminals`, this holds its domain. Trees have the key too, with no value. */
export const domainKey: unique symbol = Symbol.for('proto-ops.domain');

/**
 * Every tree has this key, and so does an object to which `defineOperators` has given `&&`, `||` or `?:`. In most
 * programs, one `in` check for it is therefore enough to rule out that an object overloads conditions.
 */
export const conditionKey: unique symbol = Symbol.for('proto-ops.condition');

/** The keys of the methods `[op.logicalAndAssign]` and `[op.logicalOrAssign]`, which overload `&&=` and `||=`. */
export const andAssignKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.logicalAndAssign');
export const orAssignKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.logicalOrAssign');

/**
 * The trees and the adapted objects of a domain with `finish` have this key. finishing/node-state.ts has its values.
 */
export const finishKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.finish');

/** A function from `fusible()` keeps the user's original function under this key. */
export const fusibleKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.fusible');

/** The keys `op.everyKey`, `op.subscript` and `op.setSubscript`. Reading them from here turns on no feature flag. */
export const everyKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.everyKey');
export const subscriptKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.subscript');
export const setSubscriptKey: unique symbol = Symbol.for('proto-ops.setSubscript');

export type Method = (this: unknown, ...operands: unknown[]) => unknown;

/** An object on which operator methods can be looked up. */
export type Overloading = Record<symbol, Method | undefined>;

/** An object, as a native subscript sees it. */
export type Indexed = Record<PropertyKey, unknown>;

/** Whether the value is an object or a function, and so not a primitive. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/**
 * Whether the value has the key, as its own or by inheritance. This uses `in` rather than a read, because users' values
 * pass through here, and a Proxy without a `has` trap does not notice `in`. A revoked Proxy counts as having no keys.
 */
export function hasKey(value: unknown, key: PropertyKey): value is Overloading {
  try {
    return isObject(value) && key in value;
  } catch {
    return false;
  }
}

/** Stands in for `Object.hasOwn`, which older releases of Hermes lack. */
export const hasOwn = (value: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(value, key);
