import * as js from './syntax';

/** An operand that has already been evaluated: a literal or a variable, which can be read any number of times. */
export interface Operand {
  /** Makes a new node each time, because one node must not appear at two places in Babel's tree. */
  read(): js.Expression;
  /** A word for it, taken from the source. Generated names are made from it. */
  readonly role: string;
  /** The variable that holds it. A literal has none. */
  readonly name?: string;
  /** Whether it is sure to be primitive. */
  readonly isPrimitive?: boolean;
  /** Whether it is sure to overload no condition, subscript, call or `===`. */
  readonly isOrdinary?: boolean;
  /** For a literal or a template: its `typeof`, or 'null'. */
  readonly type?: string;
}

export const readAll = (operands: readonly Operand[]): js.Expression[] => operands.map((operand) => operand.read());

/** The operands that may be objects, with each variable listed once. */
export function possibleObjects(operands: readonly Operand[]): Operand[] {
  const byName = new Map(operands.filter(({ isPrimitive }) => !isPrimitive).map((operand) => [operand.name, operand]));
  return [...byName.values()];
}

/**
 * The check that lets the native operator run: `typeof a === 'number' && …`. Beside a string or a BigInt literal, it
 * checks for that type instead. Other primitives fail it, and get their native result from the runtime.
 */
export function arePrimitive(operands: readonly Operand[]): js.Check {
  const likelyType = operands.find(({ type }) => type === 'string' || type === 'bigint')?.type ?? 'number';
  return js.and(...possibleObjects(operands).map(({ read }) => js.typeIs(read(), likelyType)));
}
