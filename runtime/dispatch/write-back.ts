// An element of an array of values may be a copy, as `a[mask]` is. So `a[mask] += 1` has to write it back.
import { operatorList } from '../operators';
import { defer, finishKey } from '../protocol';
import { modify, setElement, type ModifyTag } from './assignment';
import { memberOf, tryMethod } from './members';
import { fusible, isFusible, settle } from './whole-expressions';

interface Place {
  readonly object: unknown;
  readonly key: unknown;
  readonly held: unknown;
}

let inPlaceMethods: object | undefined;

function methodFor(tag: ModifyTag, key: symbol): unknown {
  return fusible(function (this: Place, given: unknown) {
    const { held } = this;
    const write = (value: unknown): unknown => setElement(this.object, this.key, value);
    const operand = isFusible(memberOf(held, key)) ? given : settle(given);
    const result = tryMethod(held, key, [operand]);
    if (result === defer) return modify(tag, held, operand, write);
    write(held);
    return result;
  });
}

/** Stands for `object[key]`, which holds `held`, as the target of `+=` and its kin. */
export function placeOf(object: unknown, key: unknown, held: unknown): unknown {
  inPlaceMethods ??= Object.fromEntries(
    operatorList.flatMap(({ base, tag, method }) => (base ? [[method, methodFor(tag as ModifyTag, method)]] : [])),
  ) as object;
  return Object.assign(Object.create(inPlaceMethods) as object, { [finishKey]: false, object, key, held });
}
