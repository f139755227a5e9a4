// tsover is another tool for operator overloading. Classes that were written for it keep their operators under its own
// symbols, and each of their methods takes both operands. They work in our scopes without any change.
import type { OperatorTag } from '../operators';
import { defer, hasKey } from '../protocol';
import { tryMethod } from './members';

/** tsover's key for `+` is `Symbol.for('Symbol.operatorPlus')`, and so on. */
export const tsoverNames: Partial<Record<OperatorTag, string>> = {
  plus: 'Plus',
  minus: 'Minus',
  multiplies: 'Star',
  divides: 'Slash',
  modulus: 'Percent',
  power: 'StarStar',
  negate: 'PreMinus',
};

const keysByTag = new Map(
  Object.entries(tsoverNames).map(([tag, name]) => [tag, Symbol.for(`Symbol.operator${name}`)]),
);
const allKeys = [...keysByTag.values()];
const tsoverDefer = Symbol.for('Symbol.deferOperation');

export const hasTsoverMethod = (value: object): boolean => allKeys.some((key) => hasKey(value, key));

/** The result of the receiver's tsover method for this operator, or `defer`. */
export function tryTsover(tag: OperatorTag, receiver: unknown, operands: readonly unknown[]): unknown {
  const key = keysByTag.get(tag);
  const result = key ? tryMethod(receiver, key, operands) : defer;
  return result === tsoverDefer ? defer : result;
}
