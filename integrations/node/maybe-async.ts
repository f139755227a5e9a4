// Node has two APIs for module hooks. With `module.register`, the next hook in the chain returns a promise. With
// `module.registerHooks`, it returns a plain value, and our hook must do the same. One implementation serves both.

export type MaybePromise<Value> = Value | Promise<Value>;

function rethrow(error: unknown): never {
  throw error;
}

/** Works like `step().then(onValue, onError)`, but stays synchronous if `step` is. */
export function andThen<Value, Result>(
  step: () => MaybePromise<Value>,
  onValue: (value: Value) => MaybePromise<Result>,
  onError: (error: unknown) => MaybePromise<Result> = rethrow,
): MaybePromise<Result> {
  let value: MaybePromise<Value>;
  try {
    value = step();
  } catch (error) {
    return onError(error);
  }
  return value instanceof Promise ? value.then(onValue, onError) : onValue(value);
}
