/**
 * The temporaries of one function. They are its own local variables, so they survive recursion, re-entry and
 * interleaved async calls. They are handed out as a stack, so their number follows the nesting, not the length.
 */
export class Frame {
  #inUse = 0;
  #count = 0;
  /** How many loops enclose the code being lowered. */
  loopDepth = 0;
  /** How many operators have had their whole dispatch written out in this function. */
  inlineDispatches = 0;

  constructor(private readonly prefix: string) {}

  get names(): string[] {
    return Array.from({ length: this.#count }, (_, index) => this.prefix + index);
  }

  allocate(): string {
    this.#count = Math.max(this.#count, ++this.#inUse);
    return this.prefix + (this.#inUse - 1);
  }

  /** Pass the result to `release` once the temporaries allocated since are dead. */
  mark(): number {
    return this.#inUse;
  }

  release(mark: number): void {
    this.#inUse = mark;
  }
}
