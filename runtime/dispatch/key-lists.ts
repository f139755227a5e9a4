// Natively, the comma in `m[i, j]` drops `i`. An object with `[op.everyKey]` gets both keys instead. Lowered code packs
// them into one object, a key list, which travels wherever a single key would, and is unpacked where a method is
// called.
import { noOperator } from '../errors';
import { everyKey, hasKey } from '../protocol';
import { memberOf } from './members';

const keyListKey: unique symbol = /* @__PURE__ */ Symbol.for('proto-ops.keys');

interface KeyList {
  readonly [keyListKey]: readonly unknown[];
}

export const takesEveryKey = (object: unknown): boolean => memberOf(object, everyKey) === true;

export const keyListOf = (keys: readonly unknown[]): KeyList => ({ [keyListKey]: keys });

export const isKeyList = (key: unknown): key is KeyList => hasKey(key, keyListKey);

/** The keys in a key list, or else the single key. */
export const keysIn = (key: unknown): readonly unknown[] => (isKeyList(key) ? key[keyListKey] : [key]);

/** The key for a native subscript. It throws for a key list, whose object has just declined to take several keys. */
export function requireSingleKey(object: unknown, key: unknown): PropertyKey {
  if (!isKeyList(key)) return key as PropertyKey;
  throw noOperator('[]', [object, ...keysIn(key)], '[op.subscript] or [op.setSubscript]');
}
