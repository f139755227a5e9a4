import type { Tile } from '../loops/spec';
import { minBlockCopy } from '../loops/block-copy';
import type { Nest } from '../loops/nest';
import type { Data, TypedArray } from '../storage';
import type { View } from '../view';
import type { Memory } from './memory';

export const maxStaged = 16;

export const slotBytesIn = ({ scratch }: Memory): number => scratch.bytes / maxStaged;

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
  /** Its place for the kernel, in bytes. A row takes the same room however short the tile is. */
  readonly address: number;
  readonly rowStride: number;
  /** How many rows it has room for. */
  readonly maxRows: number;
  readonly #first: number;
  readonly #width: number;
  readonly #hasRows: boolean;
  readonly #hasColumns: boolean;

  /** `width` is the most columns that a tile will have. */
  constructor(
    private readonly operand: number,
    slot: number,
    private readonly isSingle: boolean,
    { rows, inner }: Nest,
    memory: Memory,
    width: number,
  ) {
    const bytes = isSingle ? 4 : 8;
    const capacity = slotBytesIn(memory) / bytes;
    this.#hasRows = rows.strides[operand] !== 0;
    this.#hasColumns = inner.strides[operand] !== 0;
    this.#width = this.#hasColumns ? width : 1;
    this.#first = slot * capacity;
    this.address = memory.scratch.start + this.#first * bytes;
    this.rowStride = this.#hasRows ? this.#width * bytes : 0;
    this.maxRows = this.#hasRows ? Math.floor(capacity / this.#width) : Infinity;
  }

  copy(memory: Memory, { data, offset }: View, tile: Tile, isInward: boolean): void {
    const { operand } = this;
    const scratch: TypedArray = this.isSingle ? memory.scratch.singles : memory.scratch.doubles;
    let rows = this.#hasRows ? tile.rows : 1;
    let count = this.#hasColumns ? tile.count : 1;
    const rowStride = tile.rowStrides[operand]!;
    const stride = count === 1 ? rowStride : tile.strides[operand]!;
    if (count === this.#width && rowStride === count * stride) {
      count *= rows;
      rows = 1;
    }
    for (let row = 0; row < rows; row++) {
      const own = offset + tile.starts[operand]! + row * rowStride;
      const staged = this.#first + row * this.#width;
      if (isInward) copyRun(data, own, stride, scratch, staged, 1, count);
      else copyRun(scratch, staged, 1, data, own, stride, count);
    }
  }
}
