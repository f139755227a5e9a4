// Subscripts: whole numbers, slices as text, `null` for a new axis, and arrays of positions or of booleans.
import { isExpr, ProtoError } from '../../../runtime/index';
import { broadcast, isSameShape, shapeText, sizeOf, type Shape } from '../../engine/shape';
import { checkedIndex, itemsOf, sliced, slicedByText, whole, type Part } from '../../engine/slices';
import type { Data } from '../../engine/storage';
import { forEachIndex, stretched, View } from '../../engine/view';
import { withShape } from './axes';
import { storable } from './dtypes';
import { badValue, shown } from './errors';
import { arrayOf, assign, node } from './expressions';
import { elementsOf, isArray, isContiguous, NDArray, plain, roomFor, scalarOf, viewing, writableView } from './ndarray';

type Item = Part | '...' | NDArray;

/** Elements that arrays have picked. Each lies at the sum of a start and an offset. */
interface Picked {
  readonly shape: Shape;
  readonly starts: Uint32Array;
  readonly offsets: readonly number[];
}

const tupleKey = Symbol.for('proto-ops.numpy.tuple');

/** Marks a list that has an index for each axis, as `nonzero` gives. As a subscript it is not one array. */
export const tuple = <List extends unknown[]>(list: List): List =>
  Object.defineProperty(list, tupleKey, { value: true });

const spread = (keys: readonly unknown[]): readonly unknown[] =>
  Array.isArray(keys[0]) && tupleKey in keys[0] ? [...keys[0], ...keys.slice(1)] : keys;

const outOfRange = (message: string): ProtoError => new ProtoError('index-out-of-range', message);

function itemsFor(key: unknown): Item[] {
  if (typeof key === 'string') return itemsOf(key);
  if (key === null || typeof key === 'number') return [key];
  if (typeof key === 'object') return [arrayOf(key)];
  throw badValue(`A subscript takes whole numbers, slices such as '1:-1', null, and arrays, but got ${shown(key)}.`);
}

const axesTakenBy = (item: Item): number =>
  item === null || item === '...' ? 0 : isArray(item) && item.dtype === 'bool' ? item.ndim : 1;

/** The view's own index of each element, in row order. */
function indicesOf(view: View): number[] {
  const indices: number[] = [];
  forEachIndex(view, (index) => indices.push(index));
  return indices;
}

export function countTrue(flags: ArrayLike<number>): number {
  let count = 0;
  for (let index = 0; index < flags.length; index++) count += flags[index]!;
  return count;
}

/** How far each true element of a mask lies from the first element of these axes. */
function maskSteps(mask: NDArray, { storage, shape, strides }: View, first: number): Float64Array {
  const own = shape.slice(first, first + mask.ndim);
  if (!isSameShape(own, mask.view.shape))
    throw outOfRange(`A mask of shape ${shapeText(mask.shape)} does not fit axes of the lengths ${shapeText(own)}.`);
  const flags = elementsOf(mask);
  const steps = new Float64Array(countTrue(flags));
  const [length, stride] = [own[own.length - 1]!, strides[first + own.length - 1]!];
  let [seen, count] = [0, 0];
  forEachIndex(new View(storage, own.slice(0, -1), strides.slice(first)), (start) => {
    for (let index = 0; index < length; index++) if (flags[seen++]) steps[count++] = start + index * stride;
  });
  return steps;
}

function positionSteps(positions: NDArray, { shape, strides }: View, axis: number): Float64Array {
  const steps = Float64Array.from(elementsOf(positions));
  const [length, stride] = [shape[axis]!, strides[axis]!];
  for (let index = 0; index < steps.length; index++) {
    const position = steps[index]!;
    const isUsual = position >= 0 && position < length && Number.isInteger(position);
    steps[index] = (isUsual ? position : checkedIndex(position, axis, shape, true)) * stride;
  }
  return steps;
}

