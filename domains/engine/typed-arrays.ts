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
