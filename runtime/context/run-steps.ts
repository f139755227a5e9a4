// The loop behind `evaluate`, and behind compiled code that comes in pieces.
import { isObject } from '../protocol';
import { sharedState } from '../state/shared-state';
import { isExpr } from '../tree/expr';
import { WriteLog } from '../tree/write-log';
import { KeptValues } from './kept-values';

/** A computation that yields each task whose value it needs, so that its driver needs no recursion. */
export type Steps<Task> = Generator<Task, unknown, unknown>;

/** Nobody can tell how often these are called. */
export const mathFunctions: readonly unknown[] = /* @__PURE__ */ Reflect.ownKeys(Math).map(
  (name) => name !== 'random' && Math[name as 'E'],
);

/** Counts what a program may have noticed. Whatever leaves it as it was is safe to skip the next time. */
let effects = 0;
export const noteEffect = (): number => effects++;

/** Passes a value on. An operator can run a user's code only by way of an object. */
export function noteValue(value: unknown): unknown {
  if (isObject(value) && !mathFunctions.includes(value)) effects++;
  return value;
}

/** Keeping a value costs more than computing so few tasks again. */
const minKeptWork = 9;

/**
 * Runs a task and those that it asks for. One that had no effect is not run again until a terminal that it read is
 * written. Given `pure`, every task runs once at most, and its value is kept there.
 */
export function runSteps<Task>(root: Task, stepsOf: (task: Task) => Steps<Task>, pure?: Map<Task, unknown>): unknown {
  const log = !pure && isExpr(root) ? new WriteLog() : undefined;
  const kept = new KeptValues<Task>(log);
  const known = pure ?? kept;
  const suspended: [Steps<Task>, Task, effectsBefore: number, workBefore: number, usedBefore: number][] = [];
  // The tasks so far, less those that a kept value stands for.
  let work = 0;
  let top: (typeof suspended)[number] | undefined = [stepsOf(root), root, effects, work++, 0];
  let { writes } = sharedState;
  let value: unknown;
  try {
    while (top) {
      const step: IteratorResult<Task, unknown> = top[0].next(value);
      if (writes !== sharedState.writes) kept.dropStale();
      writes = sharedState.writes;
      if (step.done) {
        value = noteValue(step.value);
        if (pure) pure.set(top[1], value);
        else if (top[2] === effects && work - top[3] > minKeptWork) {
          kept.keep(top[1], value, top[4]);
          work = top[3];
        } else if (work - top[3] === 1) kept.noteUse(top[1]);
        top = suspended.pop();
      } else if (known.has(step.value)) {
        value = known.get(step.value);
        kept.noteUse(step.value);
      } else {
        suspended.push(top);
        top = [stepsOf(step.value), step.value, effects, work++, kept.used.length];
      }
    }
    return value;
  } finally {
    log?.close();
  }
}
