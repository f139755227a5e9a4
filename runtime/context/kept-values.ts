// The values of subtrees that had no effect. A write to a terminal drops those that read it, and no others.
import type { WriteLog } from '../tree/write-log';

export class KeptValues<Task> extends Map<Task, unknown> {
  /** For each terminal or kept task, the kept tasks that used it. Until the first write, nothing is noted. */
  #users: Map<unknown, Task[]> | undefined;
  /** The terminals and the kept tasks that the running tasks have used, in order. */
  readonly used: Task[] = [];

  /** With no log, the tasks do not show which terminals they read. */
  constructor(private readonly log: WriteLog | undefined) {
    super();
  }

  noteUse(task: Task): void {
    if (this.#users) this.used.push(task);
  }

  /** `from` is the length that `used` had as the task began. */
  keep(task: Task, value: unknown, from: number): void {
    this.set(task, value);
    if (!this.#users) return;
    for (const part of this.used.splice(from)) if (!this.#users.get(part)?.push(task)) this.#users.set(part, [task]);
    this.used.push(task);
  }

  dropStale(): void {
    const stale: unknown[] | undefined = this.log?.take();
    const users = this.#users;
    this.used.length = 0;
    if (!stale || !users) {
      this.clear();
      this.#users = this.log && new Map();
      return;
    }
    for (let part; (part = stale.pop()); users.delete(part)) {
      this.delete(part as Task);
      for (const user of users.get(part) ?? []) stale.push(user);
    }
  }
}
