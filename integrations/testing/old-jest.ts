// Before it prints a diff, Jest 29 copies both values, and reads every getter that it finds on their prototypes. An
// array has getters that throw on purpose, such as `0`, and others that make a new array each time, such as `T`. So the
// test fails with an unrelated error, or overflows the stack.
//
// Here the getters move to a Proxy further up the chain of prototypes. They work as before, but the Proxy lists no keys.
import { hasContents } from '../../domains/engine/contents';
import { isExpr } from '../../runtime/index';
import type { EqualityTester } from './equality';

const handled = new WeakSet<object>();

function hideGetters(prototype: object | null): void {
  const parent = prototype && Reflect.getPrototypeOf(prototype);
  if (!parent || handled.has(prototype)) return;
  handled.add(prototype);
  hideGetters(parent);

  const getters: object = Object.create(parent);
  for (const key of Reflect.ownKeys(prototype)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(prototype, key);
    // The runtime looks for the accessor `value` on the prototypes themselves, and it is safe to read.
    if (!descriptor?.get || !descriptor.configurable || key === 'value') continue;
    Object.defineProperty(getters, key, descriptor);
    Reflect.deleteProperty(prototype, key);
  }
  Object.setPrototypeOf(prototype, new Proxy(getters, { ownKeys: () => [] }));
}

/** This decides nothing. It is a tester only so that it gets to see our values before Jest copies them. */
export const hideGettersFromOldJest: EqualityTester = (a, b) => {
  for (const value of [a, b]) {
    if (isExpr(value) || hasContents(value)) hideGetters(Object.getPrototypeOf(value));
  }
  return undefined;
};
