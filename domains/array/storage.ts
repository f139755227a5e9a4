import { ProtoError } from '../../runtime/index';
import { memoryOf, type Memory } from './memory';

export type TypedArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray;
export type Data = TypedArray | number[];

export interface TypedArrayClass<Instance extends TypedArray = TypedArray> {
  new (length: number): Instance;
  readonly BYTES_PER_ELEMENT: number;
}

/** What kernels need to know of an array. It is worked out once, as a typed array's own getters are slow. */
export interface Storage {
  readonly data: Data;
  /** 'Array', or the name of the typed array's class. */
  readonly type: string;
  /** The same for two storages only if they can overlap. */
  readonly buffer: object;
  readonly byteOffset: number;
  readonly memory: Memory | undefined;
}

export function describe(value: unknown): string {
  return typeof value === 'object' && value !== null
    ? Object.prototype.toString.call(value).slice(8, -1)
    : value === null
      ? 'null'
      : typeof value;
}

/** `undefined` for what is not an array of numbers. */
export function storageOf(value: unknown): Storage | undefined {
  if (Array.isArray(value)) return { data: value, type: 'Array', buffer: value, byteOffset: 0, memory: undefined };
  const type = ArrayBuffer.isView(value) ? describe(value) : '';
  if (!/^(?:Float|Int|Uint)/.test(type)) return undefined;
  const { buffer, byteOffset } = value as TypedArray;
  return { data: value as TypedArray, type, buffer, byteOffset, memory: memoryOf(buffer) };
}

/** Whether writing `target` from the front could change an element of `source` before it is read. */
export function overlaps(target: Storage, source: Storage): boolean {
  if (target.buffer !== source.buffer || (target.byteOffset === source.byteOffset && target.type === source.type))
    return false;
  const endOf = ({ data, byteOffset }: Storage): number => byteOffset + (data as TypedArray).byteLength;
  return source.byteOffset < endOf(target) && target.byteOffset < endOf(source);
}

export function checkAllocation(where: string, length: number, Type: TypedArrayClass): void {
  if (!Number.isSafeInteger(length) || length < 0) {
    throw new ProtoError('bad-argument', `${where} needs a whole number of elements, but got ${String(length)}.`);
  }
  if (typeof Type !== 'function' || !Type.BYTES_PER_ELEMENT || !storageOf(new Type(0))) {
    throw new ProtoError(
      'bad-argument',
      `${where} needs a typed array class that holds numbers, such as Float32Array.`,
    );
  }
}
