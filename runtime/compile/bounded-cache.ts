/** Keeps the entries used last, up to a total length of keys. A key's length stands for the size of its code. */
export class BoundedCache<Value> {
  readonly #entries = new Map<string, Value>();
  #length = 0;

  constructor(private readonly maxLength: number) {}

  get(key: string, create: () => Value): Value {
    const isKnown = this.#entries.has(key);
    const value = isKnown ? this.#entries.get(key)! : create();
    // A Map iterates in the order of insertion, so inserting again marks an entry as the newest.
    if (isKnown) this.#entries.delete(key);
    else this.#length += key.length;
    this.#entries.set(key, value);
    while (this.#length > this.maxLength) {
      const [oldest] = this.#entries.keys();
      this.#entries.delete(oldest!);
      this.#length -= oldest!.length;
    }
    return value;
  }
}
