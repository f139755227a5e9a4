import {
  isBinary,
  isEquality,
  isStrictEquality,
  operatorList,
  type BinaryTag,
  type Operator,
  type OperatorTag,
} from '../operators';
import { setSubscriptKey } from '../protocol';
import { sharedState } from '../shared-state';
import type { OperatorKeys } from './op-types';

/**
 * Telling whether an object overloads anything takes one `in` test per key. Noting which keys have been read
 * keeps that short for ordinary objects, such as two dates being subtracted.
 */
function offer(keys: object, name: string, key: symbol, operator?: Operator): void {
  Object.defineProperty(keys, name, {
    enumerable: true,
    get(): symbol {
      if (!sharedState.methodKeys.includes(key)) sharedState.methodKeys.push(key);
      if (operator && isEquality(operator)) {
        sharedState[isStrictEquality(operator) ? 'strictEquality' : 'looseEquality'] = true;
      }
      return key;
    },
  });
}

function buildKeys(): OperatorKeys {
  const keys = { right: {} };
  for (const operator of operatorList) {
    offer(keys, operator.tag, operator.method, operator);
    if (isBinary(operator)) offer(keys.right, operator.tag, operator.rightMethod, operator);
  }
  offer(keys, 'setSubscript', setSubscriptKey);
  return keys as OperatorKeys satisfies Record<OperatorTag, symbol> & { right: Record<BinaryTag, symbol> };
}

/**
 * The method keys that overload operators.
 * @example class Vec { [op.plus](other: Vec) { … } [op.right.multiplies](k: number) { … } }
 */
export const op: OperatorKeys = buildKeys();
