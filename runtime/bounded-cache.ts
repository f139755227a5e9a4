/**
 * Keeps the entries used last, up to a total size. It suits a language that generates code for each shape of tree.
 * @example const kernels = new BoundedCache<Kernel>(50_000); kernels.get(key, () => generate(tree));
 */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, { readonly value: Value; readonly size: number }>();
  #size = 0;

  constructor(private readonly maxSize: number) {}

  /** The entry under `key`, which `create` makes if there is none. */
  get(key: string, create: () => Value, size = key.length): Value {
    const known = this.#entries.get(key);
    if (known) {
      // A Map iterates in the order of insertion, so inserting an entry again makes it the newest.
      this.#entries.delete(key);
      this.#entries.set(key, known);
      return known.value;
    }
    const value = create();
    if (size > this.maxSize) return value;
    this.#entries.set(key, { value, size });
    this.#size += size;
    this.#dropOldest();
    return value;
  }

  #dropOldest(): void {
    for (const [key, { size }] of this.#entries) {
      if (this.#size <= this.maxSize) return;
      this.#entries.delete(key);
      this.#size -= size;
    }
  }
}