/** The steps of several arrays, stretched to one shape and added. */
function summed(parts: readonly (readonly [Float64Array, Shape])[]): readonly [Float64Array, Shape] {
  if (parts.length === 1) return parts[0]!;
  const shape = parts.reduce<Shape>((common, [, own]) => broadcast(common, own), []);
  const total = new Float64Array(sizeOf(shape));
  for (const [steps, own] of parts) {
    let next = 0;
    forEachIndex(stretched(withShape(arrayOf(steps), own).view, shape), (index) => (total[next++]! += steps[index]!));
  }
  return [total, shape];
}

function pickedBy(view: View, items: readonly Item[], areAdjacent: boolean): Picked {
  const parts: (readonly [Float64Array, Shape])[] = [];
  const basic: Part[] = [];
  let [axis, place] = [0, -1];
  for (const item of items as readonly (Part | NDArray)[]) {
    if (isArray(item) || typeof item === 'number') {
      if (place < 0) place = areAdjacent ? basic.filter((part) => typeof part !== 'number').length : 0;
      const isMask = isArray(item) && item.dtype === 'bool';
      const steps = isMask ? maskSteps(item, view, axis) : positionSteps(arrayOf(item), view, axis);
      parts.push([steps, isMask ? [steps.length] : isArray(item) ? item.shape : []]);
      basic.push(...Array<Part>(axesTakenBy(item)).fill(0));
    } else basic.push(item);
    axis += axesTakenBy(item);
  }
  const [steps, own] = summed(parts);
  // An axis with no elements has no position 0, and then nothing is picked.
  let taken = 0;
  const lengths = view.shape.slice();
  for (const part of basic)
    if (part !== null && (typeof part === 'number' ? (lengths[taken++] = 1) : taken++)) continue;
  const { storage, shape, strides, offset } = sliced(new View(view.storage, lengths, view.strides, view.offset), basic);
  const outer = indicesOf(new View(storage, shape.slice(0, place), strides, offset));
  const starts = new Uint32Array(outer.length * steps.length);
  outer.forEach((start, row) => {
    for (let index = 0, at = row * steps.length; index < steps.length; index++)
      starts[at + index] = start + steps[index]!;
  });
  const offsets = indicesOf(new View(storage, shape.slice(place), strides.slice(place)));
  return { shape: [...shape.slice(0, place), ...own, ...shape.slice(place)], starts, offsets };
}

function resolve(view: View, keys: readonly unknown[]): View | Picked {
  // A loop mostly takes the same few slices, and the engine keeps those.
  if (keys.every((key) => typeof key === 'string'))
    return slicedByText(view, keys.length === 1 ? keys[0]! : keys.join());
  const given = spread(keys).flatMap(itemsFor);
  const spare = view.shape.length - given.reduce<number>((count, item) => count + axesTakenBy(item), 0);
  if (spare < 0)
    throw outOfRange(`An array of shape ${shapeText(view.shape)} has no axis ${view.shape.length}. Use fewer indices.`);
  if (given.indexOf('...') !== given.lastIndexOf('...')) throw outOfRange("A subscript can have only one '...'.");
  const items = given.flatMap((item) => (item === '...' ? Array<Item>(spare).fill(whole) : [item]));
  if (!items.some(isArray)) return sliced(view, items as Part[]);
  const kinds = given.map((item) => (isArray(item) || typeof item === 'number' ? 'a' : ' ')).join('');
  return pickedBy(view, items, /* fault point: picked-axes-are-adjacent */ !kinds.trim().includes(' '));
}

/** The index in storage of the one element that the keys name, or -1 if they name something else. */
function elementIndex({ shape, strides, offset }: View, keys: readonly unknown[], count: number): number {
  if (count !== shape.length) return -1;
  let index = offset;
  for (let axis = 0; axis < count; axis++) {
    const key = keys[axis];
    if (typeof key !== 'number') return -1;
    index += (key >>> 0 === key && key < shape[axis]! ? key : checkedIndex(key, axis, shape, true)) * strides[axis]!;
  }
  return index;
}

