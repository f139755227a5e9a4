import { callee, notAFunction, subscript } from '../dispatch/access';
import { elementNode, operandsOf, recordsElements, trySetElement } from '../dispatch/assignment';
import { isFinishing, memberOf } from '../dispatch/members';
import type { Write } from '../dispatch/resume';
import { operatorList, operators } from '../operators';
import { defer, domainKey, isObject, type Method } from '../protocol';
import { sharedState } from '../shared-state';
import { callables, containers, finishing, loaded, subscripts } from '../switches';
import { buildNode, defaultDomain } from '../tree/domain';

type Indexed = Record<PropertyKey, unknown>;

/** Whether it is worth looking for a key. Most of what is indexed is an array, which engines tell far sooner. */
export function mayBeIndexed(value: unknown): boolean {
  return isObject(value) && (!!containers.on || !(Array.isArray(value) || ArrayBuffer.isView(value)));
}

/** Something that `in` can be asked of. No primitive has a subscript of its own, so any object will do for one. */
export function boxed(value: unknown): object {
  return isObject(value) ? value : boxed;
}

export function $subscript(object: Indexed, key: PropertyKey): unknown {
  return subscripts.on && mayBeIndexed(object) ? subscript(object, key) : object[key];
}

export function $setSubscript(object: Indexed, key: PropertyKey, value: unknown, write?: Write): unknown {
  if (subscripts.on && mayBeIndexed(object)) {
    const result = trySetElement(object, key, value);
    if (result !== defer) return result;
  }
  return write ? write(object, key, value) : (object[key] = value);
}

// eslint-disable-next-line no-var -- It may be read before this module has run.
var recorder: Indexed | undefined;

/** Stands for an element of a tree. It has every in-place method, and each records its assignment in a node. */
function newRecorder(): Indexed {
  const members: Indexed = { [domainKey]: defaultDomain };
  for (const operator of operatorList.filter(({ base }) => base)) {
    members[operator.method] = function (this: { element: unknown }, operand: unknown): unknown {
      return buildNode(operator.tag, [this.element, ...operandsOf(operator, operand)]);
    };
  }
  return members;
}

/** What `object[key] += operand` and its kin work on. */
export function element(object: Indexed, key: PropertyKey): unknown {
  if (!subscripts.on || typeof key === 'symbol') return object[key];
  if (recordsElements(object)) return { __proto__: (recorder ??= newRecorder()), element: elementNode(object, key) };
  const held = $subscript(object, key);
  return finishing.on && isObject(held) && isFinishing(object) ? sharedState.whole!.placeOf(object, key, held) : held;
}

function otherCallee(target: unknown, text: string): Method {
  if (loaded.on) return callee(target, text);
  return function refuse() {
    throw notAFunction(text, refuse);
  };
}

/** What to call in place of `target`, whose source is `text` unless it is sure to be a function. A tree that is a function does its own dispatch. */
export function $callee(target: unknown, text: string): Method {
  return typeof target === 'function' && !callables.on ? (target as Method) : otherCallee(target, text);
}

/** A function only if `object[key]` is overloaded, so that what is passed to it is evaluated only then. */
export function needsBox(object: unknown, key: unknown): unknown {
  return subscripts.on && typeof key !== 'symbol' && memberOf(object, operators.subscript.method) ? Boolean : undefined;
}

/** `call.call(f, receiver, ...args)` calls `f` without reading `f.call`, which a Proxy would see or `f` could replace. */
export function call(this: Method, receiver: unknown, ...args: unknown[]): unknown {
  return Reflect.apply(this, receiver, args);
}
// @ts-expect-error -- Engines see through the built-in, and it adds no frame to the stack.
call = Function.prototype.call;
