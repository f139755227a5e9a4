// The position of one staged call in its control flow: which staged branches and loops are open, and which jumps have
// yet to reach their targets. Either of those makes the path conditional, which means that only some values are on it.
//
//   if (x < 0) return 0;      // The branch has closed, but its jump is pending,
//   log(x);                   // so the path is still conditional here.
//
// The path also keeps the record (see flow.ts). Each open block owns the items from its `start` to the end of the
// array.
import { turnOn } from '../state/feature-flags';
import {
  addConditionalCall,
  removeConditionalCall,
  staged,
  type ConditionalCall,
  type PropertyWrite,
} from './active-conditions';
import { emitStatements } from './emit-statements';
import { ExistingObjects } from './existing-objects';
import { exitsOf, Jump, type Items, type Target } from './flow';
import type { Statements } from './protocol';
import { refusals } from './refusals';

/** The jumps in one block that lead to one target. */
interface PendingJumps {
  /** The index and the source location of the first item that has such a jump. */
  readonly index: number;
  readonly where: string;
  /** The time of the latest condition that one of them is under. */
  time: number;
}

/** A staged branch or a loop of the language that is open, or the function itself. */
interface Block {
  /** The index of its first item. */
  readonly start: number;
  readonly where: string;
  /** The time at which it was opened. See active-conditions.ts. */
  readonly time: number;
  readonly pendingJumps: Map<Target, PendingJumps>;
  readonly writes: PropertyWrite[];
}

/** A staged condition cannot stop a recursion, so one that is this deep is taken to be endless. */
const maxConditionalCalls = 100;

export class Path implements ConditionalCall {
  /** The first is for the function itself. It is there only while the path is conditional. */
  readonly #blocks: Block[] = [];
  /** The language of the conditions, if that has statements. */
  language: Statements | undefined;
  /** The record. It is the language's own output, if there is one. */
  items: unknown[] = [];
  /** Whether every value that came this way has jumped elsewhere. */
  isDead = false;
  existing: ExistingObjects | undefined;
  result: ConditionalCall['result'];

  /** `isFunction` is false for the top level of a file. */
  constructor(readonly isFunction: boolean) {}

  get isConditional(): boolean {
    return this.#blocks.length > 0;
  }

  /** The innermost block, which may be the function's own. */
  get block(): Block | undefined {
    return this.#blocks[this.#blocks.length - 1];
  }

  /** The innermost block, unless that is the function's own. */
  get innermostBranchOrLoop(): Block | undefined {
    return this.#blocks.length > 1 ? this.block : undefined;
  }

  get branchWrites(): ConditionalCall['branchWrites'] {
    if (this.language || this.block?.pendingJumps.size) return undefined;
    return this.innermostBranchOrLoop?.writes ?? 'unconditional';
  }

  /** The time of the latest condition that the path is under, or 0 if there is none. */
  get since(): number {
    const causes = this.#blocks.flatMap((block) => [block, ...block.pendingJumps.values()]);
    return Math.max(0, ...causes.map(({ time }) => time));
  }

  /** The source location of a condition that the path is under. The path must be conditional. */
  get where(): string {
    const { pendingJumps, where } = this.block!;
    return [...pendingJumps.values()].pop()?.where ?? where;
  }

  /** Opens a block for a staged branch or a loop. */
  open(language: Statements | undefined, where: string): void {
    if (!this.isConditional) this.#becomeConditional(language, where);
    else if (language !== this.language) throw refusals.mixedLanguages(where);
    staged.time++;
    this.#pushBlock(where, staged.time);
  }

  close(): void {
    this.#blocks.pop();
  }

  /** Appends items to the innermost block, and notes their jumps as pending. The path must be conditional. */
  add(where: string, items: Items): void {
    const { pendingJumps } = this.block!;
    for (const item of items) {
      for (const target of exitsOf([item])) {
        const pending = pendingJumps.get(target) ?? { index: this.items.length, where, time: 0 };
        pendingJumps.set(target, pending);
        // A jump that stands directly in the block is under no condition but the block's own.
        if (!(item instanceof Jump)) pending.time = staged.time;
      }
      this.items.push(item);
    }
  }

  /** Removes and returns the items of the innermost block, which stays open. The path must be conditional. */
  take(): unknown[] {
    const { pendingJumps, start } = this.block!;
    pendingJumps.clear();
    return this.items.splice(start);
  }

  /** Removes and returns the items from `index` on, which must all belong to the innermost block. */
  takeFrom(index: number): unknown[] {
    const pendingJumps = this.block?.pendingJumps;
    pendingJumps?.forEach((pending, target) => {
      if (pending.index >= index) pendingJumps.delete(target);
    });
    return this.items.splice(index);
  }

  /**
   * If all values are on the path again, this ends the record, and gives a language the statements that it stands for.
   */
  flushIfUnconditional(): void {
    const [own, inner] = this.#blocks;
    if (!own || inner || own.pendingJumps.size > 0) return;
    const items = this.items.splice(own.start);
    if (this.language) for (const statement of emitStatements(this.language, items)) this.items.push(statement);
    this.#becomeUnconditional();
  }

  /** Drops the record after an error, so that none of our items are left in a language's output. */
  abandon(): void {
    const [own] = this.#blocks;
    if (own) this.items.length = Math.min(this.items.length, own.start);
    this.#becomeUnconditional();
  }

  #pushBlock(where: string, time: number): void {
    this.#blocks.push({ start: this.items.length, where, time, pendingJumps: new Map(), writes: [] });
  }

  #becomeConditional(language: Statements | undefined, where: string): void {
    if (staged.calls.length >= maxConditionalCalls) throw refusals.recursion(where);
    this.items = language?.output() ?? [];
    this.language = language;
    this.existing ??= new ExistingObjects();
    this.#pushBlock(where, 0);
    addConditionalCall(this);
    turnOn('staging');
    // The top level of a file has no `catch` to report an error. In case one is thrown, we clean up once it has
    // stopped.
    if (!this.isFunction) void Promise.resolve().then(() => this.abandon());
  }

  #becomeUnconditional(): void {
    this.#blocks.length = 0;
    // The objects may be given new parts from here on, so they have to be reported again.
    this.existing = undefined;
    removeConditionalCall(this);
  }
}
