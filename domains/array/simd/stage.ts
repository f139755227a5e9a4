import type { Tile } from '../loops/kernel';
import type { Nest } from '../loops/nest';
import type { Data, TypedArray } from '../storage';
import type { Memory } from './memory';

export const maxStaged = 16;

/** A shorter run is copied faster by a loop than by the engine's block copy. */
const minBlockCopy = 48;

/** Copies `count` elements, converting them if the types differ. */
function copyRun(
  from: Data,
  start: number,
  stride: number,
  to: Data,
  at: number,
  toStride: number,
  count: number,
): void {
  if (count >= minBlockCopy && stride === 1 && toStride === 1 && !Array.isArray(from) && !Array.isArray(to))
    return to.set(from.subarray(start, start + count), at);
  for (let index = 0; index < count; index++) to[at + index * toStride] = from[start + index * stride]!;
}

/** A slot in a memory's scratch space, which holds one operand's part of a tile while a kernel runs. */
export class Stage {
  readonly #bytes: number;
  readonly #hasRows: boolean;
  readonly #hasColumns: boolean;

  constructor(
    private readonly operand: number,
    private readonly slot: number,
    private readonly isSingle: boolean,
    { rows, inner }: Nest,
  ) {
    this.#bytes = isSingle ? 4 : 8;
    this.#hasRows = rows.strides[operand] !== 0;
    this.#hasColumns = inner.strides[operand] !== 0;
  }

  maxCount(memory: Memory): number {
    return this.#hasColumns ? this.#capacity(memory) : Infinity;
  }

  maxRows(memory: Memory, count: number): number {
    return this.#hasRows ? Math.floor(this.#capacity(memory) / (this.#hasColumns ? count : 1)) : Infinity;
  }

  /** Puts its place among the kernel's arguments, from `first` on. */
  enter(memory: Memory, data: Data, tile: Tile, isRead: boolean, args: number[], first: number): void {
    args[first] = memory.scratch.start + this.slot * this.#capacity(memory) * this.#bytes;
    args[first + 1] = this.#hasRows ? (this.#hasColumns ? tile.count : 1) * this.#bytes : 0;
    if (isRead) this.#copy(memory, data, tile, true);
  }

  leave(memory: Memory, data: Data, tile: Tile): void {
    this.#copy(memory, data, tile, false);
  }

  #capacity({ scratch }: Memory): number {
    return scratch.bytes / maxStaged / this.#bytes;
  }

  #copy(memory: Memory, data: Data, tile: Tile, isInward: boolean): void {
    const { operand } = this;
    const scratch: TypedArray = this.isSingle ? memory.scratch.singles : memory.scratch.doubles;
    let rows = this.#hasRows ? tile.rows : 1;
    let count = this.#hasColumns ? tile.count : 1;
    const rowStride = tile.rowStrides[operand]!;
    const stride = count === 1 ? rowStride : tile.strides[operand]!;
    if (rowStride === count * stride) {
      count *= rows;
      rows = 1;
    }
    for (let row = 0; row < rows; row++) {
      const own = tile.at[operand]! + row * rowStride;
      const staged = this.slot * this.#capacity(memory) + row * count;
      if (isInward) copyRun(data, own, stride, scratch, staged, 1, count);
      else copyRun(scratch, staged, 1, data, own, stride, count);
    }
  }
}
