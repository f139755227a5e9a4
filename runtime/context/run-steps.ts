// The loop that evaluates a tree of any depth. Each task is a generator that yields the tasks whose values it needs,
// and the loop keeps the suspended ones on a stack of its own. For `evaluate`, a task is a node. For compiled code that
// is cut into pieces, it is the index of a piece.
//
// The loop also caches values. After `x = x + x` has been repeated 50 times, a tree has 51 distinct nodes, and
// evaluating a shared subtree at each of its uses would take 2 ** 50 steps. A value is reused only if no program could
// notice that.
import { sharedState } from '../state/shared-state';
import { isExpr } from '../tree/expr';
import { WriteLog } from '../tree/write-log';
import { effectCount, noteValue } from './effects';
import { ValueCache } from './value-cache';

/** A task in progress. It yields each task whose value it needs, and is sent that value. */
export type Steps<Task> = Generator<Task, unknown, unknown>;

/** A task that has begun, with the values that the loop's counters had at that time. */
interface Frame<Task> {
  readonly steps: Steps<Task>;
  readonly task: Task;
  readonly effectsBefore: number;
  readonly workBefore: number;
  readonly usesBefore: number;
}

/** Caching a value costs more than running this many tasks again. */
const maxUncachedWork = 9;

/**
 * Runs a task and all those that it needs. A task that had no side effect is not run again until a terminal that it
 * read is written. If `pureValues` is given, the caller promises that no task has side effects. Every task then runs at
 * most once, and its value is stored there.
 */
export function runSteps<Task>(
  root: Task,
  stepsOf: (task: Task) => Steps<Task>,
  pureValues?: Map<Task, unknown>,
): unknown {
  const log = !pureValues && isExpr(root) ? new WriteLog() : undefined;
  const cache = new ValueCache<Task>(log);
  const knownValues = pureValues ?? cache;
  // The number of tasks that have begun, less those that a cached value now stands for. The difference across a task is
  // therefore what it would cost to run that task again.
  let work = 0;

  const begin = (task: Task): Frame<Task> => ({
    steps: stepsOf(task),
    task,
    effectsBefore: effectCount(),
    workBefore: work++,
    usesBefore: cache.uses.length,
  });

  const cacheIfWorthwhile = ({ task, effectsBefore, workBefore, usesBefore }: Frame<Task>, value: unknown): void => {
    const cost = work - workBefore;
    if (cost > maxUncachedWork && effectCount() === effectsBefore) {
      cache.store(task, value, usesBefore);
      work = workBefore;
    } else if (cost === 1) {
      // The task ran no others, so it may be a terminal, and a write to it has to drop the values that used it.
      cache.recordUse(task);
    }
  };

  const suspended: Frame<Task>[] = [];
  let frame: Frame<Task> | undefined = begin(root);
  let writesSeen = sharedState.writes;
  let value: unknown;
  try {
    while (frame) {
      const step: IteratorResult<Task, unknown> = frame.steps.next(value);
      if (writesSeen !== sharedState.writes) cache.dropStale();
      writesSeen = sharedState.writes;

      if (step.done) {
        value = noteValue(step.value);
        if (pureValues) pureValues.set(frame.task, value);
        else cacheIfWorthwhile(frame, value);
        frame = suspended.pop();
      } else if (knownValues.has(step.value)) {
        value = knownValues.get(step.value);
        cache.recordUse(step.value);
      } else {
        suspended.push(frame);
        frame = begin(step.value);
      }
    }
    return value;
  } finally {
    log?.close();
  }
}
