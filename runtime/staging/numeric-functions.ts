// JavaScript's functions on numbers, which staged code gives a meaning for staged values too. They are recognised by
// identity, so that `const { sqrt } = Math` works as `Math.sqrt` does.
import type { Method } from '../protocol';

/** The paths of those that are not members of `Math`. */
export const otherNumericPaths: readonly string[] = [
  'isNaN',
  'isFinite',
  'Boolean',
  'Number',
  'Object.is',
  'Number.isNaN',
  'Number.isFinite',
  'Number.isInteger',
];

/** The global function that has a path such as 'Math.max'. */
export function numericFunctionAt(path: string): Method | undefined {
  const found: unknown = path.split('.').reduce((owner, name) => owner && Reflect.get(owner, name), globalThis);
  return typeof found === 'function' ? (found as Method) : undefined;
}

function listPaths(): Map<unknown, string> {
  const mathPaths = Object.getOwnPropertyNames(Math).flatMap((name) => (name === 'random' ? [] : `Math.${name}`));
  const paths = new Map([...mathPaths, ...otherNumericPaths].map((path) => [numericFunctionAt(path), path]));
  paths.delete(undefined);
  return paths;
}

let pathsByFunction: Map<unknown, string> | undefined;

/** The reverse of `numericFunctionAt`. The result is `undefined` for any other value. */
export function numericPathOf(value: unknown): string | undefined {
  pathsByFunction ??= listPaths();
  return pathsByFunction.get(value);
}
