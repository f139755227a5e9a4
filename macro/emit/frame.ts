import type * as t from '@babel/types';
import type { FreshNames } from './fresh-names';
import type { Operand } from './operand';
import * as js from './syntax';

interface Temporary {
  readonly role: string;
  readonly name: string;
}

/**
 * The temporaries of one function. They are its own local variables, so they survive recursion, re-entry and
 * interleaved async calls. They are handed out as a stack, so their number follows the nesting, not the length.
 */
export class Frame {
  readonly declaration: t.VariableDeclaration = { type: 'VariableDeclaration', kind: 'let', declarations: [] };
  /** The names that boxes.ts has given, by variable. */
  readonly boxes = new Map<object, string>();
  /** The names of the short cuts that the function has to itself, by what each does. */
  readonly shortCuts = new Map<string, string>();
  readonly #counts = new Map<string, number>();
  #free = new Map<string, string[]>();
  #inUse: Temporary[] = [];

  constructor(private readonly fresh: FreshNames) {}

  /** A variable that is named after what it is to hold. */
  allocate(role: string): Operand {
    const name = this.#free.get(role)?.pop() ?? this.declare(role);
    this.#inUse.push({ role, name });
    return { role, name, read: () => js.identifier(name) };
  }

  /** Pass the result to `release` once the temporaries allocated since are dead. */
  mark(): number {
    return this.#inUse.length;
  }

  release(mark: number): void {
    while (this.#inUse.length > mark) {
      const { role, name } = this.#inUse.pop()!;
      if (!this.#free.get(role)?.push(name)) this.#free.set(role, [name]);
    }
  }

  /** Gives `lower` temporaries that nothing else uses, for code that a later compiler may move into a closure. */
  isolated<Result>(lower: () => Result): Result {
    const [free, inUse] = [this.#free, this.#inUse];
    [this.#free, this.#inUse] = [new Map(), []];
    const result = lower();
    [this.#free, this.#inUse] = [free, inUse];
    return result;
  }

  /** A variable that is never handed out again. */
  declare(role: string): string {
    const index = this.#counts.get(role) ?? 0;
    this.#counts.set(role, index + 1);
    const name = this.fresh.temporary(role, index);
    this.declaration.declarations.push(js.declarator(name));
    return name;
  }
}
