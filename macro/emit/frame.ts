// A lowered operator reads its operands several times, so an operand such as `f()` is first stored in a scratch
// variable:
//
//   f() + 1      becomes      (_result = f(), typeof _result === 'number' ? _result + 1 : plus(_result, 1))
import type * as t from '@babel/types';
import type { FreshNames } from './fresh-names';
import type { Operand } from './operand';
import * as js from './syntax';

interface ScratchVariable {
  /** A word for what it holds, from which its name is made. */
  readonly role: string;
  readonly name: string;
}

/**
 * What the lowering adds to one function. The scratch variables are locals of that function, so they survive recursion
 * and interleaved async calls. They are reused like a stack, so their number grows with nesting and not with length.
 */
export class Frame {
  /** For the top of the function. It is a `let`, because React Compiler gives up on a function that has a `var`. */
  readonly declaration: t.VariableDeclaration = { type: 'VariableDeclaration', kind: 'let', declarations: [] };
  /** For a binding, the name of the alias that lowering/object-aliases.ts has declared. */
  readonly objectAliases = new Map<object, string>();
  /** The names of the fast paths that only this function uses, by their role. */
  readonly fastPaths = new Map<string, string>();
  readonly #countsByRole = new Map<string, number>();
  #freeByRole = new Map<string, string[]>();
  #inUse: ScratchVariable[] = [];

  constructor(private readonly fresh: FreshNames) {}

  /** A scratch variable, which is the caller's until `freeSince` is called with an earlier checkpoint. */
  allocate(role: string): Operand & { readonly name: string } {
    const name = this.#freeByRole.get(role)?.pop() ?? this.declare(role);
    this.#inUse.push({ role, name });
    return { role, name, read: () => js.identifier(name) };
  }

  checkpoint(): number {
    return this.#inUse.length;
  }

  /** Lets the variables that were allocated after the checkpoint be used again. */
  freeSince(checkpoint: number): void {
    if (this.#inUse.length <= checkpoint) return;
    for (const { role, name } of this.#inUse.splice(checkpoint).reverse()) {
      const free = this.#freeByRole.get(role) ?? [];
      free.push(name);
      this.#freeByRole.set(role, free);
    }
  }

  /**
   * Runs `lower` with scratch variables that no other code uses. A later compiler, such as Solid's, may move such code
   * into a closure, which can then run in the middle of another expression.
   */
  isolated<Result>(lower: () => Result): Result {
    const freeByRole = this.#freeByRole;
    const inUse = this.#inUse;
    this.#freeByRole = new Map();
    this.#inUse = [];
    const result = lower();
    this.#freeByRole = freeByRole;
    this.#inUse = inUse;
    return result;
  }

  /** Declares a variable that is never reused, and returns its name. */
  declare(role: string): string {
    const index = this.#countsByRole.get(role) ?? 0;
    this.#countsByRole.set(role, index + 1);
    const name = this.fresh.scratchVariable(role, index);
    this.declaration.declarations.push(js.declarator(name));
    return name;
  }
}
