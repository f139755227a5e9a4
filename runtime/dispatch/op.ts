// `op.plus` and the other method keys are getters. A class cannot have a method whose key was never read, so reading a
// key is the moment at which the runtime learns that the operator may be overloaded, and turns on its feature flags.
import {
  isBinary,
  isEquality,
  isShortCircuit,
  isStrictEquality,
  operatorList,
  operators,
  type BinaryTag,
  type Operator,
  type OperatorTag,
} from '../operators';
import { andAssignKey, conditionKey, everyKey, orAssignKey, setSubscriptKey } from '../protocol';
import { turnOn } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { includeInConditionCheck, noteConditionMethodKey } from './condition-description';
import type { OperatorKeys } from './op-types';

/** The methods that have no tag in the operator table. Each needs the same feature flags as its related operator. */
export const extraMethods = {
  setSubscript: { key: setSubscriptKey, related: operators.subscript },
  logicalAndAssign: { key: andAssignKey, related: operators.logicalAnd },
  logicalOrAssign: { key: orAssignKey, related: operators.logicalOr },
} as const;

/** Whether lowered code dispatches the operator only for operands that pass `mayOverloadConditions`. */
const usesConditionCheck = (operator: Operator): boolean =>
  operator.family === 'control' || operator.tag === 'logicalNot' || isStrictEquality(operator);

/**
 * Notes that some objects may have a method under `key`, and turns on the checks that will find it. `commonKey` is a
 * key that all of those objects have, if there is one.
 */
export function noteMethodKey(operator: Operator, key: symbol, commonKey: PropertyKey | undefined): void {
  if (!sharedState.methodKeys.includes(key)) sharedState.methodKeys.push(key);

  if (isStrictEquality(operator)) sharedState.strictEquality = true;
  else if (isEquality(operator)) sharedState.looseEquality = true;
  if (operator.tag === 'function') turnOn('calls', 'callMethods');
  if (operator.tag === 'subscript') turnOn('subscripts', 'subscriptMethods');

  if (usesConditionCheck(operator)) includeInConditionCheck(commonKey);
  if (isShortCircuit(operator) && key === operator.method && commonKey !== conditionKey) noteConditionMethodKey(key);
}

function defineKey(keys: object, name: string, key: symbol, operator: Operator): void {
  Object.defineProperty(keys, name, {
    enumerable: true,
    get(): symbol {
      noteMethodKey(operator, key, key);
      return key;
    },
  });
}

function buildKeys(): OperatorKeys {
  const keys = { right: {} };
  for (const operator of operatorList) {
    defineKey(keys, operator.tag, operator.method, operator);
    if (isBinary(operator)) defineKey(keys.right, operator.tag, operator.rightMethod, operator);
  }
  for (const [name, { key, related }] of Object.entries(extraMethods)) defineKey(keys, name, key, related);
  // `op.everyKey` is the key of a boolean rather than of a method, so it is not enumerable.
  Object.defineProperty(keys, 'everyKey', { value: everyKey });
  return keys as OperatorKeys satisfies Record<OperatorTag, symbol> & { right: Record<BinaryTag, symbol> };
}

/**
 * The method keys that overload operators.
 * @example class Vec { [op.plus](other: Vec) { … } [op.right.multiplies](k: number) { … } }
 */
export const op: OperatorKeys = buildKeys();
