import { exposeContents } from '../../engine/contents';
import { rowOrder, sizeOf, tooLarge, type Shape } from '../../engine/shape';
import { allocate, storageOf, type Storage, type TypedArray } from '../../engine/storage';
import { copyInto } from '../../engine/store';
import { View, viewOf } from '../../engine/view';
import { dtypes, type DType } from './dtypes';
import { badValue } from './errors';

/** Registered, so that the ES module and the CommonJS build know each other's arrays. */
const arrayKey = Symbol.for('proto-ops.numpy.array');

/** An array with NumPy's meanings. `methods.ts` and `operators.ts` add the rest of its members. */
export class NDArray {
  readonly #view: View;
  readonly #dtype: DType;
  readonly #isReadOnly: boolean;

  /** @internal */
  constructor(view: View, dtype: DType, isReadOnly = false) {
    this.#view = view;
    this.#dtype = dtype;
    this.#isReadOnly = isReadOnly;
    exposeContents(this);
    // A write that is not overloaded, as in `[a[0], a[1]] = pair`, then throws.
    Object.preventExtensions(this);
  }

  /** @internal */
  get view(): View {
    return this.#view;
  }

  /** @internal */
  get isReadOnly(): boolean {
    return this.#isReadOnly;
  }

  get dtype(): DType {
    return this.#dtype;
  }

  /** The length of each axis. */
  get shape(): number[] {
    return this.#view.shape.slice();
  }

  get ndim(): number {
    return this.#view.shape.length;
  }

  /** The number of elements. */
  get size(): number {
    return this.#view.size;
  }

  /** The length of the first axis, as Python's `len` gives it. */
  get length(): number {
    return this.#view.shape[0] ?? 1;
  }

  /** @internal */
  [arrayKey](): void {}
}

export const isArray = (value: unknown): value is NDArray =>
  value instanceof NDArray || (typeof value === 'object' && value !== null && arrayKey in value);

/** Another view of the array's elements. */
export const viewing = (array: NDArray, view: View): NDArray => new NDArray(view, array.dtype, array.isReadOnly);

export function writableView(array: NDArray): View {
  if (!array.isReadOnly) return array.view;
  throw badValue('This array is a read-only view, from broadcast_to() or diagonal(). Write to a copy() of it.');
}

/** V8 takes a microsecond to make a buffer, so short arrays share one. */
const [slabLength, maxShared] = [1024, 64];
const slabs = new Map<DType, { storage: Storage; used: number }>();

function sharedRoom(shape: Shape, size: number, dtype: DType): View {
  let slab = slabs.get(dtype);
  if (slab === undefined || slab.used + size > slabLength)
    slabs.set(dtype, (slab = { storage: storageOf(new dtypes[dtype].Type(slabLength)), used: 1 }));
  return new View(slab.storage, shape, rowOrder(shape), (slab.used += size) - size);
}

export function zerosOf(shape: Shape, dtype: DType): NDArray {
  const size = sizeOf(shape);
  return new NDArray(
    size <= maxShared ? sharedRoom(shape, size, dtype) : viewOf(allocate(shape, dtypes[dtype].Type), shape),
    dtype,
  );
}

const { Buffer: NodeBuffer } = globalThis as { Buffer?: { allocUnsafeSlow?(bytes: number): Uint8Array } };

/** A new array that the caller fills completely. Where it can, it spares the time of clearing it. */
export function roomFor(shape: Shape, dtype: DType): NDArray {
  const [size, { Type }] = [sizeOf(shape), dtypes[dtype]];
  if (size < 4096 || !NodeBuffer?.allocUnsafeSlow) return zerosOf(shape, dtype);
  try {
    const { buffer, byteOffset } = NodeBuffer.allocUnsafeSlow(size * Type.BYTES_PER_ELEMENT);
    return new NDArray(viewOf(Reflect.construct(Type, [buffer, byteOffset, size]) as TypedArray, shape), dtype);
  } catch {
    throw tooLarge(shape);
  }
}

export function isContiguous({ shape, strides, size }: View): boolean {
  for (let axis = shape.length, expected = 1; axis--; expected *= shape[axis]!)
    if (shape[axis] !== 1 && strides[axis] !== expected) return size === 0;
  return true;
}

export function copyOf(array: NDArray): NDArray {
  const copy = roomFor(array.view.shape, array.dtype);
  if (array.size > maxShared && isContiguous(array.view)) elementsOf(copy).set(elementsOf(array));
  else copyInto(copy.view, array.view);
  return copy;
}

/** The elements in row order. They are the array's own if it is contiguous, as a new one is. */
export function elementsOf(array: NDArray): TypedArray {
  const { data, offset, size } = (isContiguous(array.view) ? array : copyOf(array)).view;
  return size === data.length ? (data as TypedArray) : (data as TypedArray).subarray(offset, offset + size);
}

/** A new array of these numbers, which must fit the type. */
export function arrayFrom(values: ArrayLike<number>, dtype: DType, shape: Shape = [values.length]): NDArray {
  const array = roomFor(shape, dtype);
  elementsOf(array).set(values);
  return array;
}

/** A new array whose element at each position in row order comes from the function. */
export function tabulated(shape: Shape, dtype: DType, elementAt: (position: number) => number): NDArray {
  const array = roomFor(shape, dtype);
  const elements = elementsOf(array);
  for (let position = 0; position < elements.length; position++) elements[position] = elementAt(position);
  return array;
}

export const scalarOf = (element: number, dtype: DType): number | boolean =>
  dtype === 'bool' ? element !== 0 : element;

/** Users never see an array with no axes. */
export function plain(value: unknown): unknown {
  if (!isArray(value) || value.ndim > 0) return value;
  const { data, offset } = value.view;
  return scalarOf(data[offset]!, value.dtype);
}