/** The flags of a mask that covers all of an array with no gaps, which is the usual case and has quick loops. */
function wholeMask(view: View, [key]: readonly unknown[], count: number): ArrayLike<number> | undefined {
  const isWhole = count === 1 && isArray(key) && key.dtype === 'bool' && isSameShape(key.view.shape, view.shape);
  return isWhole && isContiguous(view) ? elementsOf(key) : undefined;
}

/** With no branch on the flags, which the processor could not predict. */
function compress(from: Data, start: number, flags: ArrayLike<number>, to: Data): void {
  for (let index = 0, count = 0; count < to.length; index++) {
    to[count] = from[start + index]!;
    count += flags[index]!;
  }
}

function expand(from: Data, flags: ArrayLike<number>, to: Data, start: number): void {
  for (let index = 0, count = 0; count < from.length; index++) if (flags[index]) to[start + index] = from[count++]!;
}

export function select(array: NDArray, keys: readonly unknown[]): NDArray {
  const { view } = array;
  const flags = wholeMask(view, keys, keys.length);
  const found = flags ? undefined : resolve(view, keys);
  if (found && 'storage' in found) return viewing(array, found);
  const result = roomFor(found?.shape ?? [countTrue(flags!)], array.dtype);
  const [from, to] = [view.data, elementsOf(result)];
  if (!found) return (compress(from, view.offset, flags!, to), result);
  const { starts, offsets } = found;
  for (let part = 0, next = 0; part < starts.length; part++)
    for (let index = 0; index < offsets.length; index++) to[next++] = from[starts[part]! + offsets[index]!]!;
  return result;
}

export function read(array: NDArray, given: readonly unknown[]): unknown {
  const [{ view }, keys] = [array, spread(given)];
  const index = elementIndex(view, keys, keys.length);
  return index >= 0 ? scalarOf(view.data[index]!, array.dtype) : plain(select(array, keys));
}

/** The value with that shape and type, in memory that a write to the array cannot change. */
function valuesFor(shape: Shape, array: NDArray, value: unknown): Data {
  const isReady = isExpr(value) || (isArray(value) && value.view.storage.buffer !== array.view.storage.buffer);
  const given = isReady ? arrayOf(value) : undefined;
  if (given?.dtype === array.dtype && isSameShape(given.view.shape, shape)) return elementsOf(given);
  const values = roomFor(shape, array.dtype);
  assign(values, given ?? value);
  return elementsOf(values);
}

/** `parts` has the keys, and then the value. With `combine`, a position that is picked twice gets both values. */
export function write(
  array: NDArray,
  given: readonly unknown[],
  combine?: (held: number, value: number) => number,
): void {
  const parts = spread(given);
  const [view, count] = [writableView(array), parts.length - 1];
  const value = parts[count];
  const isScalar = typeof value === 'number' || typeof value === 'boolean';
  const index = isScalar && !combine ? elementIndex(view, parts, count) : -1;
  if (index >= 0) return void (view.data[index] = storable(+(value as number), array.dtype));
  const flags = combine ? undefined : wholeMask(view, parts, count);
  if (flags && isScalar)
    return assign(
      array,
      node(
        'where',
        parts[0],
        array.dtype === 'bool' ? !!value || Number.isNaN(value) : storable(+value, array.dtype),
        array,
      ),
    );
  if (flags) {
    const own =
      array.view.storage.buffer === (parts[0] as NDArray).view.storage.buffer ? Uint8Array.from(flags) : flags;
    return expand(valuesFor([countTrue(flags)], array, value), own, view.data, view.offset);
  }
  const found = resolve(view, parts.slice(0, count));
  if ('storage' in found && !combine) return assign(new NDArray(found, array.dtype), value);
  const { shape, starts, offsets } =
    'storage' in found ? { shape: found.shape, starts: indicesOf(found), offsets: [0] } : found;
  const [from, to] = [valuesFor(shape, array, value), view.data];
  for (let part = 0, next = 0; part < starts.length; part++) {
    for (let index = 0; index < offsets.length; index++, next++) {
      const at = starts[part]! + offsets[index]!;
      to[at] = combine ? combine(to[at]!, from[next]!) : from[next]!;
    }
  }
}
