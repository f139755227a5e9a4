// Gathers what a function returns for each element of an array. The first result decides the structure, and each number
// or boolean in it gets an array of its own: `{ a: 1, ok: true }` for each element gives `{ a: array, ok: mask }`.
import { isObject } from '../protocol';
import type { Columns } from './protocol';
import { refusals } from './refusals';
import { liftingOf } from './targets';

export interface Collector {
  /** Takes the result apart at once, because a function may return the same object each time, with new contents. */
  add(index: number, result: unknown): void;
  finish(toArray: Columns['toArray']): unknown;
}

export class LeafCollector implements Collector {
  readonly elements: Float64Array | Uint8Array;

  constructor(
    private readonly first: number | boolean,
    size: number,
  ) {
    this.elements = typeof first === 'number' ? new Float64Array(size) : new Uint8Array(size);
  }

  add(index: number, result: unknown): void {
    if (typeof result !== typeof this.first) throw refusals.unevenResults(this.first, result);
    this.elements[index] = Number(result);
  }

  finish(toArray: Columns['toArray']): unknown {
    return toArray(this.elements);
  }
}

/** For a part that no array can hold, such as a string. It has to be the same for every element. */
function constantCollector(first: unknown): Collector {
  return {
    add(_, result) {
      if (!Object.is(result, first)) throw refusals.unevenResults(first, result);
    },
    finish: () => first,
  };
}

function containerCollector(first: object, size: number, ancestors: readonly object[]): Collector {
  const prototype = Reflect.getPrototypeOf(first);
  const keys = Object.keys(first);
  const parts = keys.map((key) => collectorFor(Reflect.get(first, key), size, [...ancestors, first]));
  const isList = Array.isArray(first) || ArrayBuffer.isView(first);
  const hasSameKeys = (result: object): boolean =>
    isList
      ? Reflect.get(result, 'length') === keys.length
      : Object.keys(result).length === keys.length && keys.every((key) => key in result);
  return {
    add(index, result) {
      if (!isObject(result) || Reflect.getPrototypeOf(result) !== prototype || !hasSameKeys(result))
        throw refusals.unevenResults(first, result);
      parts.forEach((part, at) => part.add(index, Reflect.get(result, keys[at]!)));
    },
    finish(toArray) {
      const values = parts.map((part) => part.finish(toArray));
      if (isList) return values;
      return Object.setPrototypeOf(Object.fromEntries(keys.map((key, at) => [key, values[at]])), prototype);
    },
  };
}

/** An instance with no fields, such as a Date or a Map, keeps its state where it cannot be taken apart. */
function canTakeApart(value: object): boolean {
  const isPlain = Array.isArray(value) || [null, Object.prototype].includes(Reflect.getPrototypeOf(value));
  return isPlain || (typeof value !== 'function' && Object.keys(value).length > 0);
}

export function collectorFor(first: unknown, size: number, ancestors: readonly object[] = []): Collector {
  if (typeof first === 'number' || typeof first === 'boolean') return new LeafCollector(first, size);
  if (liftingOf(first)) throw refusals.outsideValue(first);
  if (!isObject(first) || !canTakeApart(first) || ancestors.includes(first)) return constantCollector(first);
  return containerCollector(first, size, ancestors);
}
