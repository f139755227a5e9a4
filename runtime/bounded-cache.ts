/**
 * Keeps the entries used last, up to a total size. It suits a language that generates code for each shape of tree.
 * @example const kernels = new BoundedCache<Kernel>(50_000); kernels.get(key, () => generate(tree));
 */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, readonly [Value, size: number]>();
  #size = 0;

  constructor(private readonly maxSize: number) {}

  /** The entry under `key`, which `create` makes if there is none. */
  get(key: string, create: () => Value, size = key.length): Value {
    const known = this.#entries.get(key);
    const entry = known ?? [create(), size];
    // A Map iterates in the order of insertion, so inserting again marks an entry as the newest.
    if (known) this.#entries.delete(key);
    else if (size > this.maxSize) return entry[0];
    else this.#size += size;
    this.#entries.set(key, entry);
    for (const [oldest, [, oldestSize]] of this.#size > this.maxSize ? this.#entries : []) {
      this.#entries.delete(oldest);
      if ((this.#size -= oldestSize) <= this.maxSize) break;
    }
    return entry[0];
  }
}
