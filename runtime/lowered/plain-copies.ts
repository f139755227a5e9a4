// A pure staged function starts with an unstaged fast path: a copy of its body as the user wrote it. That copy checks each
// value that comes in. At the first one that overloads anything it throws `givenUp`, and the staged body runs instead.
import { overloadsAnyOperator } from '../dispatch/assignment';
import { isStaged, mayOverloadConditions } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { needsAdapter } from '../dispatch/missing-adapter';
import { hasTsoverMethod } from '../dispatch/tsover';
import { isObject, subscriptKey } from '../protocol';
import { loaded } from '../state/feature-flags';

const givenUp = Symbol.for('proto-ops.givenUp');

export function isOverloaded(value: unknown): boolean {
  return isObject(value) && !!loaded.on && needsStaging(value);
}

function needsStaging(value: object): boolean {
  return (
    overloadsAnyOperator(value) ||
    isStaged(value) ||
    mayOverloadConditions(value) ||
    hasTsoverMethod(value) ||
    needsAdapter(value)
  );
}

export function ordinary(value: unknown): unknown {
  if (typeof value !== 'number' && isOverloaded(value)) throw givenUp;
  return value;
}

export function expectUnindexed(list: unknown): void {
  if (memberOf(list, subscriptKey)) throw givenUp;
}

export function expectGivenUp(error: unknown): void {
  if (!loaded.on || error !== givenUp) throw error;
}
