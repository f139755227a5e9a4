import { operatorList } from '../operators';
import { setSubscriptKey } from '../protocol';

/**
 * The method keys that fast paths read: `keys.plus`, `keys.rightPlus` and so on. Unlike `op`, it turns on no feature
 * flag. It is a function for the same reason that the flags are: it has to exist before this module has run.
 */
export function keys(): unknown {
  // Nothing calls this. The reference makes a bundler keep the last line of this file exactly when `keys` is used.
  return withKeys;
}

/** The name in `keys` of an operator's method for the right operand: `rightPlus` for `plus`. */
export const rightKeyName = (tag: string): string => `right${tag.charAt(0).toUpperCase()}${tag.slice(1)}`;

function keysByName(): object {
  const entries = operatorList.flatMap(({ tag, method, rightMethod }) => [
    [tag, method],
    [rightKeyName(tag), rightMethod],
  ]);
  return { ...Object.fromEntries(entries), setSubscript: setSubscriptKey };
}

const withKeys: unknown = /* @__PURE__ */ Object.setPrototypeOf(keys, /* @__PURE__ */ keysByName());
