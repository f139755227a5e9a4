// `m[i, j]`, for an object that asks for every key. The keys travel as one, and are spread where a method is called.
import { noOperator } from '../errors';
import { everyKey, hasKey } from '../protocol';
import { memberOf } from './members';

/** Registered, so that copies of the runtime agree. */
const listKey = /* @__PURE__ */ Symbol.for('proto-ops.keys');

export const asksForKeys = (object: unknown): boolean => memberOf(object, everyKey) === true;

export const keyListOf = (keys: readonly unknown[]): object => ({ [listKey]: keys });

export const isKeyList = (key: unknown): boolean => hasKey(key, listKey);

export const keysIn = (key: unknown): readonly unknown[] =>
  isKeyList(key) ? (key as Record<symbol, unknown[]>)[listKey]! : [key];

/** The key of a native subscript, which cannot take several. */
export function onlyKey(object: unknown, key: unknown): PropertyKey {
  if (!isKeyList(key)) return key as PropertyKey;
  throw noOperator('[]', [object, ...keysIn(key)], '[op.subscript] or [op.setSubscript]');
}
