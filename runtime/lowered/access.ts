// What lowered code calls for `f(x)`, `o[k]` and writes to `o[k]`.
import { callee, notAFunction, subscript } from '../dispatch/access';
import { elementNode, operandsOf, recordsElements, trySetElement } from '../dispatch/assignment';
import { isInFinishingDomain, memberOf } from '../dispatch/members';
import type { NativeWrite } from '../dispatch/resume';
import { operatorList, operators } from '../operators';
import { defer, domainKey, isObject, type Indexed, type Method } from '../protocol';
import { callMethods, finishing, loaded, subscriptMethods, subscripts } from '../state/feature-flags';
import { sharedState } from '../state/shared-state';
import { buildNode, defaultDomain } from '../tree/domain';

/** Most of what gets indexed is an array. Engines can tell that much sooner than they can look for a method. */
export function mayOverloadSubscript(value: unknown): boolean {
  return isObject(value) && (!!subscriptMethods.on || !(Array.isArray(value) || ArrayBuffer.isView(value)));
}

/**
 * The value if it is an object, so that `key in …` can be applied to it. For a primitive, an object with none of our
 * keys.
 */
export function asObject(value: unknown): object {
  return isObject(value) ? value : asObject;
}

export function $subscript(object: Indexed, key: PropertyKey): unknown {
  return subscripts.on && mayOverloadSubscript(object) ? subscript(object, key) : object[key];
}

export function $setSubscript(object: Indexed, key: PropertyKey, value: unknown, write?: NativeWrite): unknown {
  if (subscripts.on && mayOverloadSubscript(object)) {
    const result = trySetElement(object, key, value);
    if (result !== defer) return result;
  }
  if (write) return write(object, key, value);
  object[key] = value;
  return value;
}

// eslint-disable-next-line no-var -- It may be read before this module has run.
var treeElementPrototype: Indexed | undefined;

/** The prototype of the stand-in for an element of a tree. It has every in-place method, and each builds a node. */
function buildTreeElementPrototype(): Indexed {
  const members: Indexed = { [domainKey]: defaultDomain };
  for (const operator of operatorList.filter(({ base }) => base)) {
    members[operator.method] = function (this: { element: unknown }, operand: unknown): unknown {
      return buildNode(operator.tag, [this.element, ...operandsOf(operator, operand)]);
    };
  }
  return members;
}

/**
 * Reads the target of `object[key] += operand`, or of another compound assignment. Lowered code goes on to call the
 * in-place method of the result, so where the assignment needs special treatment, the result is a stand-in that has
 * one.
 */
export function readTargetElement(object: Indexed, key: PropertyKey): unknown {
  if (!subscripts.on || typeof key === 'symbol') return object[key];
  if (recordsElements(object)) {
    treeElementPrototype ??= buildTreeElementPrototype();
    return { __proto__: treeElementPrototype, element: elementNode(object, key) };
  }
  const element = $subscript(object, key);
  const needsWriteBack = finishing.on && isObject(element) && isInFinishingDomain(object);
  return needsWriteBack ? sharedState.finishing!.placeOf(object, key, element) : element;
}

function dispatchCallee(target: unknown, sourceText: string): Method {
  if (loaded.on) return callee(target, sourceText);
  return function throwNotAFunction() {
    throw notAFunction(sourceText, throwNotAFunction);
  };
}

/**
 * The function to call in place of `target`. `sourceText` is for the error, and is left out where `target` is sure to
 * be a function. A callable tree needs no dispatch here, as it is a real function that calls its own `[op.function]`.
 */
export function $callee(target: unknown, sourceText: string): Method {
  return typeof target === 'function' && !callMethods.on ? (target as Method) : dispatchCallee(target, sourceText);
}

// `o[k]?.()` and o[k]`…` have to stay native member calls, so that the function gets `o` as `this`. If the subscript is
// overloaded, lowered code puts the element in a one-element array, a box, and makes the native call on `box[0]`.

/** For `needsBox(o, k)?.(o = boxElement(o, k), k = 0)`: some function if the subscript is overloaded. */
export function needsBox(object: unknown, key: unknown): unknown {
  return subscripts.on && typeof key !== 'symbol' && memberOf(object, operators.subscript.method) ? Boolean : undefined;
}

/** `[object[key]]`. If the element is a function, it is bound to `object`, which would have been its `this`. */
export function boxElement(object: unknown, key: unknown): [unknown] {
  const element = subscript(object, key);
  if (typeof element !== 'function') return [element];
  return [(...args: unknown[]): unknown => Reflect.apply(element, object, args)];
}

/**
 * `call.call(f, receiver, ...args)` calls `f` without reading `f.call`, which a Proxy would see or `f` could replace.
 * This body is used only until the module has run.
 */
export function call(this: Method, receiver: unknown, ...args: unknown[]): unknown {
  return Reflect.apply(this, receiver, args);
}
// @ts-expect-error -- The built-in takes its place, because engines optimise it away, and it adds no frame to the stack.
call = Function.prototype.call;
