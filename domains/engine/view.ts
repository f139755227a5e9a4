import { ProtoError } from '../../runtime/index';
import { checkedAxes, checkedShape, rowOrder, shapeText, sizeOf, type Shape } from './shape';
import { allocate, storageOf, type Data, type Storage, type TypedArrayClass } from './storage';

const viewKey = Symbol.for('proto-ops.array.view');

/** Where the elements of a shape lie in some storage. The offset and the strides count elements. */
export class View {
  readonly data: Data;
  readonly size: number;
  /** The length that the storage had, as an ordinary array or a resizable buffer can change it. */
  readonly dataLength: number;
  /** The lowest index that it reaches, and one past the highest. */
  readonly start: number;
  readonly end: number;
  /** Whether it has one axis, with no gaps. */
  readonly isLinear: boolean;
  #key: string | undefined;
  /** The views that texts such as '1:-1' last gave. */
  slices: Map<string, View> | undefined;
  /** Belongs to array/specialisation-cache.ts: faster code for the expressions that are often assigned to this view. */
  specialisationCache: unknown;

  constructor(
    readonly storage: Storage,
    readonly shape: Shape,
    readonly strides: readonly number[] = rowOrder(shape),
    readonly offset = 0,
  ) {
    const { data } = storage;
    let start = offset;
    let last = offset;
    for (let axis = 0; axis < shape.length; axis++) {
      const reach = (shape[axis]! - 1) * strides[axis]!;
      if (reach < 0) start += reach;
      else last += reach;
    }
    this.data = data;
    this.size = sizeOf(shape);
    this.dataLength = data.length;
    this.start = this.size > 0 ? start : 0;
    this.end = this.size > 0 ? last + 1 : 0;
    this.isLinear = shape.length === 1 && strides[0] === 1 && shape[0] !== 1;
  }

  /** Equal for views that one launch can serve. That of a linear view leaves out the length. */
  get key(): string {
    return this.#key ?? this.#makeKey();
  }

  #makeKey(): string {
    const place = this.offset === 0 ? this.storage.type : `${this.storage.type}+`;
    return (this.#key = this.isLinear ? place : `${place} ${this.shape.join()} ${this.strides.join()}`);
  }

  [viewKey](): void {}

  toString(): string {
    return `${this.storage.type} ${shapeText(this.shape)}`;
  }
}

/** Also true of a view from another copy of this module. */
export const isView = (value: unknown): value is View =>
  typeof value === 'object' && value !== null && viewKey in value;

export const viewOf = (data: Data, shape: Shape = [data.length]): View => new View(storageOf(data), shape);

export const newView = (shape: Shape, Type: TypedArrayClass): View => viewOf(allocate(shape, Type), shape);

/** Throws if the view's elements are no longer there. */
export function checkAlive(view: View): View {
  if (view.storage.block?.isFreed)
    throw new ProtoError(
      'bad-argument',
      'This array was given back to its arena. Use copy() first to keep its elements.',
    );
  if (view.end <= view.data.length) return view;
  throw new ProtoError(
    'size-mismatch',
    `An array of shape ${shapeText(view.shape)} needs ${view.end} elements, but its storage now has ${view.data.length}. Wrap the storage again.`,
  );
}

/** Its strides when it is stretched to `rank` axes: 0 along each axis that it lacks, or that has one element. */
export function stretchedStrides({ shape, strides }: View, rank: number): number[] {
  const stretched: number[] = [];
  for (let own = shape.length - rank; own < shape.length; own++)
    stretched.push(own < 0 || shape[own] === 1 ? 0 : strides[own]!);
  return stretched;
}

export function stretched(view: View, shape: Shape): View {
  return view.shape === shape ? view : new View(view.storage, shape, stretchedStrides(view, shape.length), view.offset);
}

export function checkedOrder(given: readonly number[], shape: Shape): number[] {
  if (given.length === 0) return shape.map((_, axis) => shape.length - 1 - axis);
  if (given.length === shape.length) return checkedAxes('transpose()', given, shape);
  throw new ProtoError(
    'bad-argument',
    `transpose() got the axes ${shapeText(given)} for an array of shape ${shapeText(shape)}. List each axis once, or none.`,
  );
}

export function transposed({ storage, shape, strides, offset }: View, order: readonly number[]): View {
  const pick = (list: readonly number[]): number[] => order.map((axis) => list[axis]!);
  return new View(storage, pick(shape), pick(strides), offset);
}

/** The shape that `reshape` was asked for, with a -1 worked out. */
export function checkedReshape(given: readonly number[], from: Shape): Shape {
  const open = given.indexOf(-1);
  const known = checkedShape(
    'reshape()',
    given.map((length, axis) => (axis === open ? 1 : length)),
  );
  const shape = known.map((length, axis) => (axis === open ? sizeOf(from) / sizeOf(known) : length));
  if (shape.every(Number.isInteger) && sizeOf(shape) === sizeOf(from)) return shape;
  throw new ProtoError(
    'size-mismatch',
    `An array of shape ${shapeText(from)} has ${sizeOf(from)} elements, and cannot take the shape ${shapeText(given)}.`,
  );
}

/** The same elements in row order under another shape. `undefined` if no strides can express that. */
export function reshaped(view: View, shape: Shape): View | undefined {
  if (view.size === 0) return new View(view.storage, shape, rowOrder(shape), view.offset);
  const strides = shape.map(() => 1);
  // From the last axis on, each new axis takes its elements from a run of old axes that have no gaps between them.
  let [old, run, stride] = [view.shape.length, 1, 1];
  for (let axis = shape.length; axis--;) {
    const length = shape[axis]!;
    while (run % length !== 0) {
      const [oldLength, oldStride] = [view.shape[--old]!, view.strides[old]!];
      if (oldLength === 1) continue;
      if (run === 1) stride = oldStride;
      else if (oldStride !== stride * run) return undefined;
      run *= oldLength;
    }
    strides[axis] = stride;
    run /= length;
    stride *= length;
  }
  return new View(view.storage, shape, strides, view.offset);
}

/** Whether writing `target` could change an element of `source` before it is read. */
export function overlaps(target: View, source: View): boolean {
  return target.storage.buffer === source.storage.buffer && target !== source && overlapsInBuffer(target, source);
}

function overlapsInBuffer(target: View, source: View): boolean {
  const [a, b] = [target.storage, source.storage];
  const byteAt = (storage: Storage, index: number): number => storage.byteOffset + index * storage.elementBytes;
  if (byteAt(b, source.start) >= byteAt(a, target.end) || byteAt(a, target.start) >= byteAt(b, source.end))
    return false;
  // Each element may be read just before it is written.
  const strides = stretchedStrides(source, target.shape.length);
  return (
    a.type !== b.type ||
    byteAt(a, target.offset) !== byteAt(b, source.offset) ||
    target.shape.some((length, axis) => length > 1 && target.strides[axis] !== strides[axis])
  );
}

/** Calls `visit` with the index in storage of each element, in row order. */
export function forEachIndex({ shape, strides, offset, size }: View, visit: (index: number) => void): void {
  const walk = (axis: number, index: number): void => {
    if (axis === shape.length) return visit(index);
    for (let position = 0; position < shape[axis]!; position++) walk(axis + 1, index + position * strides[axis]!);
  };
  if (size > 0) walk(0, offset);
}
