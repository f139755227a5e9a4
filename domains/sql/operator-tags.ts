// The operators that Kysely's and Drizzle's own objects are given, in groups that are defined alike.

export const arithmeticTags = ['plus', 'minus', 'multiplies', 'divides', 'modulus', 'power', 'negate'];
export const orderTags = ['less', 'greater', 'lessEqual', 'greaterEqual'];
export const equalityTags = ['equalTo', 'notEqualTo', 'strictEqualTo', 'strictNotEqualTo'];

/** Definitions for `defineOperators`, in which each of the tags calls `build`. */
export function definitionsFor(
  tags: readonly string[],
  build: (tag: string, operands: unknown[]) => unknown,
): Record<string, (...operands: unknown[]) => unknown> {
  return Object.fromEntries(tags.map((tag) => [tag, (...operands: unknown[]) => build(tag, operands)]));
}
