// A pure staged function starts with an unstaged fast path: a copy of its body as the user wrote it. That copy checks
// each value that comes in. At the first one that it cannot deal with it throws `givenUp`, and the staged body runs
// instead. macro/staging/unstaged-fast-path.ts shows the lowered form.
import { overloadsAnyOperator } from '../dispatch/assignment';
import { isStaged, mayOverloadConditions } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { needsAdapter } from '../dispatch/missing-adapter';
import { hasTsoverMethod } from '../dispatch/tsover';
import { isObject, setSubscriptKey, subscriptKey } from '../protocol';
import { currentOutput, staged } from '../staging/active-conditions';
import { loaded, recording } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';

const givenUp = Symbol.for('proto-ops.givenUp');

/** Whether any operator or condition might treat the value differently from JavaScript's own. */
export function isOverloaded(value: unknown): boolean {
  return isObject(value) && !!loaded.on && needsStaging(value);
}

function needsStaging(value: object): boolean {
  return (
    overloadsAnyOperator(value) ||
    isStaged(value) ||
    mayOverloadConditions(value) ||
    hasTsoverMethod(value) ||
    needsAdapter(value)
  );
}

/** Passes on an ordinary value, and gives up the fast path for any other. */
export function ordinary(value: unknown): unknown {
  if (typeof value !== 'number' && isOverloaded(value)) throw givenUp;
  return value;
}

/** Passes on a primitive, and gives up the fast path for any object, as converting that might call its `valueOf`. */
export function primitive(value: unknown): unknown {
  if (typeof value !== 'number') expectPrimitive(value);
  return value;
}

function expectPrimitive(value: unknown): void {
  if (isObject(value) && loaded.on) throw givenUp;
}

/** What a variable holds until the fast path has saved a value in it. It is never called. */
export function unread(): void {}

/** Whether a staged condition is open, a trace is running or a language is recording statements. */
export function areCallsWatched(): boolean {
  return staged.calls.length > 0 || !!sharedState.trace || (!!recording.on && !!currentOutput());
}

/** Gives up the fast path if the object overloads subscripts. */
export function expectUnindexed(object: unknown): void {
  if (memberOf(object, subscriptKey) || memberOf(object, setSubscriptKey)) throw givenUp;
}

/** The body of the `catch` around the fast path. Any error but `givenUp` is the function's own, and is thrown again. */
export function expectGivenUp(error: unknown): void {
  if (!loaded.on || error !== givenUp) throw error;
}
