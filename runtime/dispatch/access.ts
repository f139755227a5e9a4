// The meaning of a call `f(x)` and of reading a subscript `o[k]` in a scope.
import { operators } from '../operators';
import { defer, type Indexed, type Method } from '../protocol';
import { buildNode } from '../tree/domain';
import { isExpr } from '../tree/expr';
import { keysIn, requireSingleKey } from './key-lists';
import { memberOf, tryMethod } from './members';

/** `invoke(f, receiver, ...args)` calls `f` without reading `f.call`, which a Proxy would see or `f` could replace. */
export const invoke = /* @__PURE__ */ Function.prototype.call.bind(Function.prototype.call) as (
  target: Method,
  receiver: unknown,
  ...args: unknown[]
) => unknown;

/**
 * The function to call in place of `target`. `sourceText` is how the user spelled the callee, for the error if it
 * cannot be called. That error is thrown by the returned function, because JavaScript evaluates the arguments first.
 */
export function callee(target: unknown, sourceText: string): Method {
  const method = memberOf(target, operators.function.method) as Method | undefined;
  if (typeof target === 'function' && !method) return target as Method;
  return function call(...args) {
    const result = method ? Reflect.apply(method, target, args) : defer;
    if (result !== defer) return result;
    if (isExpr(target)) return buildNode('function', [target, ...args]);
    if (typeof target === 'function') return Reflect.apply(target, this, args);
    throw notAFunction(sourceText, call);
  };
}

/**
 * An error like the engine's own. Where the engine allows, its stack starts in the user's code, which called `thrower`.
 */
export function notAFunction(sourceText: string, thrower: Method): TypeError {
  const error = new TypeError(`${sourceText} is not a function`);
  Error.captureStackTrace?.(error, thrower);
  return error;
}

/** `object[key]`. A symbol key is never overloaded, or no method could read its own `[op.…]` members. */
export function subscript(object: unknown, key: unknown): unknown {
  if (typeof key === 'symbol') return (object as Indexed)[key];
  const result = tryMethod(object, operators.subscript.method, keysIn(key));
  return result === defer ? subscriptWithoutMethod(object, key) : result;
}

/** The rest of `object[key]`, once `[op.subscript]` has declined or has turned out not to exist. */
export function subscriptWithoutMethod(object: unknown, key: unknown): unknown {
  if (isExpr(object)) return buildNode('subscript', [object, ...keysIn(key)]);
  return (object as Indexed)[requireSingleKey(object, key)];
}
