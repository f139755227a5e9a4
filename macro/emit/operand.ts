import * as js from './syntax';

/** A value that has been computed, and can be read any number of times with no effect. */
export interface Operand {
  read(): js.Expression;
  /** Whether it is sure to overload nothing. */
  readonly isPlain: boolean;
  /** The variable that holds it. A literal has none. */
  readonly name?: string;
  /** Its `typeof`, or 'null', where that is known. */
  readonly type?: string;
  /** Whether it is a number, as found before the loop in which it cannot change. */
  readonly isNumber?: () => js.Expression;
}

export function variable(name: string, isPlain = false, type?: string): Operand {
  return { name, isPlain, type, read: () => js.identifier(name) };
}

export const readAll = (operands: readonly Operand[]): js.Expression[] => operands.map((operand) => operand.read());

/** The quick test that native operators will do. It expects numbers, unless a literal hints at another type. */
export function arePrimitive(operands: readonly Operand[]): js.Condition {
  const likely = operands.find(({ type }) => type === 'string' || type === 'bigint')?.type ?? 'number';
  const doubtful = new Map(operands.filter(({ isPlain }) => !isPlain).map((operand) => [operand.name, operand]));
  const test = ({ isNumber, read }: Operand): js.Expression =>
    isNumber && likely === 'number' ? isNumber() : js.typeIs(read(), likely);
  return js.and(...[...doubtful.values()].map(test));
}
