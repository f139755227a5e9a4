import { callee, subscript } from '../dispatch/access';
import { operandsOf, recordsElements, trySetElement } from '../dispatch/assignment';
import { memberOf } from '../dispatch/members';
import { operatorList, operators } from '../operators';
import { defer, domainKey, isObject, type Method } from '../protocol';
import { calls, containers, subscripts } from '../shared-state';
import { buildNode, defaultDomain } from '../tree/domain';

type Indexed = Record<PropertyKey, unknown>;
type Write = (object: Indexed, key: PropertyKey, value: unknown) => unknown;

/** Whether it is worth looking for a key. Most of what is indexed is an array, which engines tell far sooner. */
export const mayBeIndexed = (value: unknown): boolean =>
  isObject(value) && (!!containers.on || !(Array.isArray(value) || ArrayBuffer.isView(value)));

export const $subscript = (object: Indexed, key: PropertyKey): unknown =>
  subscripts.on && mayBeIndexed(object) ? subscript(object, key) : object[key];

/** Code that may be sloppy passes a `write` of its own, as a failed write throws only in strict code. */
export function $setSubscript(object: Indexed, key: PropertyKey, value: unknown, write?: Write): unknown {
  const result = subscripts.on && mayBeIndexed(object) ? trySetElement(object, key, value) : defer;
  if (result !== defer) return result;
  return write ? write(object, key, value) : (object[key] = value);
}

/** Stands for an element of a tree. It has every in-place method, and each records its assignment in a node. */
const recorder = /* @__PURE__ */ (() => {
  const members: Indexed = { [domainKey]: defaultDomain };
  for (const operator of operatorList.filter(({ base }) => base)) {
    members[operator.method] = function (this: { element: unknown }, operand: unknown): unknown {
      return buildNode(operator.tag, [this.element, ...operandsOf(operator, operand)]);
    };
  }
  return members;
})();

/** What `object[key] += operand` and its kin work on. */
export function element(object: Indexed, key: PropertyKey): unknown {
  if (!subscripts.on || typeof key === 'symbol' || !recordsElements(object)) return $subscript(object, key);
  return Object.assign(Object.create(recorder) as object, { element: buildNode('subscript', [object, key]) });
}

/** What to call in place of `target`, whose source is `text`. */
export const $callee = (target: unknown, text: string): Method =>
  typeof target === 'function' && !calls.on ? (target as Method) : callee(target, text);

/** A function only if `object[key]` is overloaded, so that what is passed to it is evaluated only then. */
export const needsBox = (object: unknown, key: unknown): unknown =>
  subscripts.on && typeof key !== 'symbol' && memberOf(object, operators.subscript.method) ? Boolean : undefined;
