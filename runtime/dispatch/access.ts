import { operators } from '../operators';
import { defer, type Method } from '../protocol';
import { buildNode } from '../tree/domain';
import { isExpr } from '../tree/expr';
import { keysIn, onlyKey } from './key-lists';
import { memberOf, tryMethod } from './members';

type Indexed = Record<PropertyKey, unknown>;

/** `invoke(f, receiver, ...args)` calls `f` without reading `f.call`, which a Proxy would see or `f` could replace. */
export const invoke = /* @__PURE__ */ Function.prototype.call.bind(Function.prototype.call) as (
  target: Method,
  receiver: unknown,
  ...args: unknown[]
) => unknown;

/** What to call in place of `target`, whose source is `text`. Errors wait, as the arguments are evaluated first. */
export function callee(target: unknown, text: string): Method {
  const method = memberOf(target, operators.function.method) as Method | undefined;
  if (typeof target === 'function' && !method) return target as Method;
  return function call(...args) {
    const result = method ? Reflect.apply(method, target, args) : defer;
    if (result !== defer) return result;
    if (isExpr(target)) return buildNode('function', [target, ...args]);
    if (typeof target === 'function') return Reflect.apply(target, this, args) as unknown;
    throw notAFunction(text, call);
  };
}

/** As the engine's own would, its stack starts in the user's code where possible, which is above `thrower`. */
export function notAFunction(text: string, thrower: unknown): TypeError {
  const error = new TypeError(`${text} is not a function`);
  (Error as { captureStackTrace?(error: Error, above: unknown): void }).captureStackTrace?.(error, thrower);
  return error;
}

/** `object[key]`, as it behaves in a scope. */
export function subscript(object: unknown, key: unknown): unknown {
  if (typeof key === 'symbol') return (object as Indexed)[key];
  const result = tryMethod(object, operators.subscript.method, keysIn(key));
  return result === defer ? subscriptAfterDefer(object, key) : result;
}

export function subscriptAfterDefer(object: unknown, key: unknown): unknown {
  return isExpr(object) ? buildNode('subscript', [object, ...keysIn(key)]) : (object as Indexed)[onlyKey(object, key)];
}

/** `[object[key]]`, for a call that stays native. A function in it still gets `object` as `this`. */
export function boxElement(object: unknown, key: unknown): [unknown] {
  const element = subscript(object, key);
  return [
    typeof element === 'function' ? (...args: unknown[]): unknown => Reflect.apply(element, object, args) : element,
  ];
}
