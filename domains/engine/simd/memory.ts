import { sharedBetweenCopies } from '../../../runtime/state/singletons';
import type { TypedArray, TypedArrayClass } from '../typed-arrays';

/** The part of the WebAssembly API that this needs. Node's types lack it, and the DOM's are not always there. */
interface WebAssemblyApi {
  Memory: new (limits: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: Record<string, unknown> };
}

export const webAssembly = (globalThis as { WebAssembly?: unknown }).WebAssembly as WebAssemblyApi | undefined;

/** The bytes that one array was given. */
export interface Block {
  readonly start: number;
  readonly end: number;
  isFreed: boolean;
}

const pageSize = 65_536;
const alignment = 16;
const scratchBytes = 8 * pageSize;
export const maxBytes = 2 ** 32 - pageSize;

const registry = sharedBetweenCopies('array.memories.2', { byBuffer: new WeakMap<object, Memory>(), count: 0 });
const aligned = (bytes: number): number => Math.ceil(bytes / alignment) * alignment;

export const memoryOf = (buffer: object): Memory | undefined => registry.byBuffer.get(buffer);

/** Memory that SIMD kernels can reach, where there is WebAssembly. It never grows, as that would detach every view. */
export class Memory {
  readonly id = ++registry.count;
  readonly wasm: object | undefined;
  readonly buffer: ArrayBuffer;
  /** Past `bytes` lies room for kernels to copy parts of other arrays into. */
  readonly scratch: {
    readonly start: number;
    readonly bytes: number;
    readonly doubles: Float64Array;
    readonly singles: Float32Array;
  };
  /** In the order of their addresses. */
  #blocks: Block[] = [];
  #used = 0;
  /** Beyond this, nothing has been written. */
  #touched = 0;

  constructor(readonly bytes: number) {
    const start = aligned(bytes);
    const pages = Math.min(Math.ceil((start + scratchBytes) / pageSize), 2 ** 16);
    const wasm = webAssembly && new webAssembly.Memory({ initial: pages, maximum: pages });
    this.wasm = wasm;
    const buffer = (this.buffer = wasm?.buffer ?? new ArrayBuffer(pages * pageSize));
    const room = start + scratchBytes <= pages * pageSize ? scratchBytes : pageSize;
    const [doubles, singles] = [new Float64Array(buffer, start, room / 8), new Float32Array(buffer, start, room / 4)];
    this.scratch = { start, bytes: room, doubles, singles };
    registry.byBuffer.set(this.buffer, this);
  }

  get free(): number {
    return Math.max(0, this.bytes - this.#used);
  }

  /** An array after the last one, or else in the first gap that is large enough. `undefined` if there is none. */
  take<Stored extends TypedArray>(length: number, Type: TypedArrayClass<Stored>, isZeroed = true): Stored | undefined {
    const size = length * Type.BYTES_PER_ELEMENT;
    const blocks = this.#blocks;
    const endBefore = (position: number): number => blocks[position - 1]?.end ?? 0;
    let position = blocks.length;
    if (size > 0 && endBefore(position) + size > this.bytes)
      position = blocks.findIndex((block, index) => block.start - endBefore(index) >= size);
    if (position < 0) return undefined;
    const start = size > 0 ? endBefore(position) : 0;
    const end = start + aligned(size);
    if (size > 0) blocks.splice(position, 0, { start, end, isFreed: false });
    if (isZeroed && start < this.#touched)
      new Uint8Array(this.buffer, start, Math.min(size, this.#touched - start)).fill(0);
    this.#used += end - start;
    this.#touched = Math.max(this.#touched, end);
    return Reflect.construct(Type, [this.buffer, start, length]) as Stored;
  }

  blockAt(byteOffset: number): Block | undefined {
    const block = this.#blocks[this.#positionOf(byteOffset)];
    return block && block.start <= byteOffset ? block : undefined;
  }

  /** Frees the block that holds this byte. */
  give(byteOffset: number): void {
    const [block] = this.#blocks.splice(this.#positionOf(byteOffset), 1);
    block!.isFreed = true;
    this.#used -= block!.end - block!.start;
  }

  giveAll(): void {
    for (const block of this.#blocks.splice(0)) block.isFreed = true;
    this.#used = 0;
  }

  /** That of the first block that ends after the byte. */
  #positionOf(byteOffset: number): number {
    let [low, high] = [0, this.#blocks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#blocks[middle]!.end > byteOffset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

let workspace: Memory | undefined;

/** For SIMD on arrays in ordinary memory. The system provides its pages as they are used. */
export const sharedWorkspace = (): Memory => (workspace ??= new Memory(32 << 20));
