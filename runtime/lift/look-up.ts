// `table[i]`, where the index is a tracer and the table is an ordinary array. It becomes a choice among the elements:
//
//   [10, 20][i]      is      isInteger(i) && i >= 0 && i < 2 ? (i < 1 ? 10 : 20) : undefined
import { isObject } from '../protocol';
import { apply, typeOf } from './operators';
import { exactNumberOf, Tracer, type Target } from './tracer';

const maxLength = 1024;

const isList = (object: unknown): object is ArrayLike<unknown> =>
  Array.isArray(object) || (ArrayBuffer.isView(object) && 'length' in object);

function isTable(object: unknown): object is ArrayLike<unknown> {
  if (!isList(object) || object.length > maxLength) return false;
  return Array.from(object).every((element) => Tracer.is(element) || !isObject(element));
}

export function lookUp(target: Target, object: object, index: Tracer): unknown {
  const isChoice = !target.lifting.toNumber && typeOf(index) === 'number' && isTable(object);
  if (!isChoice) return Reflect.get(Object(object), exactNumberOf(index, 'use this value as a key'));
  if (object.length === 0) return undefined;

  // This is a binary search, so that the choices do not nest deeply.
  const chooseAmong = (from: number, to: number): unknown => {
    const middle = (from + to) >> 1;
    if (middle === from) return object[from];
    return apply(
      target,
      'ifElse',
      apply(target, 'less', index, middle),
      chooseAmong(from, middle),
      chooseAmong(middle, to),
    );
  };
  const conditions = [
    apply(target, 'greaterEqual', index, 0),
    apply(target, 'less', index, object.length),
    apply(target, 'Number.isInteger', index),
  ];
  const isInside = conditions.reduce((all, next) => apply(target, 'ifElse', all, next, false));
  return apply(target, 'ifElse', isInside, chooseAmong(0, object.length), undefined);
}
