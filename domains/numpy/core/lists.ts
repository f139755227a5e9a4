// Between arrays and JavaScript's own lists.
import { checkedShape, isSameShape, maxRank, shapeText } from '../../engine/shape';
import { isTypedArray, type TypedArray } from '../../engine/storage';
import { viewOf } from '../../engine/view';
import { casts, dtypeNames, dtypes, inRange, promoted, storable, type DType } from './dtypes';
import { badValue, misfit, shown } from './errors';
import { elementsOf, isArray, NDArray, roomFor, scalarOf } from './ndarray';

function dtypeOfTyped(list: ArrayBufferView): DType | undefined {
  const name = String(Reflect.get(list, Symbol.toStringTag)).replace(/^Big|Clamped|Array$/g, '');
  return dtypeNames.find((dtype) => dtype === name.toLowerCase());
}

/** An array over the same memory. */
export const wrapped = (list: TypedArray): NDArray => new NDArray(viewOf(list), dtypeOfTyped(list)!);

export const isWrappable = (value: unknown): value is TypedArray => isTypedArray(value) && !!dtypeOfTyped(value);

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && !!dtypeOfTyped(value));

function shapeOfFirsts(source: unknown): number[] {
  const shape: number[] = [];
  let level = source;
  for (; isList(level) && shape.length <= maxRank; level = level[0]) shape.push(level.length);
  return isArray(level) ? [...shape, ...level.shape] : shape;
}

function typeOf(source: unknown, depth: number): DType | undefined {
  if (typeof source === 'number') return 'float64';
  if (isArray(source)) return source.dtype;
  if (ArrayBuffer.isView(source)) return dtypeOfTyped(source);
  if (!Array.isArray(source))
    return typeof source === 'boolean' ? 'bool' : typeof source === 'bigint' ? 'int64' : undefined;
  let common: DType | undefined;
  for (let index = 0; depth > 0 && index < source.length && common !== 'float64'; index++) {
    const own = typeOf(source[index], depth - 1);
    common = own && common ? promoted(common, own) : (own ?? common);
  }
  return common;
}

/** A new array of a number, a boolean, or nested lists of those and of arrays. */
export function fromLists(source: unknown, given?: DType): NDArray {
  const shape = checkedShape('np.array()', shapeOfFirsts(source));
  const dtype = given ?? typeOf(source, shape.length) ?? 'float64';
  const array = roomFor(shape, dtype);
  const [elements, cast] = [elementsOf(array), casts[dtype]];
  let next = 0;
  const copy = (level: unknown, axis: number): void => {
    if (isArray(level) && isSameShape(level.view.shape, shape.slice(axis))) {
      for (const element of elementsOf(level)) elements[next++] = cast(element);
    } else if (isWrappable(level) && level.length === shape[axis] && axis === shape.length - 1) {
      for (const element of level) elements[next++] = cast(element);
    } else if (isList(level) && level.length === shape[axis]) {
      for (let index = 0; index < level.length; index++) copy(level[index], axis + 1);
    } else if (typeof level === 'number' || typeof level === 'boolean' || typeof level === 'bigint') {
      if (axis < shape.length) throw ragged();
      elements[next++] = storable(typeof level === 'bigint' ? inRange(Number(level), 'int64') : +level, dtype);
    } else if (isList(level) || isArray(level)) throw ragged();
    else
      throw badValue(
        `An array holds numbers and booleans, but got ${shown(level)}.${Object(level) === level && 'imag' in (level as object) ? ' Take the .real, the .imag or np.abs() of complex ones.' : ''}`,
      );
  };
  const ragged = (): Error =>
    misfit(
      `These lists are ragged: their first elements give the shape ${shapeText(shape)}. Give all rows one length.`,
    );
  copy(source, 0);
  return array;
}

export function toLists(array: NDArray): unknown {
  const [elements, { shape, dtype }] = [elementsOf(array), array];
  let next = 0;
  const build = (axis: number): unknown =>
    axis === shape.length
      ? scalarOf(elements[next++]!, dtype)
      : Array.from({ length: shape[axis]! }, () => build(axis + 1));
  return build(0);
}

export const bytesPerElement = ({ dtype }: NDArray): number => dtypes[dtype].bits / 8;
