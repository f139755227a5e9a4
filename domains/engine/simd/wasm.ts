// Just enough of WebAssembly's binary format for one function over an imported memory.

export type Code = readonly number[];

export const type = { i32: 0x7f, f64: 0x7c, v128: 0x7b } as const;

export function unsigned(value: number): Code {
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
/** An instruction on memory, at an offset from the address on the stack. */
export const access = (opcode: number, offset = 0): Code => [...simd(opcode), 0, ...unsigned(offset)];
export const [addI32, subtractI32, atLeastI32] = [[0x6a], [0x6b], [0x4f]] as const;
export const [multiplyI32, divideI32] = [[0x6c], [0x6e]] as const;
export const [demoteF64, promoteF32] = [[0xb6], [0xbb]] as const;

const sized = (bytes: Code): Code => unsigned(bytes.length).concat(bytes);
const list = (items: readonly Code[]): Code => unsigned(items.length).concat(...items);
const section = (id: number, ...items: Code[]): Code => [id].concat(sized(list(items)));
const name = (text: string): Code => sized([...text].map((letter) => letter.charCodeAt(0)));

const [block, loop, onlyIf, empty, end, branchIf, isZero, call] = [2, 3, 4, 0x40, 0x0b, 0x0d, 0x45, 0x10];

/** A function that is being written. Every value gets a local of its own, which costs nothing once it is optimised. */
export class FunctionWriter {
  readonly #types: number[] = [];
  #parameterCount = 0;
  /** What runs first, however late it is asked for. */
  readonly #prologue: number[] = [];
  readonly #body: number[] = [];
  readonly #constants = new Map<string, number>();
  /** The functions of `Math` that it calls, with their numbers of arguments. */
  readonly #imports = new Map<string, number>();

  /** All of them come before the first local. */
  parameter(kind: number): number {
    this.#parameterCount++;
    return this.local(kind);
  }

  local(kind: number): number {
    return this.#types.push(kind) - 1;
  }

  emit(...parts: Code[]): void {
    for (const part of parts) this.#body.push(...part);
  }

  /** A new local that holds what the code leaves. */
  hold(kind: number, ...parts: Code[]): number {
    const local = this.local(kind);
    this.emit(...parts, set(local));
    return local;
  }

  constant(lanes: ArrayBufferView): number {
    const bytes = new Uint8Array(lanes.buffer);
    const key = bytes.join();
    if (!this.#constants.has(key)) {
      this.#constants.set(key, this.local(type.v128));
      this.#prologue.push(...simd(0x0c), ...bytes, ...set(this.#constants.get(key)!));
    }
    return this.#constants.get(key)!;
  }

  advance(local: number, by: Code): void {
    this.emit(get(local), by, addI32, set(local));
  }

  /** `for (; counter >= step; counter -= step) body()`. */
  countDown(counter: number, step: number, body: () => void): void {
    const hasMore = [get(counter), i32(step), atLeastI32];
    this.emit([block, empty], ...hasMore, [isZero, branchIf, 0, loop, empty]);
    body();
    this.emit(get(counter), i32(step), subtractI32, set(counter), ...hasMore, [branchIf, 0, end, end]);
  }

  when(test: readonly Code[], body: () => void): void {
    this.emit(...test, [onlyIf, empty]);
    body();
    this.emit([end]);
  }

  callMath(member: string, arity: number): Code {
    this.#imports.set(member, arity);
    return [call, [...this.#imports.keys()].indexOf(member)];
  }

  /** A module that imports `env.memory` and members of `Math`, and exports the function as `run`. */
  encode(): Uint8Array {
    const signature = (parameters: Code, results: Code): Code => [0x60, ...sized(parameters), ...sized(results)];
    const imports = [...this.#imports].map(([member, arity]) => [...name('Math'), ...name(member), 0, arity]);
    const locals = list(this.#types.slice(this.#parameterCount).map((kind) => [1, kind]));
    const { f64 } = type;
    return Uint8Array.from(
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
        section(
          1,
          signature(this.#types.slice(0, this.#parameterCount), []),
          signature([f64], [f64]),
          signature([f64, f64], [f64]),
        ),
        section(2, [...name('env'), ...name('memory'), 0x02, 0, 0], ...imports),
        section(3, [0]),
        section(7, [...name('run'), 0x00, imports.length]),
        section(10, sized(locals.concat(this.#prologue, this.#body, end))),
      ),
    );
  }
}
