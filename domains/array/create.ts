import { ProtoError } from '../../runtime/index';
import { arrays, type ArrayExpr, type Operand } from './array-expr';
import { materialise } from './execute';
import { allocateBuffer } from './memory';
import { checkAllocation, describe, storageOf, type Data, type TypedArray, type TypedArrayClass } from './storage';

/**
 * Wraps a typed array or an array of numbers, without copying it.
 * @example const out = array(new Float64Array(3)); proto: { out = a + b * c; }
 */
export function array<Stored extends Data>(data: Stored): ArrayExpr<Stored> {
  if (!storageOf(data))
    throw new ProtoError(
      'bad-argument',
      `array() needs a typed array or an array of numbers, but got ${describe(data)}.`,
    );
  const stray = Array.isArray(data)
    ? data.findIndex((element) => typeof element !== 'number' && element !== undefined)
    : -1;
  if (stray >= 0)
    throw new ProtoError('bad-argument', `array() needs numbers, but element ${stray} is ${describe(data[stray])}.`);
  return arrays.terminal(data);
}

export interface Zeros {
  (length: number): ArrayExpr<Float64Array>;
  <Stored extends TypedArray>(length: number, Type: TypedArrayClass<Stored>): ArrayExpr<Stored>;
}

/** A new array of zeros, by default a Float64Array. */
export const zeros = ((length: number, Type: TypedArrayClass = Float64Array) => {
  checkAllocation('zeros()', length, Type);
  return array(new Type(length));
}) as Zeros;

/** The elements of an expression in a new typed array: a Float32Array if all of its arrays are, else a Float64Array. */
export function toArray(expression: Operand): Float64Array | Float32Array {
  return materialise(arrays.asExpr(expression));
}

export interface Arena {
  /** A new array of zeros in this arena. */
  readonly zeros: Zeros;
}

const alignment = 16;
const maxBytes = 2 ** 32 - 65_536;

/** A fixed block of WebAssembly memory. An expression whose arrays all lie in one arena runs with SIMD. */
export function arena(bytes: number): Arena {
  if (!Number.isInteger(bytes) || bytes < 0 || bytes > maxBytes) {
    throw new ProtoError(
      'bad-argument',
      `arena() needs a whole number of bytes, up to ${maxBytes}, but got ${String(bytes)}.`,
    );
  }
  const buffer = allocateBuffer(bytes);
  let used = 0;
  const allocate = (length: number, Type: TypedArrayClass = Float64Array): ArrayExpr => {
    checkAllocation('arena.zeros()', length, Type);
    const size = length * Type.BYTES_PER_ELEMENT;
    const free = Math.max(0, bytes - used);
    if (size > free) {
      throw new ProtoError(
        'arena-full',
        `The arena is full: ${length} elements need ${size} bytes, and ${free} of ${bytes} are free. Make a larger arena.`,
      );
    }
    const data = Reflect.construct(Type, [buffer, used, length]) as TypedArray;
    used += Math.ceil(size / alignment) * alignment;
    return array(data);
  };
  return { zeros: allocate as Zeros };
}
