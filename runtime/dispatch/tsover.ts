// Classes made for tsover keep their operators under its keys, and each method takes both operands.
import type { OperatorTag } from '../operators';
import { defer, hasKey } from '../protocol';
import { tryMethod } from './members';

export const tsoverNames: Partial<Record<OperatorTag, string>> = {
  plus: 'Plus',
  minus: 'Minus',
  multiplies: 'Star',
  divides: 'Slash',
  modulus: 'Percent',
  power: 'StarStar',
  negate: 'PreMinus',
};

const keys: Partial<Record<OperatorTag, symbol>> = {};

const keyOf = (tag: OperatorTag): symbol => (keys[tag] ??= Symbol.for(`Symbol.operator${tsoverNames[tag]}`));

export const hasTsoverMethod = (value: object): boolean =>
  (Object.keys(tsoverNames) as OperatorTag[]).some((tag) => hasKey(value, keyOf(tag)));

/** What such a method of the receiver gives, or `defer`. It is asked only where an object would be converted. */
export function tryTsover(tag: OperatorTag, receiver: unknown, operands: readonly unknown[]): unknown {
  const result = tryMethod(receiver, keyOf(tag), operands);
  return result === Symbol.for('Symbol.deferOperation') ? defer : result;
}
