import type { Names } from '../analysis/names';

/** Names what the lowering adds to a file, after what each is for. No two are alike, nor any like one of the user's. */
export class FreshNames {
  readonly #given = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #temporaries = new Map<string, string[]>();
  /** Set where code that is not in the file sees its names. */
  readonly #prefix: string | undefined;

  /** `sharedAs` is a word for this part of a component, whose other parts see its top-level names. */
  constructor(
    private readonly names: Pick<Names, 'taken' | 'isOpen'>,
    sharedAs: string | undefined,
  ) {
    this.#prefix = names.isOpen || sharedAs !== undefined ? `_${sharedAs ?? ''}$` : undefined;
  }

  /** `_role`, or `_role2` and so on. */
  next(role: string): string {
    for (let count = this.#counts.get(role) ?? 1; ; count++) {
      const name = `${this.#prefix ?? '_'}${role}${count > 1 ? count : ''}`;
      this.#counts.set(role, count + 1);
      if (this.#take(name)) return name;
    }
  }

  /** The name itself, if the file leaves it free. */
  forImport(name: string): string {
    return this.#prefix === undefined && this.#take(name) ? name : this.next(name);
  }

  /** Every function may have a temporary of this name. */
  temporary(role: string, index: number): string {
    const known = this.#temporaries.get(role) ?? [];
    this.#temporaries.set(role, known);
    return (known[index] ??= this.next(role));
  }

  #take(name: string): boolean {
    return !this.names.taken.has(name) && !this.#given.has(name) && !!this.#given.add(name);
  }
}
