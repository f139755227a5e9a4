/** One value for all the copies of a module in a program, so that trees from ES module and CommonJS code mix. */
export function sharedBetweenCopies<Value>(name: string, value: Value): Value {
  const key = Symbol.for(`proto-ops.${name}`);
  // This fails, and does no harm, where another copy came first or the global object is frozen.
  Reflect.defineProperty(globalThis, key, { value });
  return (Reflect.get(globalThis, key) as Value | undefined) ?? value;
}
