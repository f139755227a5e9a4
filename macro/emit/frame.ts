import type * as t from '@babel/types';

export interface Loop {
  readonly node: t.Node;
  /** Engines move checks out of a loop only if it has no other in it. */
  readonly isInnermost: boolean;
  /** For each variable whose type is tested before the loop, the temporary that holds the answer. */
  readonly kinds: Map<string, string>;
}

/**
 * The temporaries of one function. They are its own local variables, so they survive recursion, re-entry and
 * interleaved async calls. They are handed out as a stack, so their number follows the nesting, not the length.
 */
export class Frame {
  readonly names: string[] = [];
  /** The names of the dispatchers that the function has to itself, by what each does. */
  readonly dispatchers = new Map<string, string>();
  /** The function's loops around the code being lowered, innermost last. */
  readonly loops: Loop[] = [];
  /** How many operators have had their dispatch written out in the function itself. */
  inlineDispatches = 0;
  #pool: string[] = [];
  #inUse = 0;

  constructor(private readonly prefix: string) {}

  allocate(): string {
    if (this.#inUse === this.#pool.length) this.#pool.push(this.reserve());
    return this.#pool[this.#inUse++]!;
  }

  /** A variable that is never handed out again. */
  reserve(): string {
    this.names.push(this.prefix + this.names.length);
    return this.names.at(-1)!;
  }

  /** Pass the result to `release` once the temporaries allocated since are dead. */
  mark(): number {
    return this.#inUse;
  }

  release(mark: number): void {
    this.#inUse = mark;
  }

  /** Gives `lower` temporaries that nothing else uses, for code that a later compiler may move into a closure. */
  isolated<Result>(lower: () => Result): Result {
    const [pool, inUse] = [this.#pool, this.#inUse];
    [this.#pool, this.#inUse] = [[], 0];
    const result = lower();
    [this.#pool, this.#inUse] = [pool, inUse];
    return result;
  }
}
