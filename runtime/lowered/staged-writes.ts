// The checks on writes that a staged function cannot merge, and on callbacks that a language runs late.
// macro/staging/writes.ts and macro/staging/callbacks.ts explain them, and show the lowered forms.
import { stagingOf } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { isObject, setSubscriptKey } from '../protocol';
import { currentOutput, isOlderThanACondition, isUnderConditionNewerThan, staged } from '../staging/active-conditions';
import { prepareWrite } from '../staging/branch-writes';
import { hasLiveCopy, isIn, mergedCopies } from '../staging/merged-values';
import { refusals } from '../staging/refusals';
import type { Stage } from '../staging/stage';
import { recording, staging } from '../state/feature-flags';
import { isLookUp, isTracer } from './staged-built-ins';

/** A time, together with the output to which a language was then adding statements. */
interface Moment {
  readonly time: number;
  readonly output: unknown;
}

/**
 * When the target of a write was made. If that is not known, it is the writer's own stage, and only that call's
 * conditions count against the write. It is `undefined` if the call has no stage yet.
 */
export type Origin = Moment | number | Stage | undefined;

/** The origin of a variable or an object that is being made. */
export function now(): Moment | number {
  const output = recording.on && currentOutput();
  if (output) return { time: staged.time, output };
  return staging.on ? staged.time : 0;
}

/** Whether only some of the values that saw the target being made have reached the write. */
function isConditionalSince(origin: Origin): boolean {
  if (origin === undefined) return false;
  if (typeof origin === 'number') return isUnderConditionNewerThan(origin);
  return 'output' in origin ? isUnderConditionNewerThan(origin.time) : origin.path.isConditional;
}

/**
 * `what` is the target's source text. `object` and `key` are passed where lowered code can read them without effects.
 * `entered` is what `now` gave as the writer's call began. Released code does not pass it.
 */
export function checkWrite(
  where: string,
  what: string,
  origin: Origin,
  object?: unknown,
  key?: string,
  entered?: Moment | number,
): void {
  if (isIn(mergedCopies, object)) throw refusals.mergedCopy(where);
  const entryTime = typeof entered === 'object' ? entered.time : (entered ?? Infinity);
  if (hasLiveCopy(object, entryTime)) throw refusals.mergedOriginal(where, what);
  // If the output has changed, the write is in a callback that the language runs later, such as that of a shader's
  // `If`.
  const isLate = typeof origin === 'object' && 'output' in origin && origin.output !== currentOutput();
  const isConditional = (): boolean => isConditionalSince(origin) || isOlderThanACondition(object);
  if (!isLate && !isConditional()) return;
  // A write to a language's own storage is a statement of that language, and is recorded under the condition.
  if (stagingOf(object)?.statements?.isPlace?.(object, key)) return;
  if (!isConditional()) throw refusals.lateWrite(where, what);
  prepareWrite(object, key, { isConditional, refusal: () => refusals.write(where, what) });
}

/** The same check, for an object that cannot be evaluated twice. It passes the object on. */
export function writable(
  object: unknown,
  where: string,
  what: string,
  origin: Origin,
  key?: string,
  entered?: Moment | number,
): unknown {
  if (staging.on) checkWrite(where, what, origin, object, key, entered);
  return object;
}

/** The check for a write to a part of `this`, as in `this.#counts.total++`. */
export function checkOwner(where: string, what: string, owner: unknown): void {
  if (isOlderThanACondition(owner)) throw refusals.write(where, what);
}

/** Whether some function on the stack is under a staged condition. */
export function isUnderCondition(): boolean {
  return staged.calls.length > 0;
}

/** Reports the objects in some top-level variables, which are older than every condition. */
export function noteTopLevel(readers: readonly (() => unknown)[]): void {
  staged.calls[0]?.existing?.add(0, [], readers);
}

/** Passes on a key, unless it is staged. `object` is given where it may overload the subscript, and so accept the key. */
export function checkedKey(key: unknown, where: string, object?: unknown): unknown {
  if (isObject(key) && !isTracer(key)) checkObjectKey(key, where, object);
  return key;
}

function checkObjectKey(key: object, where: string, object: unknown): void {
  if (isLookUp(object ?? {}, key) && !memberOf(object, setSubscriptKey)) throw refusals.stagedKey(where, key);
}

/**
 * Called as a callback is made, with the values of the outer variables that it uses, and their names with spaces
 * between. The callback passes their latest values to the result as it starts, which throws if it is running late and
 * one has changed.
 */
export function captured(values: unknown[], names: string, where: string): ((later: unknown[]) => void) | undefined {
  const output = currentOutput();
  if (!output) return undefined;
  return (later) => {
    const changed = names.split(' ').find((_, index) => !Object.is(values[index], later[index]));
    if (changed !== undefined && (currentOutput() ?? output) !== output) throw refusals.lateRead(where, changed);
  };
}
