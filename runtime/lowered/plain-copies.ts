// For the plain text of a staged function that only computes. It gives up at the first value that overloads anything.
import { overloads } from '../dispatch/assignment';
import { isSuspect } from '../dispatch/conditions';
import { memberOf } from '../dispatch/members';
import { needsAdapter } from '../dispatch/missing-adapter';
import { hasTsoverMethod } from '../dispatch/tsover';
import { isObject, subscriptKey } from '../protocol';
import { isStaged } from '../staging/values';
import { loaded } from '../switches';

const givenUp = Symbol.for('proto-ops.givenUp');

export function isOverloaded(value: unknown): boolean {
  return isObject(value) && !!loaded.on && mayMatter(value);
}

function mayMatter(value: object): boolean {
  return overloads(value) || isStaged(value) || isSuspect(value) || hasTsoverMethod(value) || needsAdapter(value);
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
