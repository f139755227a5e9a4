import type * as t from '@babel/types';

export interface Loop {
  readonly node: t.Node;
  /** What is computed once before the loop, by what it tests. */
  readonly hoisted: Map<string, { readonly flag: string; readonly value: t.Expression }>;
}

/**
 * The temporaries of one function. They are its own local variables, so they survive recursion, re-entry and
 * interleaved async calls. They are handed out as a stack, so their number follows the nesting, not the length.
 */
export class Frame {
  #inUse = 0;
  #count = 0;
  /** The loops around the code being lowered, innermost last. */
  readonly loops: Loop[] = [];
  readonly #lasting: string[] = [];
  /** How many operators have had their whole dispatch written out in this function. */
  inlineDispatches = 0;

  constructor(private readonly prefix: string) {}

  get names(): string[] {
    return [...Array.from({ length: this.#count }, (_, index) => this.prefix + index), ...this.#lasting];
  }

  allocate(): string {
    this.#count = Math.max(this.#count, ++this.#inUse);
    return this.prefix + (this.#inUse - 1);
  }

  /** A variable that is never handed out again. */
  reserve(): string {
    const name = `${this.prefix}is${this.#lasting.length}`;
    this.#lasting.push(name);
    return name;
  }

  /** Pass the result to `release` once the temporaries allocated since are dead. */
  mark(): number {
    return this.#inUse;
  }

  release(mark: number): void {
    this.#inUse = mark;
  }
}
