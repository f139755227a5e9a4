// Between arrays with shapes and JavaScript's arrays of arrays.
import { ProtoError } from '../../runtime/index';
import { checkedShape, maxRank, shapeText, type Shape } from '../engine/shape';
import { describe, isTypedArray, type Data, type TypedArray } from '../engine/storage';

export type Nested = readonly (Nested | TypedArray | readonly number[])[];
export type List = number | List[];

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || isTypedArray(value);

export const isNested = (value: unknown): value is Nested => Array.isArray(value) && isList(value[0]);

const placeText = (path: readonly number[]): string => (path.length === 1 ? `${path[0]}` : shapeText(path));

function notANumber(path: readonly number[], element: unknown): ProtoError {
  return new ProtoError(
    'bad-argument',
    `array() needs numbers, but element ${placeText(path)} is ${describe(element)}.`,
  );
}

function ragged(shape: Shape, path: readonly number[], element: unknown): ProtoError {
  const found = isList(element) ? `a list of ${element.length}` : `a ${describe(element)}`;
  return new ProtoError(
    'size-mismatch',
    `These nested arrays are ragged: the first elements give the shape ${shapeText(shape)}, but element ${placeText(path)} is ${found}. Give all rows one length.`,
  );
}

/** Throws unless it is a typed array or a flat array of numbers, which may have holes. */
export function checkFlat(data: unknown): asserts data is Data {
  if (!isList(data))
    throw new ProtoError(
      'bad-argument',
      `array() needs a typed array or an array of numbers, but got ${describe(data)}.`,
    );
  const stray = Array.isArray(data)
    ? data.findIndex((element) => typeof element !== 'number' && element !== undefined)
    : -1;
  if (stray >= 0) throw notANumber([stray], data[stray]);
}

/** Only its first element has shown that the list is flat. */
export function checkNotRagged(list: Data): Data {
  const stray = Array.isArray(list) ? list.findIndex((element) => typeof element === 'object' && isList(element)) : -1;
  if (stray < 0) return list;
  throw ragged([list.length], [stray], list[stray]);
}

/** The shape that the first elements give. */
export function shapeOfNested(nested: Nested): Shape {
  const shape: number[] = [];
  for (let level: unknown = nested; isList(level) && shape.length <= maxRank; level = level[0])
    shape.push(level.length);
  return checkedShape('array()', shape);
}

/** Copies the numbers in row order, and throws at the first place that does not fit the shape. */
export function copyNested(nested: Nested, shape: Shape, into: TypedArray): void {
  const path: number[] = [];
  let next = 0;
  const copy = (level: unknown): void => {
    const length = shape[path.length];
    if (length === undefined ? isList(level) : !isList(level) || level.length !== length)
      throw ragged(shape, path, level);
    if (length === undefined) {
      if (typeof level !== 'number') throw notANumber(path, level);
      into[next++] = level;
      return;
    }
    for (let index = 0; index < length; index++) {
      path.push(index);
      copy((level as unknown[])[index]);
      path.pop();
    }
  };
  copy(nested);
}

export function listOf(flat: Data, shape: Shape): List {
  let next = 0;
  const build = (axis: number): List =>
    axis === shape.length ? flat[next++]! : Array.from({ length: shape[axis]! }, () => build(axis + 1));
  return build(0);
}
