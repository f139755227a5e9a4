import type { Access } from '../loops/spec';
import type { Vector, Vectors } from './vectors';
import { get, i32, type } from './wasm';

/** The parameters that say where an operand's elements are, in bytes. */
export interface Place {
  readonly start: number;
  readonly rowStride: number;
  readonly stride: number;
}

/** Walks along an operand's row. `lanes` is a whole vector's worth of elements, or 1 at the end of a row. */
export class Cursor {
  readonly #address: number;
  /** How far it has gone since the address was last moved. */
  #offset = 0;

  private constructor(
    private readonly vectors: Vectors,
    start: number,
    private readonly stride: number,
    readonly access: Access,
  ) {
    this.#address = vectors.writer.hold(type.i32, get(start));
  }

  /** One at the place's start, which then moves on by a row. */
  static atNextRow(vectors: Vectors, { start, rowStride, stride }: Place, access: Access): Cursor {
    const cursor = new Cursor(vectors, start, stride, access);
    vectors.writer.advance(start, get(rowStride));
    return cursor;
  }

  copy(): Cursor {
    return new Cursor(this.vectors, this.#address, this.stride, this.access);
  }

  read(lanes: number): Vector {
    const { vectors } = this;
    if (this.access === 'unit' && lanes > 1) return vectors.load(this.#address, this.#pass(lanes));
    let vector = vectors.loadOne(this.#address);
    for (let lane = 1; lane <= lanes; lane++) {
      this.#step();
      if (lane < lanes) vector = vectors.loadLane(this.#address, vector, lane);
    }
    return vector;
  }

  write(lanes: number, vector: Vector): void {
    const { vectors } = this;
    if (this.access === 'unit' && lanes > 1) return vectors.store(this.#address, this.#pass(lanes), vector);
    for (let lane = 0; lane < lanes; lane++) {
      vectors.storeLane(this.#address, vector, lane);
      this.#step();
    }
  }

  /** Comes last in the body of a loop. */
  settle(): void {
    if (this.#offset > 0) this.vectors.writer.advance(this.#address, i32(this.#offset));
    this.#offset = 0;
  }

  #pass(lanes: number): number {
    return (this.#offset += lanes * this.vectors.bytes) - lanes * this.vectors.bytes;
  }

  #step(): void {
    if (this.access !== 'fixed')
      this.vectors.writer.advance(this.#address, this.access === 'unit' ? i32(this.vectors.bytes) : get(this.stride));
  }
}
