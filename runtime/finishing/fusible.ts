import { badArgument } from '../errors';
import { fusibleKey, type Method } from '../protocol';
import { toFinishedValue } from './node-state';

/** Whether the value is a function from `fusible()`, and so may be given deferred trees. */
export const isFusible = (value: unknown): boolean => typeof value === 'function' && fusibleKey in value;

/**
 * Makes a function a part of the expression that calls it, for a domain with `finish`. Its arguments may be trees that
 * have not been finished, and it may return one from `domain.unfinished()`. It must not write to anything, unless it is
 * the method of an assignment.
 * @example const sqrt = fusible((x) => vectors.unfinished('sqrt', x));
 */
export function fusible<Args extends unknown[], Result, Self = void>(
  build: (this: Self, ...args: Args) => Result,
): (this: Self, ...args: Args) => Result {
  if (typeof build !== 'function') throw badArgument('fusible()', 'a function', build);
  // An ordinary call gets a finished value. Lowered code calls `build` itself where the result can stay deferred.
  const buildAndFinish: Method = function (...args) {
    return toFinishedValue(Reflect.apply(build, this, args));
  };
  Object.defineProperties(buildAndFinish, { [fusibleKey]: { value: build }, name: { value: build.name } });
  return buildAndFinish as typeof build;
}
