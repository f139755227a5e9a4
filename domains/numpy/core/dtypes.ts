import type { TypedArrayClass } from '../../engine/storage';
import { badValue } from './errors';

export type DType = 'bool' | `${'int' | 'uint'}${8 | 16 | 32 | 64}` | 'float32' | 'float64';

interface Facts {
  /** NumPy's letter: boolean, unsigned, signed or floating. */
  readonly kind: 'b' | 'u' | 'i' | 'f';
  readonly bits: number;
  readonly Type: TypedArrayClass;
  readonly min: number;
  readonly max: number;
}

function whole(kind: 'u' | 'i', bits: number, Type: TypedArrayClass): Facts {
  const max = Math.min(2 ** (kind === 'u' ? bits : bits - 1) - 1, Number.MAX_SAFE_INTEGER);
  return { kind, bits, Type, min: kind === 'u' ? 0 : Math.max(-max - 1, Number.MIN_SAFE_INTEGER), max };
}

/** A 64-bit integer is held in a double, and throws where that would not be exact. */
export const dtypes: Readonly<Record<DType, Facts>> = {
  bool: { kind: 'b', bits: 8, Type: Uint8Array, min: 0, max: 1 },
  uint8: whole('u', 8, Uint8Array),
  int8: whole('i', 8, Int8Array),
  uint16: whole('u', 16, Uint16Array),
  int16: whole('i', 16, Int16Array),
  uint32: whole('u', 32, Uint32Array),
  int32: whole('i', 32, Int32Array),
  uint64: whole('u', 64, Float64Array),
  int64: whole('i', 64, Float64Array),
  float32: { kind: 'f', bits: 32, Type: Float32Array, min: -Infinity, max: Infinity },
  float64: { kind: 'f', bits: 64, Type: Float64Array, min: -Infinity, max: Infinity },
};

export const dtypeNames = Object.keys(dtypes) as DType[];

export const isFloat = (dtype: DType): boolean => dtypes[dtype].kind === 'f';
export const isInteger = (dtype: DType): boolean => dtype !== 'bool' && !isFloat(dtype);

/** NumPy's 'safe' casting. */
export function castsSafely(from: DType, to: DType): boolean {
  const [a, b] = [dtypes[from], dtypes[to]];
  if (a.kind === 'b' || to === 'float64') return true;
  if (a.kind === b.kind) return a.bits <= b.bits;
  return (b.kind === 'f' || (a.kind === 'u' && b.kind === 'i')) && a.bits < b.bits;
}

export const castsWithinKind = (from: DType, to: DType): boolean =>
  'buif'.indexOf(dtypes[from].kind) <= 'buif'.indexOf(dtypes[to].kind);

export const promoted = (a: DType, b: DType): DType =>
  a === b ? a : dtypeNames.find((dtype) => castsSafely(a, dtype) && castsSafely(b, dtype))!;

/** The type of `sqrt` and its kin. Where NumPy has float16, this has float32. */
export const floatFor = (dtype: DType): DType => promoted(dtype, 'float32');

/** The type of a mean. */
export const meanTypeOf = (dtype: DType): DType => (dtype === 'float32' ? dtype : 'float64');

/** The type of a sum. */
export const totalTypeOf = (dtype: DType): DType =>
  isFloat(dtype) ? dtype : dtypes[dtype].kind === 'u' ? 'uint64' : 'int64';

/** A plain number, which takes the type of the array beside it. */
export type Weak = 'whole' | 'fraction';

export const weakTypeOf = (value: number): Weak =>
  Number.isSafeInteger(value) && !Object.is(value, -0) ? 'whole' : 'fraction';

export function commonType(types: readonly (DType | Weak)[]): DType {
  const strong = types.filter((type): type is DType => type in dtypes);
  if (strong.length === 0) return 'float64';
  const common = strong.reduce(promoted);
  if (types.includes('fraction') && !isFloat(common)) return 'float64';
  return types.includes('whole') && common === 'bool' ? 'int64' : common;
}

export function inRange(value: number, dtype: DType): number {
  const { min, max } = dtypes[dtype];
  if (value >= min && value <= max) return value + 0;
  throw badValue(
    dtypes[dtype].bits === 64
      ? `${value} is out of bounds for ${dtype}, which is exact here from ${min} to ${max}. Convert with astype('float64') first.`
      : `${value} is out of bounds for ${dtype}. Convert the array with astype() first.`,
  );
}

/** What each type makes of any number, as `astype` does. */
export const casts: Readonly<Record<DType, (value: number) => number>> = {
  bool: (value) => +(value !== 0),
  uint8: (value) => value & 255,
  int8: (value) => (value << 24) >> 24,
  uint16: (value) => value & 65_535,
  int16: (value) => (value << 16) >> 16,
  uint32: (value) => value >>> 0,
  int32: (value) => value | 0,
  uint64: (value) => (value >= 0 && value < 2 ** 53 ? Math.trunc(value) + 0 : inRange(Math.trunc(value), 'uint64')),
  int64: (value) => (Math.abs(value) < 2 ** 53 ? Math.trunc(value) + 0 : inRange(value, 'int64')),
  float32: Math.fround,
  float64: (value) => value,
};

/** What is stored for a number that the user has written. It does not wrap around. */
export const storable = (value: number, dtype: DType): number =>
  dtype === 'float64' ? value : isInteger(dtype) ? inRange(Math.trunc(value), dtype) : casts[dtype](value);
