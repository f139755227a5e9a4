// Detects, while a tree is being evaluated, whether anything may have had a side effect. Evaluating a subtree of plain
// numbers twice is the same as evaluating it once, so its value can be reused. That is not so for a subtree that calls
// a user's function. We cannot know which is which in advance, so each possible effect increases a counter, and
// run-steps.ts compares the counter before and after a subtree.
import { isObject } from '../protocol';

/** Every member of `Math` but `random`. A program cannot observe how often these functions are called. */
const pureMathMembers: readonly unknown[] = /* @__PURE__ */ Reflect.ownKeys(Math).map((name) =>
  name === 'random' ? undefined : Reflect.get(Math, name),
);

export const isPureMathFunction = (value: unknown): boolean =>
  typeof value === 'function' && pureMathMembers.includes(value);

let effects = 0;

export const effectCount = (): number => effects;

export function noteEffect(): void {
  effects++;
}

/**
 * Returns the value, and counts it as an effect if it is an object or a function. Applying an operator to one of those
 * can run a user's code, such as an overload or a `valueOf`, and applying it to primitives cannot.
 */
export function noteValue(value: unknown): unknown {
  if (isObject(value) && !isPureMathFunction(value)) effects++;
  return value;
}
