// three.js has no hooks for changing how one node is built. So the adapter gives that node, or the builder, a method of
// its own that shadows the one from its class. No prototype is changed, and other nodes are not affected.

type AnyMethod = (...args: never[]) => unknown;

/** Runs in place of a method. It gets the original method, already bound, and then the arguments of the call. */
type Wrapper<Method extends AnyMethod> = (original: Method, ...args: Parameters<Method>) => ReturnType<Method>;

/**
 * Wraps a method on one object.
 * @example wrapMethod(node, 'build', (build, builder, output) => `(${build(builder, output)})`);
 */
export function wrapMethod<Name extends string, Target extends Record<Name, AnyMethod>>(
  target: Target,
  name: Name,
  wrapper: Wrapper<Target[Name]>,
): void {
  const method = target[name];
  const original = (...args: unknown[]): unknown => Reflect.apply(method, target, args);
  Object.assign(target, { [name]: (...args: unknown[]) => Reflect.apply(wrapper, undefined, [original, ...args]) });
}

/** Wraps an inherited method only while `run` is running, and returns the result of `run`. */
export function withWrappedMethod<Name extends string, Target extends Record<Name, AnyMethod>, Result>(
  target: Target,
  name: Name,
  wrapper: Wrapper<Target[Name]>,
  run: () => Result,
): Result {
  wrapMethod(target, name, wrapper);
  try {
    return run();
  } finally {
    Reflect.deleteProperty(target, name);
  }
}
