import type { Operand } from './operand';
import * as js from './syntax';

const isNot = (value: Operand, other: js.Expression): js.Expression => js.binary(value.read(), '!==', other);
const typeIsNot = (value: Operand, type: string): js.Expression =>
  js.binary(js.unary('typeof', value.read()), '!==', js.string(type));

/**
 * The same test, in a form that V8 turns into a bet. It drops the arm that has never run before it optimises a loop,
 * where a plain test would leave an exit that stops it from unboxing numbers and hoisting checks.
 * It bets on the receivers of a property read, and of these two only the number has `toFixed`.
 */
export function bet(condition: js.Condition): js.Condition {
  return typeof condition === 'boolean' ? condition : settle(wager(condition));
}

/** The two halves of `bet`, for a test that is made once and used many times. */
export const wager = (condition: js.Expression): js.Expression =>
  js.conditional(condition, js.number(0), js.boolean(true));
export const settle = (wagered: js.Expression): js.Expression => js.member(wagered, js.identifier('toFixed'), false);

export function isType(value: Operand, type: string): js.Condition {
  return value.type ? value.type === type : js.typeIs(value.read(), type);
}

/** An object or a function, tested where it is used. */
export function testReceiver(value: Operand): js.Condition {
  const isNotNull = isNot(value, { type: 'NullLiteral' });
  if (!value.isFresh)
    return js.or(js.and(js.typeIs(value.read(), 'object'), isNotNull), js.typeIs(value.read(), 'function'));
  // V8 has to allocate an object to ask whether it is callable, but knows that it is none of these.
  const primitives = ['number', 'string', 'boolean', 'bigint', 'symbol'].map((type) => typeIsNot(value, type));
  return js.and(...primitives, isNotNull, isNot(value, js.unary('void', js.number(0))));
}

/** An object or a function. */
export function isReceiver(value: Operand): js.Condition {
  return !value.isPrimitive && (value.hoisted?.('receiver') ?? testReceiver(value));
}

/** An object, a function or `null`: the quick test before a call that tells them apart. */
export function mayBeReceiver(value: Operand): js.Condition {
  return js.or(js.typeIs(value.read(), 'object'), js.typeIs(value.read(), 'function'));
}

export function isNotSymbol(value: Operand): js.Condition {
  return value.isPrimitive || typeIsNot(value, 'symbol');
}

/** Bets that each operand has the type. */
export function areAll(type: string, operands: readonly Operand[]): js.Condition {
  const distinct = [...new Map(operands.map((operand) => [operand.name, operand])).values()];
  const hoisted = distinct.map((operand) => operand.hoisted?.(type) ?? true);
  return js.and(
    ...hoisted,
    bet(js.and(...distinct.filter((operand) => !operand.hoisted).map((operand) => isType(operand, type)))),
  );
}

/** The quick test that native operators will do. It bets on numbers, unless a literal hints at another type. */
export function areLikelyPrimitives(operands: readonly Operand[]): js.Condition {
  const likely = operands.find(({ type }) => type === 'string' || type === 'bigint')?.type ?? 'number';
  return areAll(
    likely,
    operands.filter(({ isPrimitive }) => !isPrimitive),
  );
}
