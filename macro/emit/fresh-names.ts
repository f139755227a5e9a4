import type { Names } from '../analysis/names';

/**
 * Chooses the names that the lowering adds to a file. Each says what it is for, and clashes with no other name there.
 */
export class FreshNames {
  readonly #given = new Set<string>();
  readonly #nextNumbers = new Map<string, number>();
  readonly #scratchNames = new Map<string, string[]>();
  /** A more unusual prefix, for a file whose names are visible to code that we cannot see, such as that of `eval`. */
  readonly #prefix: string | undefined;

  /**
   * `sharedAs` is given for one part of a Vue or Svelte file. It keeps our names apart from those in the other parts.
   */
  constructor(
    private readonly names: Pick<Names, 'taken' | 'isOpen'>,
    sharedAs: string | undefined,
  ) {
    this.#prefix = names.isOpen || sharedAs !== undefined ? `_${sharedAs ?? ''}$` : undefined;
  }

  /** The first free name among `_role`, `_role2` and so on. */
  next(role: string): string {
    for (let number = this.#nextNumbers.get(role) ?? 1; ; number++) {
      const name = `${this.#prefix ?? '_'}${role}${number > 1 ? number : ''}`;
      this.#nextNumbers.set(role, number + 1);
      if (this.#tryToTake(name)) return name;
    }
  }

  /** The local name for an import from the runtime. It is the exported name itself, if the file leaves that free. */
  forImport(name: string): string {
    return this.#prefix === undefined && this.#tryToTake(name) ? name : this.next(name);
  }

  /** The name of a function's nth scratch variable with this role. All the functions of a file use the same names. */
  scratchVariable(role: string, index: number): string {
    const known = this.#scratchNames.get(role) ?? [];
    this.#scratchNames.set(role, known);
    known[index] ??= this.next(role);
    return known[index];
  }

  #tryToTake(name: string): boolean {
    if (this.names.taken.has(name) || this.#given.has(name)) return false;
    this.#given.add(name);
    return true;
  }
}
