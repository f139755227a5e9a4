import { badArgument } from '../errors';
import { isObject, type Method } from '../protocol';
import { sharedState } from '../state/shared-state';
import { callForEachElement } from './each-element';
import { findParts } from './parts';
import { refusals } from './refusals';
import { liftingOf } from './targets';
import { callOnTracers } from './trace';
import { Tracer } from './tracer';
import type { Lifted } from './types';

const isOverloaded = (part: object): boolean => Tracer.is(part) || !!liftingOf(part);

function callLifted(fn: Method, receiver: unknown, args: unknown[]): unknown {
  const values = findParts(args, isOverloaded);
  const { trace } = sharedState;
  // Inside another lifted function, the arguments stand for plain values already.
  if (trace && values.every(Tracer.is)) {
    trace.firstEntry ??= args;
    return Reflect.apply(trace.callee(fn, fn.name || 'the function'), receiver, args);
  }
  const [first] = values;
  if (!first) return Reflect.apply(fn, receiver, args);
  if (values.some(Tracer.is))
    throw trace ? refusals.outsideValue(values.find((one) => !Tracer.is(one))) : refusals.escaped();

  const lifting = liftingOf(first)!;
  const stranger = values.find((value) => value !== first && liftingOf(value) !== lifting);
  if (stranger) throw refusals.mixedArguments(first, stranger);
  const call = { fn, receiver, args };
  if (lifting.elements) return callForEachElement(call, lifting, values, lifting.elements(values));
  return callOnTracers(call, lifting, values);
}

/**
 * Makes a function that was written for plain values work on arrays, trees, decimals, columns, tensors and shader
 * nodes. For each element, the result is what `fn` gives, or else the call throws `not-stageable`. `fn`, and what it
 * calls, have to be marked with `'use proto staged'`.
 * @example lift(fee)(np.array([1, 2, 20])); // array([fee(1), fee(2), fee(20)])
 */
export function lift<Parameters extends readonly unknown[], Result>(
  fn: (...args: Parameters) => Result,
): Lifted<Parameters, Result>;
export function lift(fn: Method): Method {
  if (typeof fn !== 'function') throw badArgument('lift()', 'a function', fn);
  return function lifted(...args) {
    return args.some(isObject) || sharedState.trace ? callLifted(fn, this, args) : Reflect.apply(fn, this, args);
  };
}
