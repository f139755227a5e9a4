// After an in-place method such as `[op.plusAssign]`, nothing is normally written back to the target. But in a domain
// with `finish`, an element may be a copy, as NumPy's `a[mask]` is, and `a[mask] += 1` would change only that copy. So
// lowered code gets a stand-in for the element, called a place, whose in-place methods store the element again
// afterwards.
import { modify, setElement, type ModifyTag } from '../dispatch/assignment';
import { memberOf, tryMethod } from '../dispatch/members';
import { operatorList } from '../operators';
import { defer, finishKey } from '../protocol';
import { fusible, isFusible } from './fusible';
import { nodeStates, toFinishedValue } from './node-state';

interface Place {
  readonly object: unknown;
  readonly key: unknown;
  /** What `object[key]` gave when it was read. */
  readonly element: unknown;
}

function inPlaceMethodFor(tag: ModifyTag, methodKey: symbol): unknown {
  return fusible(function (this: Place, given: unknown) {
    const { element } = this;
    const write = (value: unknown): unknown => setElement(this.object, this.key, value);
    const operand = isFusible(memberOf(element, methodKey)) ? given : toFinishedValue(given);
    const result = tryMethod(element, methodKey, [operand]);
    if (result === defer) return modify(tag, element, operand, write);
    write(element);
    return result;
  });
}

function buildPlacePrototype(): object {
  const modifying = operatorList.filter(({ base }) => base);
  return Object.fromEntries(modifying.map(({ tag, method }) => [method, inPlaceMethodFor(tag as ModifyTag, method)]));
}

/** It is built on first use, so that loading the runtime costs nothing for it. */
let placePrototype: object | undefined;

/** The stand-in for `object[key]` as the target of a compound assignment, `++` or `--`. */
export function placeOf(object: unknown, key: unknown, element: unknown): unknown {
  placePrototype ??= buildPlacePrototype();
  return Object.assign(Object.create(placePrototype), { [finishKey]: nodeStates.ordinary, object, key, element });
}
