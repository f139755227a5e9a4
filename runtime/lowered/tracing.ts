// What staged code calls so that `lift` can follow it. macro/staging/tracing.ts shows the lowered forms. The work is
// done by the trace in the shared state (see ../lift/trace.ts), so a program that never lifts has none of its code.
import type { Method } from '../protocol';
import { numericPathOf } from '../staging/numeric-functions';
import { conditions, loaded, tracing } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import type { TraceHooks } from '../state/state-types';
import { $callee } from './access';
import { math } from './staged-built-ins';
import { checkWrite, type Origin } from './staged-writes';

const currentTrace = (): TraceHooks | undefined => tracing.on && sharedState.trace;

/** Comes before each statement, to give refusals their line. */
export function at(where: string): void {
  const { trace } = sharedState;
  if (trace) trace.where = where;
}

/** Comes at the start of each function, to show the trace that it is staged. `parameters` has their values. */
export function entered(where: string, parameters: readonly unknown[], hasDestructuringDefault = false): void {
  const { trace } = sharedState;
  if (!trace) return;
  if (where) trace.where = where;
  trace.firstEntry ??= parameters;
  // The default of a parameter would not have been used for such a value.
  for (const value of parameters) trace.expectDefinite(value);
  trace.hasDestructuringDefault ||= hasDestructuringDefault;
}

/** Passes on a value that is about to be compared with `undefined`, which is always done natively. */
export function definite(value: unknown): unknown {
  if (tracing.on && typeof value === 'object') sharedState.trace?.expectDefinite(value);
  return value;
}

/** `typeof value`. */
export function typeOf(value: unknown): string {
  if (typeof value !== 'object' || !tracing.on) return typeof value;
  return sharedState.trace?.typeOf(value) ?? 'object';
}

/** Whether any value may overload an operator, so that `Math`'s functions have to look at their arguments. */
const isAnythingOverloaded = (): boolean => !!loaded.on && (!!conditions.on || sharedState.methodKeys.length > 1);

/**
 * Like `callee`, in staged code. `origin` is that of the receiver, as for `checkWrite`. It is passed only to a method
 * that has the name of one which changes an array, a Map or a Set.
 */
export function stagedCallee(target: unknown, text: string, where: string, ...origin: [] | [Origin]): Method {
  if (typeof target !== 'function') return $callee(target, text);
  const trace = tracing.on && currentTrace();
  if (trace) {
    const checkReceiver = (receiver: unknown): void =>
      checkWrite(where, `the receiver of ${text}()`, origin[0], receiver);
    return trace.callee($callee(target, text), text, origin.length > 0 ? checkReceiver : undefined);
  }
  const path = isAnythingOverloaded() ? numericPathOf(target) : undefined;
  return path ? (...args) => math(where, path, target as Method, ...args) : $callee(target, text);
}

/** The same for a function that the file declares, which cannot be one of `Math`'s, and for the callee of `new`. */
export function tracedCallee(target: unknown, text: string): unknown {
  const trace = tracing.on && currentTrace();
  return trace && typeof target === 'function' ? trace.callee(target as Method, text) : target;
}

/** Passes on the arguments of an optional call, whose callee cannot be wrapped without breaking the chain. */
export function unseenCall(text: string, ...args: unknown[]): unknown[] {
  if (tracing.on) currentTrace()?.checkUnseenCall(text, args);
  return args;
}
