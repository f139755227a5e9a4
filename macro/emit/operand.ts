import * as js from './syntax';

/** A value that has been computed, and can be read any number of times with no effect. */
export interface Operand {
  read(): js.Expression;
  /** A word for it, as in the source. */
  readonly role: string;
  /** The variable that holds it. A literal has none. */
  readonly name?: string;
  /** Whether it is sure to be primitive. */
  readonly isPrimitive?: boolean;
  /** Whether it is sure to overload no condition, subscript, call or `===`. */
  readonly isOrdinary?: boolean;
  /** Its `typeof`, or 'null', where that is known. */
  readonly type?: string;
}

export const readAll = (operands: readonly Operand[]): js.Expression[] => operands.map((operand) => operand.read());

/** The quick test that native operators will do. It expects numbers, unless a literal hints at another type. */
export function arePrimitive(operands: readonly Operand[]): js.Condition {
  const likely = operands.find(({ type }) => type === 'string' || type === 'bigint')?.type ?? 'number';
  const doubtful = new Map(
    operands.filter(({ isPrimitive: isPlain }) => !isPlain).map((operand) => [operand.name, operand]),
  );
  return js.and(...[...doubtful.values()].map(({ read }) => js.typeIs(read(), likely)));
}
