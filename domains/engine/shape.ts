import { ProtoError } from '../../runtime/index';

/** The length of each axis. */
export type Shape = readonly number[];

/** No typed array is longer on every engine that we run on. */
const maxStored = 2 ** 32;
/** An hour's work, which only broadcasting can ask for. */
const maxComputed = 2 ** 42;
export const maxRank = 32;

export const shapeText = (shape: readonly unknown[]): string => `[${shape.map(String).join(', ')}]`;

export function sizeOf(shape: Shape): number {
  let size = 1;
  for (let axis = 0; axis < shape.length; axis++) size *= shape[axis]!;
  return size;
}

export const isSameShape = (a: Shape, b: Shape): boolean =>
  a.length === b.length && a.every((length, axis) => length === b[axis]);

export function tooLarge(shape: Shape): ProtoError {
  return new ProtoError(
    'too-large',
    `An array of shape ${shapeText(shape)} has ${sizeOf(shape)} elements, which is more than there is room for. Work on it in parts.`,
  );
}

/** A copy of the shape of a new array. A number is the length of its one axis. */
export function checkedShape(where: string, given: number | Shape): Shape {
  const shape = Array.isArray(given) ? Array.from(given as Shape) : [given as number];
  if (shape.length > maxRank || shape.some((length) => !Number.isInteger(length) || length < 0)) {
    throw new ProtoError(
      'bad-argument',
      `${where} needs a whole number of elements, or a list of up to ${maxRank} such numbers, but got ${Array.isArray(given) ? shapeText(given) : String(given)}.`,
    );
  }
  if (sizeOf(shape) > maxStored || shape.some((length) => length > maxComputed)) throw tooLarge(shape);
  return shape;
}

/** The strides of an array in row order. */
export function rowOrder(shape: Shape): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 1; axis > 0; axis--) strides[axis - 1] = strides[axis]! * shape[axis]!;
  return strides;
}

/** The shape that both stretch to. They are lined up at their last axes, and an axis of one element fits any. */
export function broadcast(a: Shape, b: Shape): Shape {
  if (a === b || b.length === 0) return a;
  const [longer, shorter] = a.length >= b.length ? [a, b] : [b, a];
  const shape = longer.map((length, axis) => {
    const other = shorter[axis - longer.length + shorter.length] ?? 1;
    if (length === other || other === 1 || length === 1) return length === 1 ? other : length;
    throw new ProtoError(
      'size-mismatch',
      `Arrays of shapes ${shapeText(a)} and ${shapeText(b)} cannot be combined, as they line up axes of ` +
        `${longer === a ? `${length} and ${other}` : `${other} and ${length}`} elements. Make those equal, or one of them 1.`,
    );
  });
  if (sizeOf(shape) > maxComputed) throw tooLarge(shape);
  return shape;
}

export function stretchesTo(source: Shape, target: Shape): boolean {
  return source.every((length, axis) => length === 1 || length === target[axis - source.length + target.length]);
}

/** Throws unless a value of shape `source` can be written to `target`. */
export function checkAssignable(source: Shape, target: Shape): void {
  if (stretchesTo(source, target)) return;
  // Where two axes clash, this says which.
  broadcast(target, source);
  throw new ProtoError(
    'size-mismatch',
    `An array of shape ${shapeText(source)} cannot be assigned to one of shape ${shapeText(target)}. Reduce it, or use a larger target.`,
  );
}

/** Distinct axes, counted from 0. A negative one counts from the end. */
export function checkedAxes(where: string, given: number | readonly number[], shape: Shape): number[] {
  const rank = shape.length;
  const list = Array.isArray(given) ? Array.from(given as number[]) : [given as number];
  const axes = list.map((axis) => (axis < 0 ? axis + rank : axis));
  const isBad = (axis: number, index: number): boolean =>
    !Number.isInteger(list[index]) || axis < 0 || axis >= rank || axes.indexOf(axis) < index;
  if (!axes.some(isBad)) return axes;
  throw new ProtoError(
    'bad-argument',
    `${where} got the axis ${Array.isArray(given) ? shapeText(given) : String(given)} for an array of shape ${shapeText(shape)}. ` +
      (rank === 0 ? 'It has no axes.' : `Use whole numbers from ${-rank} to ${rank - 1}, each axis once.`),
  );
}
