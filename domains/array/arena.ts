import { ProtoError, type Expr } from '../../runtime/index';
import { creatorsOf, type Creators } from './create';
import type { Leaf } from './program';
import { settings } from '../engine/settings';
import { sizeOf } from '../engine/shape';
import { maxBytes, Memory } from '../engine/simd/memory';

export interface Arena extends Creators {
  /** Gives the storage of these arrays back. Using them or their views afterwards throws. */
  readonly free: (...arrays: Expr[]) => void;
  /** The same for all of its arrays. */
  readonly reset: () => void;
  /** The number of bytes that no array has. */
  readonly available: number;
}

const memoryKey = Symbol.for('proto-ops.array.memory');

function reserve(bytes: number): Memory {
  if (!Number.isInteger(bytes) || bytes < 0 || bytes > maxBytes)
    throw new ProtoError(
      'bad-argument',
      `arena() needs a whole number of bytes, up to ${maxBytes}, but got ${String(bytes)}.`,
    );
  try {
    return new Memory(bytes);
  } catch {
    throw new ProtoError('too-large', `There is no room for an arena of ${bytes} bytes. Ask for a smaller one.`);
  }
}

/** A fixed block of WebAssembly memory, by default 256 MiB. Expressions over its arrays run with SIMD. */
export function arena(bytes = 2 ** 28): Arena {
  const memory = reserve(bytes);
  const creators = creatorsOf((shape, Type) => {
    const length = sizeOf(shape);
    const data = memory.take(length, Type);
    if (data) return data;
    const size = length * Type.BYTES_PER_ELEMENT;
    throw new ProtoError(
      'arena-full',
      `The arena is full: ${length} elements need ${size} bytes, and ${memory.free} of ${bytes} are free` +
        `${size <= memory.free ? ', but not in one piece' : ''}. Free some arrays, or make a larger arena.`,
    );
  });
  const storageOf = (tree: Leaf | undefined) => {
    const storage = tree?.view?.storage;
    // Once it is the home of new arrays, one that it had no room for looks like any other.
    if (storage && (storage.memory === memory || (!storage.memory && settings.home === memory))) return storage;
    throw new ProtoError('bad-argument', 'free() needs arrays that are stored in this arena.');
  };
  const made = {
    ...creators,
    free(...trees: Expr[]): void {
      for (const { block } of trees.map(storageOf)) if (block && !block.isFreed) memory.give(block.start);
    },
    reset: () => memory.giveAll(),
    get available() {
      return memory.free;
    },
  };
  return Object.defineProperty(made, memoryKey, { value: memory });
}

/**
 * Turns SIMD on: from now on, new arrays lie in this arena while it has room. `null` goes back to ordinary memory.
 * @example setDefaultArena(arena());
 */
export function setDefaultArena(home: Arena): Arena;
export function setDefaultArena(home: null): null;
export function setDefaultArena(home: Arena | null): Arena | null {
  const memory = (home as { [memoryKey]?: Memory } | null)?.[memoryKey];
  if (home !== null && !memory)
    throw new ProtoError(
      'bad-argument',
      'setDefaultArena() needs an arena, as in setDefaultArena(arena(bytes)), or null.',
    );
  settings.home = memory;
  return home;
}
