// NumPy's subscripts, as text: '1:-1, ::2', '..., 0' and ':, None'.
import { ProtoError } from '../../runtime/index';
import { maxRank, shapeText, type Shape } from './shape';
import { View } from './view';

interface Range {
  readonly start: number | undefined;
  readonly stop: number | undefined;
  readonly step: number;
}

/** What a subscript does to one axis. `null` inserts an axis of one element. */
export type Part = number | Range | null;

export const whole: Range = { start: undefined, stop: undefined, step: 1 };
const maxKeptSlices = 32;

/** A position on an axis. With `fromEnd`, a negative one counts from there. */
export function checkedIndex(index: unknown, axis: number, shape: Shape, fromEnd: boolean): number {
  const length = shape[axis];
  const position = fromEnd && Number.isInteger(index) && (index as number) < 0 ? (index as number) + length! : index;
  if (Number.isInteger(position) && (position as number) >= 0 && (position as number) < length!)
    return position as number;
  const subject =
    shape.length === 1 ? `An array of ${length} elements` : `Axis ${axis} of an array of shape ${shapeText(shape)}`;
  throw new ProtoError(
    'index-out-of-range',
    length === undefined
      ? `An array of shape ${shapeText(shape)} has no axis ${axis}. Use fewer indices.`
      : `${subject} has no element ${String(index)}. Use a whole number below the length` +
          `${!fromEnd && (index as number) < 0 ? ', or at() or row() to count from the end' : ''}.`,
  );
}

function partOf(item: string, text: string): Part | '...' {
  if (item === '...') return item;
  if (item === 'None' || item === 'newaxis') return null;
  if (/^[+-]?\d+$/.test(item)) return Number(item);
  const bounds = /^([+-]?\d+)? *: *([+-]?\d+)?(?: *: *([+-]?\d+)?)?$/.exec(item)?.slice(1);
  const [start, stop, step = 1] = bounds?.map((bound) => (bound === undefined ? undefined : Number(bound))) ?? [];
  if (bounds && Number.isSafeInteger(step) && step !== 0) return { start, stop, step };
  throw badSlice(text);
}

function badSlice(text: unknown): ProtoError {
  return new ProtoError(
    'bad-argument',
    `${typeof text === 'string' ? JSON.stringify(text) : String(text)} is no slice. Write a text with, for each axis, an index, start:stop:step with a step other than 0, ` +
      `None, or at most one '...', as in '1:-1, ::2'.`,
  );
}

export function itemsOf(text: string): (Part | '...')[] {
  return text.split(',').map((item) => partOf(item.trim(), text));
}

export function partsOf(text: string, shape: Shape): Part[] {
  if (typeof text !== 'string') throw badSlice(text);
  const items = itemsOf(text);
  const [gap, named] = [items.indexOf('...'), items.filter((item) => item !== null && item !== '...').length];
  if (gap !== items.lastIndexOf('...') || items.length > maxRank) throw badSlice(text);
  return items.flatMap((item) => (item === '...' ? shape.slice(named).map(() => whole) : [item]));
}

/** The first position of a range on an axis, and how many it has. Bounds past either end are moved to it. */
function spanOf({ start, stop, step }: Range, length: number): [first: number, count: number] {
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (bound: number): number => Math.min(Math.max(bound < 0 ? bound + length : bound, low), high);
  const first = start === undefined ? (step > 0 ? low : high) : clamp(start);
  const last = stop === undefined ? (step > 0 ? high : low) : clamp(stop);
  return [first, Math.max(0, Math.ceil((last - first) / step))];
}

export function sliced(view: View, parts: readonly Part[]): View {
  const [shape, strides]: [number[], number[]] = [[], []];
  let [axis, offset] = [0, view.offset];
  for (const part of parts) {
    if (part === null) {
      shape.push(1);
      strides.push(0);
    } else if (typeof part === 'number' || axis >= view.shape.length) {
      offset += checkedIndex(part, axis, view.shape, true) * view.strides[axis++]!;
    } else {
      const [first, count] = spanOf(part, view.shape[axis]!);
      if (count > 0) offset += first * view.strides[axis]!;
      shape.push(count);
      strides.push(view.strides[axis++]! * (count > 1 ? part.step : 1));
    }
  }
  return new View(view.storage, shape.concat(view.shape.slice(axis)), strides.concat(view.strides.slice(axis)), offset);
}

/** A loop mostly takes the same few slices. Getting the same views again lets it keep its code too. */
export function slicedByText(view: View, text: string): View {
  const slices = (view.slices ??= new Map<string, View>());
  let slice = slices.get(text);
  if (!slice) {
    slice = sliced(view, partsOf(text, view.shape));
    if (slices.size === maxKeptSlices) slices.clear();
    slices.set(text, slice);
  }
  return slice;
}
