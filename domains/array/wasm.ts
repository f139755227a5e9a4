// Just enough of WebAssembly's binary format for one function over an imported memory.

export type Code = readonly number[];

export const type = { i32: 0x7f, f64: 0x7c, v128: 0x7b } as const;

function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** For a value that is not negative. */
function signed(value: number): Code {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...signed(value >>> 7)];
}

export const get = (local: number): Code => [0x20, ...unsigned(local)];
export const set = (local: number): Code => [0x21, ...unsigned(local)];
export const i32 = (value: number): Code => [0x41, ...signed(value)];
export const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
export const addI32: Code = [0x6a];
export const multiplyI32: Code = [0x6c];
export const demoteF64: Code = [0xb6];
export const load = (offset: number): Code => [...simd(0x00), 0, ...unsigned(offset)];
export const store = (offset: number): Code => [...simd(0x0b), 0, ...unsigned(offset)];

export function f64(value: number): Code {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setFloat64(0, value, true);
  return [0x44, ...new Uint8Array(bytes.buffer)];
}

/** Copies a vector's upper half into its lower half. */
export const upperHalf = (local: number): Code => [
  ...get(local),
  ...get(local),
  ...simd(0x0d),
  ...Array.from({ length: 16 }, (_, lane) => 8 + (lane % 8)),
];

/** `while (counter < limit) body`, with both unsigned. */
export function whileBelow(counter: number, limit: number, body: Code): Code {
  const [block, loop, empty, atLeast, breakIf, branch, end] = [0x02, 0x03, 0x40, 0x4f, 0x0d, 0x0c, 0x0b];
  return [block, empty, loop, empty, ...get(counter), ...get(limit), atLeast, breakIf, 1, ...body, branch, 0, end, end];
}

const sized = (bytes: Code): Code => [...unsigned(bytes.length), ...bytes];
const list = (items: readonly Code[]): Code => [...unsigned(items.length), ...items.flat()];
const section = (id: number, item: Code): Code => [id, ...sized(list([item]))];
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

interface Func {
  readonly parameters: Code;
  readonly results: Code;
  readonly locals: readonly (readonly [count: number, type: number])[];
  readonly body: Code;
}

/** A module that imports `env.memory` and exports the function as `run`. */
export function encodeModule({ parameters, results, locals, body }: Func): Uint8Array {
  return Uint8Array.from([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, [0x60, ...sized(parameters), ...sized(results)]),
    ...section(2, [...name('env'), ...name('memory'), 0x02, 0, 0]),
    ...section(3, [0]),
    ...section(7, [...name('run'), 0x00, 0]),
    ...section(10, sized([...list(locals.map(([count, kind]) => [...unsigned(count), kind])), ...body, 0x0b])),
  ]);
}
