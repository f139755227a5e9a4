import {
  isBinary,
  isShortCircuit,
  isEquality,
  isStrictEquality,
  operatorList,
  operators,
  type BinaryTag,
  type Operator,
  type OperatorTag,
} from '../operators';
import { andAssignKey, conditionKey, everyKey, orAssignKey, setSubscriptKey } from '../protocol';
import { sharedState } from '../shared-state';
import { callables, calls, containers, doubt, equality, expectConditions, subscripts, turnOn } from '../switches';
import type { OperatorKeys } from './op-types';

/** The methods for syntax that is no node of a tree, each with the operator whose checks it needs. */
export const otherMethods = {
  setSubscript: [setSubscriptKey, 'subscript'],
  logicalAndAssign: [andAssignKey, 'logicalAnd'],
  logicalOrAssign: [orAssignKey, 'logicalOr'],
} as const;

/** Whether ordinary code applies the operator to objects all the time, so that sites look for `conditionKey` first. */
const isScreened = (operator: Operator): boolean =>
  operator.family === 'control' || operator.tag === 'logicalNot' || isStrictEquality(operator);

/** Switches on the checks for one of an operator's keys. Every object that gets the method has the key `sign`, if any. */
export function expectOverload(operator: Operator, key: symbol, sign: PropertyKey | undefined): void {
  if (!sharedState.methodKeys.includes(key)) sharedState.methodKeys.push(key);
  if (isEquality(operator)) {
    sharedState[isStrictEquality(operator) ? 'strictEquality' : 'looseEquality'] = true;
    turnOn(equality);
  }
  if (operator.tag === 'function') turnOn(calls, callables);
  if (operator.tag === 'subscript') turnOn(subscripts, containers);
  if (!isScreened(operator)) return;
  expectConditions();
  if (sign === conditionKey) return;
  doubt(sign);
  if (isShortCircuit(operator) && key === operator.method && !sharedState.conditionKeys.includes(key))
    sharedState.conditionKeys.push(key);
}

/** No class can have a method whose key was never read, so until then nothing has to look for one. */
function offer(keys: object, name: string, key: symbol, operator: Operator): void {
  Object.defineProperty(keys, name, {
    enumerable: true,
    get(): symbol {
      expectOverload(operator, key, key);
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
  for (const [name, [key, tag]] of Object.entries(otherMethods)) offer(keys, name, key, operators[tag]);
  // It is no method, so it is not listed with them.
  Object.defineProperty(keys, 'everyKey', { value: everyKey });
  return keys as OperatorKeys satisfies Record<OperatorTag, symbol> & { right: Record<BinaryTag, symbol> };
}

/**
 * The method keys that overload operators.
 * @example class Vec { [op.plus](other: Vec) { … } [op.right.multiplies](k: number) { … } }
 */
export const op: OperatorKeys = buildKeys();
