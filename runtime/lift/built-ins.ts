// What JavaScript's own functions do with a tracer, for those that a lifted function may call. They are recognised by
// identity. One that is not listed here is treated like any other function that is not staged.

export interface BuiltIn {
  /** Whether it changes its receiver. */
  readonly writes?: boolean;
  /** Whether it compares its first argument or the receiver's elements by identity, which would never find a tracer. */
  readonly searches?: boolean;
  /** Whether it uses the result of its callback as a condition. */
  readonly tests?: boolean;
}

const keyed = { searches: true };
const ofArrays: readonly (readonly [string, BuiltIn])[] = [
  ['at concat entries flat flatMap forEach join keys map reduce reduceRight slice subarray values', {}],
  ['toReversed toSorted toSpliced toString with', {}],
  ['every filter find findIndex findLast findLastIndex some', { tests: true }],
  ['includes indexOf lastIndexOf', keyed],
  ['copyWithin fill pop push reverse set shift sort splice unshift', { writes: true }],
];

function listBuiltIns(): Map<unknown, BuiltIn> {
  const table = new Map<unknown, BuiltIn>();
  const add = (owner: object, names: string, builtIn: BuiltIn = {}): void => {
    for (const name of names.split(' ')) table.set(Reflect.get(owner, name), builtIn);
  };
  const TypedArray: { prototype: object } = Object.getPrototypeOf(Float64Array);
  for (const [names, builtIn] of ofArrays) {
    add(Array.prototype, names, builtIn);
    add(TypedArray.prototype, names, builtIn);
  }
  // These convert a tracer to a primitive, which is either exact or refused.
  for (const prototype of [String.prototype, Number.prototype])
    add(prototype, Object.getOwnPropertyNames(prototype).join(' '));
  add(globalThis, 'parseFloat parseInt BigInt Error RangeError TypeError Float32Array Float64Array');
  add(globalThis, 'Int8Array Int16Array Int32Array Uint8Array Uint8ClampedArray Uint16Array Uint32Array');
  add(String, 'fromCharCode fromCodePoint');
  add(Object.prototype, 'hasOwnProperty toString');
  add(Object, 'entries freeze fromEntries hasOwn keys values');
  add(Array, 'from isArray of');
  add(TypedArray, 'from of');
  add(JSON, 'stringify');

  // `Array(n)` would take a tracer for an element, and not for a length.
  add(globalThis, 'Array Map Set', keyed);
  add(Number, 'isSafeInteger', keyed);
  for (const { prototype } of [Map, Set]) {
    add(prototype, 'entries forEach keys values');
    add(prototype, 'get has', keyed);
    add(prototype, 'add clear delete set', { ...keyed, writes: true });
  }
  table.delete(undefined);
  return table;
}

let builtIns: Map<unknown, BuiltIn> | undefined;

export function builtInOf(target: unknown): BuiltIn | undefined {
  builtIns ??= listBuiltIns();
  return builtIns.get(target);
}
