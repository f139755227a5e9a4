import { badArgument, unboundPlaceholder } from '../errors';
import { hasKey } from '../protocol';

// The key is registered, so that every copy of the runtime recognises the placeholders of the others.
const placeholderKey = /* @__PURE__ */ Symbol.for('proto-ops.placeholder');

/** What the terminal of a placeholder holds until it is given a value. */
export class Placeholder {
  declare readonly name: string;

  constructor(name: string) {
    if (typeof name !== 'string') throw badArgument('placeholder()', 'a name', name);
    this.name = name;
    // A computed member would keep the class in bundles that never use it.
    Object.defineProperty(this, placeholderKey, { value: true });
  }

  toString(): string {
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }

  valueOf(): never {
    throw unboundPlaceholder(this.name);
  }
}

export function isPlaceholder(value: unknown): boolean {
  return hasKey(value, placeholderKey);
}
