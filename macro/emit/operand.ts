import { identifier, type Expression } from './syntax';

/** A value that has been computed, and can be read any number of times with no effect. */
export interface Operand {
  read(): Expression;
  /** Whether it is sure to be a primitive other than a symbol. */
  readonly isPrimitive: boolean;
  /** The variable that holds it. A literal has none. */
  readonly name?: string;
  /** Whether an operator has just produced it, so that an engine may be able to do without allocating it. */
  readonly isFresh?: boolean;
  /** Tests it for a `typeof`, or for 'receiver', once before the loop in which it cannot change. */
  readonly hoisted?: (type: string) => Expression;
  /** Its `typeof`, or 'null', where that is known. */
  readonly type?: string;
}

export function variable(name: string, isPrimitive = false, type?: string): Operand {
  return { name, isPrimitive, type, read: () => identifier(name) };
}
