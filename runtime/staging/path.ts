// Where one call of a staged function is: the staged branches and loops that are open, and the jumps that have not landed.
import { turnOn } from '../state/feature-flags';
import { setConditional, staged, type Conditional } from './conditions-in-force';
import { exitsOf, Jump, type Target } from './flow';
import type { Statements } from './protocol';
import { refusals } from './refusals';
import { statementsOf } from './structure';

/** The jumps to one target: the index and the place of the first, and the time of the latest test that they are under. */
interface Pending {
  readonly index: number;
  readonly where: string;
  time: number;
}

interface Block {
  readonly start: number;
  readonly where: string;
  readonly time: number;
  readonly pending: Map<Target, Pending>;
}

/** So deep a recursion is taken to be endless. */
const maxCalls = 100;

export class Path implements Conditional {
  /** The first is the function's own, which lasts while it is under any test. */
  readonly #blocks: Block[] = [];
  language: Statements | undefined;
  /** A language's output, or our own list where there is none. */
  items: unknown[] = [];
  /** Whether every value that came this way has jumped. */
  isDead = false;

  constructor(readonly isFunction: boolean) {}

  get isConditional(): boolean {
    return this.#blocks.length > 0;
  }

  get block(): Block | undefined {
    return this.#blocks[this.#blocks.length - 1];
  }

  /** The innermost staged branch or loop. */
  get innermost(): Block | undefined {
    return this.#blocks.length > 1 ? this.block : undefined;
  }

  get since(): number {
    const moments = this.#blocks.flatMap((block) => [block, ...block.pending.values()]);
    return Math.max(0, ...moments.map(({ time }) => time));
  }

  /** The place of a test that the path is under. */
  get where(): string {
    const { pending, where } = this.block!;
    return [...pending.values()].pop()?.where ?? where;
  }

  #push(where: string, time: number): void {
    this.#blocks.push({ start: this.items.length, where, time, pending: new Map() });
  }

  /** Starts a branch or a loop. */
  open(language: Statements | undefined, where: string): void {
    if (!this.isConditional) {
      if (staged.calls.length >= maxCalls) throw refusals.recursion(where);
      [this.language, this.items] = [language, language?.output() ?? []];
      this.#push(where, 0);
      setConditional(this, true);
      turnOn('staging');
      // The top level of a file has no way to tell us of an error.
      if (!this.isFunction) void Promise.resolve().then(() => this.abandon());
    } else if (language !== this.language) throw refusals.languages(where);
    this.#push(where, ++staged.time);
  }

  /** Takes out the items of the innermost block, which stays open. */
  take(): unknown[] {
    this.block!.pending.clear();
    return this.items.splice(this.block!.start);
  }

  close(): void {
    this.#blocks.pop();
  }

  add(where: string, items: readonly unknown[]): void {
    const block = this.block!;
    for (const item of items) {
      for (const target of exitsOf([item])) {
        if (!block.pending.has(target)) block.pending.set(target, { index: this.items.length, where, time: 0 });
        if (!(item instanceof Jump)) block.pending.get(target)!.time = staged.time;
      }
      this.items.push(item);
    }
  }

  /** Takes out the innermost block's items from `index` on. */
  takeFrom(index: number): unknown[] {
    const { pending } = this.block ?? {};
    for (const [target, first] of pending ?? []) if (first.index >= index) pending!.delete(target);
    return this.items.splice(index);
  }

  /** If all values are on the path again, hands the language its statements. */
  settle(): void {
    const [own, inner] = this.#blocks;
    if (!own || inner || own.pending.size > 0) return;
    const items = this.items.splice(own.start);
    if (this.language) for (const statement of statementsOf(this.language, items)) this.items.push(statement);
    this.#leave();
  }

  /** After an error. The language gets none of our items. */
  abandon(): void {
    if (this.isConditional) this.items.length = Math.min(this.items.length, this.#blocks[0]!.start);
    this.#leave();
  }

  #leave(): void {
    this.#blocks.length = 0;
    setConditional(this, false);
  }
}
