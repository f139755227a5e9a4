import { badArgument, unboundPlaceholder } from '../errors';
import { hasKey } from '../protocol';

// The key is registered, so that every copy of the runtime recognises the placeholders of the others.
const placeholderKey = Symbol.for('proto-ops.placeholder');

/** What the terminal of a placeholder holds until it is given a value. */
export class Placeholder {
  readonly name: string;

  constructor(name: string) {
    if (typeof name !== 'string') throw badArgument('placeholder()', 'a name', name);
    this.name = name;
  }

  [Symbol.toPrimitive](hint: string): string {
    if (hint !== 'string') throw unboundPlaceholder(this.name);
    return this.name;
  }

  toJSON(): string {
    return this.name;
  }

  [placeholderKey](): void {}
}

export function isPlaceholder(value: unknown): boolean {
  return hasKey(value, placeholderKey);
}
