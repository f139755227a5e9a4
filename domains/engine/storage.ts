import { ProtoError } from '../../runtime/index';
import { sharedBetweenCopies } from '../../runtime/state/singletons';
import { sizeOf, tooLarge, type Shape } from './shape';
import { memoryOf, type Block, type Memory } from './simd/memory';
import type { Data, TypedArray, TypedArrayClass } from './typed-arrays';

export type { Data, TypedArray, TypedArrayClass };

/** What kernels need to know of an array. It is worked out once, as a typed array's own getters are slow. */
export interface Storage {
  readonly data: Data;
  /** 'Array', or the name of the typed array's class. */
  readonly type: string;
  /** The same for two storages if they can overlap. */
  readonly buffer: object;
  readonly byteOffset: number;
  readonly elementBytes: number;
  readonly memory: Memory | undefined;
  /** The part of an arena that it lies in. */
  readonly block: Block | undefined;
  /** For a domain's own use: the formulas that were last assigned to it. */
  recent: unknown[] | undefined;
}

/** Two SharedArrayBuffers may be one memory, and nothing tells. So they all count as this one. */
const sharedBuffers = /* @__PURE__ */ sharedBetweenCopies('array.shared', {});

export function describe(value: unknown): string {
  return typeof value === 'object' && value !== null
    ? Object.prototype.toString.call(value).slice(8, -1)
    : value === null
      ? 'null'
      : typeof value;
}

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && /^[FIU]/.test((value as TypedArray)[Symbol.toStringTag] ?? '');
}

export function storageOf(data: Data): Storage {
  if (Array.isArray(data)) {
    const [memory, block, recent] = [undefined, undefined, undefined];
    return { data, type: 'Array', buffer: data, byteOffset: 0, elementBytes: 1, memory, block, recent };
  }
  const { buffer, byteOffset } = data;
  const memory = memoryOf(buffer);
  return {
    data,
    type: data[Symbol.toStringTag],
    buffer: buffer[Symbol.toStringTag] === 'SharedArrayBuffer' ? sharedBuffers : buffer,
    byteOffset,
    elementBytes: data.BYTES_PER_ELEMENT,
    memory,
    block: data.length > 0 ? memory?.blockAt(byteOffset) : undefined,
    recent: undefined,
  };
}

export function checkType(where: string, Type: TypedArrayClass): void {
  if (Type === Float64Array || (typeof Type === 'function' && Type.BYTES_PER_ELEMENT && isTypedArray(new Type(0))))
    return;
  throw new ProtoError('bad-argument', `${where} needs a typed array class that holds numbers, such as Float32Array.`);
}

/** The class for a copy of the elements. A subclass such as Buffer may have another constructor, so its base serves. */
export const classOf = (data: Data): TypedArrayClass =>
  Array.isArray(data) ? Float64Array : (Reflect.get(globalThis, data[Symbol.toStringTag]) as TypedArrayClass);

/** Zeros in ordinary memory. */
export function allocate<Stored extends TypedArray>(shape: Shape, Type: TypedArrayClass<Stored>): Stored {
  try {
    return new Type(sizeOf(shape));
  } catch {
    throw tooLarge(shape);
  }
}
