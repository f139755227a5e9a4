import {
  isBinary,
  isCondition,
  isEquality,
  isStrictEquality,
  operatorList,
  operators,
  type BinaryTag,
  type Operator,
  type OperatorTag,
} from '../operators';
import { setSubscriptKey } from '../protocol';
import {
  calls,
  conditions,
  containers,
  doubts,
  equality,
  identity,
  sharedState,
  subscripts,
  turnOn,
} from '../shared-state';
import type { OperatorKeys } from './op-types';

/** Switches on the checks for one of an operator's keys. `isMarked` says that its objects will have `conditionKey`. */
export function expectOverload(operator: Operator, key: symbol, isMarked?: boolean): void {
  const { tag, family } = operator;
  if (!sharedState.methodKeys.includes(key)) sharedState.methodKeys.push(key);
  if (isEquality(operator)) {
    const isStrict = isStrictEquality(operator);
    sharedState[isStrict ? 'strictEquality' : 'looseEquality'] = true;
    if (!isStrict) return turnOn(equality);
  } else if (family === 'access') return tag === 'function' ? turnOn(calls) : turnOn(subscripts, containers);
  else if (family !== 'control' && tag !== 'logicalNot') return;
  // A value that overloads conditions is asked about `== null` too.
  turnOn(conditions, equality, identity);
  if (isMarked) return;
  turnOn(doubts);
  if (isCondition(operator) && !sharedState.conditionKeys.includes(key)) sharedState.conditionKeys.push(key);
}

/** No class can have a method whose key was never read, so until then nothing has to look for one. */
function offer(keys: object, name: string, key: symbol, operator: Operator): void {
  Object.defineProperty(keys, name, {
    enumerable: true,
    get(): symbol {
      expectOverload(operator, key);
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
  offer(keys, 'setSubscript', setSubscriptKey, operators.subscript);
  return keys as OperatorKeys satisfies Record<OperatorTag, symbol> & { right: Record<BinaryTag, symbol> };
}

/**
 * The method keys that overload operators.
 * @example class Vec { [op.plus](other: Vec) { … } [op.right.multiplies](k: number) { … } }
 */
export const op: OperatorKeys = buildKeys();
