import type { Access } from '../loops/kernel';
import type { Vector, Vectors } from './vectors';
import { get, i32, set, type } from './wasm';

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

  constructor(
    private readonly vectors: Vectors,
    private readonly place: Place,
    readonly access: Access,
  ) {
    this.#address = vectors.writer.local(type.i32);
  }

  /** Goes to the start of the next row. */
  startRow(): void {
    const { writer } = this.vectors;
    writer.emit(get(this.place.start), set(this.#address));
    writer.advance(this.place.start, get(this.place.rowStride));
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
      this.vectors.writer.advance(
        this.#address,
        this.access === 'unit' ? i32(this.vectors.bytes) : get(this.place.stride),
      );
  }
}
