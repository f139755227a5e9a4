/** Returned from an operator method or a context's handler to decline, so that the next candidate is tried. */
export const defer: unique symbol = Symbol.for('proto-ops.defer');
export type Defer = typeof defer;

/** Present on every tree. */
export const treeKey: unique symbol = Symbol.for('proto-ops.tree');
/** Present on whatever makes operators build nodes: trees, and classes given to `adaptTerminals`. */
export const domainKey: unique symbol = Symbol.for('proto-ops.domain');
/** Present on trees, and on what `defineOperators` has given `&&`, `||` or `?:`, so that one look tells. */
export const conditionKey: unique symbol = Symbol.for('proto-ops.condition');

/** Holds what to tell someone who tests such an object with `if`. */
export const adviceKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.advice');
/** Hold the options `truthOf` and `beforeBranch` of `defineOperators`. */
export const truthKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.truth');
export const branchKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.branch');
export const andAssignKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.logicalAndAssign');
export const orAssignKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.logicalOrAssign');
/** Present on the trees and the adapted objects of a domain with `finish`. */
export const finishKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.finish');
/** On a `fusible` function, it holds the form that leaves its result unfinished. */
export const fusibleKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.fusible');
/** Holds what `defineStaging` was given. */
export const stagingKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.staging');
export const everyKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.everyKey');
export const subscriptKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.subscript');
export const setSubscriptKey: unique symbol = Symbol.for('proto-ops.setSubscript');

export type Method = (this: unknown, ...operands: unknown[]) => unknown;
export type Overloading = Record<symbol, Method | undefined>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

/** Asks with `in`, which a Proxy without a `has` trap cannot see. A revoked Proxy has nothing. */
export function hasKey(value: unknown, key: PropertyKey): value is Overloading {
  try {
    return isObject(value) && key in value;
  } catch {
    return false;
  }
}

/** Older releases of Hermes have no `Object.hasOwn`. */
export const hasOwn = (value: object, key: PropertyKey): boolean => Object.prototype.hasOwnProperty.call(value, key);
