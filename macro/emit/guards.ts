import type { Operand } from './operand';
import * as js from './syntax';

export function isType(value: Operand, type: string): js.Condition {
  return value.type ? value.type === type : js.typeIs(value.read(), type);
}

/** An object other than a function. */
export function isObject(value: Operand): js.Condition {
  return !value.isPrimitive && js.and(js.typeIs(value.read(), 'object'), value.read());
}

export function isObjectOrFunction(value: Operand): js.Condition {
  return (
    !value.isPrimitive &&
    js.conditional(js.typeIs(value.read(), 'object'), value.read(), js.typeIs(value.read(), 'function'))
  );
}

export function isNotSymbol(value: Operand): js.Condition {
  return value.isPrimitive || js.binary(js.unary('typeof', value.read()), '!==', js.string('symbol'));
}

/** The quick test that native operators will do. It bets on numbers, unless a literal hints at another type. */
export function areLikelyPrimitives(operands: readonly Operand[]): js.Condition {
  const likely = operands.find(({ type }) => type === 'string' || type === 'bigint')?.type ?? 'number';
  const unknown = new Map(operands.filter(({ isPrimitive }) => !isPrimitive).map((operand) => [operand.name, operand]));
  return js.and(...[...unknown.values()].map((operand) => isType(operand, likely)));
}
