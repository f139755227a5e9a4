// Remembers the values of subtrees that had no side effect, during one evaluation. The tree may assign to a terminal
// part way through. That drops the values which depend on the terminal, and keeps the others.
//
// Knowing what depends on what has a cost, and most trees assign to nothing. So dependencies are not tracked until the
// first write, which therefore drops every value.
import type { WriteLog } from '../tree/write-log';

/** Maps each task to its value. `Task` has the same meaning as in run-steps.ts. */
export class ValueCache<Task> extends Map<Task, unknown> {
  /**
   * For each terminal or cached task, the cached tasks that have used its value. `undefined` while nothing is tracked.
   */
  #dependents: Map<unknown, Task[]> | undefined;
  /** The terminals and cached tasks that the unfinished tasks have used so far, in order. */
  readonly uses: Task[] = [];

  /** `log` is `undefined` if the tasks do not show which terminals they read. Then every write drops every value. */
  constructor(private readonly log: WriteLog | undefined) {
    super();
  }

  recordUse(task: Task): void {
    if (this.#dependents) this.uses.push(task);
  }

  /** `firstUse` is the length that `uses` had when the task began. The task depends on everything from there on. */
  store(task: Task, value: unknown, firstUse: number): void {
    this.set(task, value);
    if (!this.#dependents) return;
    for (const used of this.uses.splice(firstUse)) {
      const dependents = this.#dependents.get(used);
      if (dependents) dependents.push(task);
      else this.#dependents.set(used, [task]);
    }
    // The task's parent depends on those only through the task.
    this.uses.push(task);
  }

  /** Call this after terminals have been written. */
  dropStale(): void {
    const stale: unknown[] | undefined = this.log?.take();
    const dependents = this.#dependents;
    this.uses.length = 0;
    if (!stale || !dependents) {
      this.clear();
      this.#dependents = this.log && new Map();
      return;
    }
    for (let task = stale.pop(); task; task = stale.pop()) {
      this.delete(task as Task);
      for (const dependent of dependents.get(task) ?? []) stale.push(dependent);
      dependents.delete(task);
    }
  }
}
