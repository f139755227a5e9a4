import { webAssembly } from './memory';
import { access, demoteF64, FunctionWriter, get, i32, promoteF32, set, simd, type, type Code } from './wasm';

/** A local that holds two doubles or four singles. */
export interface Vector {
  readonly local: number;
}

/** A number stands for that constant in every lane. */
export type Lanes = Vector | number;

/** The opcodes for doubles and for singles. Those whose names end in `Bits` work on the lanes as integers. */
const opcodes = {
  add: [0xf0, 0xe4],
  subtract: [0xf1, 0xe5],
  multiply: [0xf2, 0xe6],
  divide: [0xf3, 0xe7],
  /** `a * b + c`, with one rounding or two as the processor prefers. Older engines lack it. */
  relaxedMultiplyAdd: [0x107, 0x105],
  min: [0xf4, 0xe8],
  max: [0xf5, 0xe9],
  /** `b < a ? b : a`, in one instruction where `min` takes eight. */
  quickMin: [0xf6, 0xea],
  quickMax: [0xf7, 0xeb],
  abs: [0xec, 0xe0],
  negate: [0xed, 0xe1],
  sqrt: [0xef, 0xe3],
  ceil: [0x74, 0x67],
  floor: [0x75, 0x68],
  trunc: [0x7a, 0x69],
  equal: [0x47, 0x41],
  unequal: [0x48, 0x42],
  less: [0x49, 0x43],
  greater: [0x4a, 0x44],
  lessEqual: [0x4b, 0x45],
  greaterEqual: [0x4c, 0x46],
  and: [0x4e, 0x4e],
  andNot: [0x4f, 0x4f],
  or: [0x50, 0x50],
  xor: [0x51, 0x51],
  /** The first where the third is set, and the second elsewhere. */
  select: [0x52, 0x52],
  addBits: [0xce, 0xae],
  subtractBits: [0xd1, 0xb1],
  /** Widens the lower two singles, and back. */
  promote: [0x5f, 0x5f],
  demote: [0x5e, 0x5e],
} as const;

export type Instruction = keyof typeof opcodes;

const shifts = { left: [0xcb, 0xab], right: [0xcd, 0xad] } as const;

let hasRelaxedSimd: boolean | undefined;

function canFuse(): boolean {
  if (hasRelaxedSimd !== undefined) return hasRelaxedSimd;
  const writer = new FunctionWriter();
  new Vectors(writer, false).op('relaxedMultiplyAdd', 0, 0, 0);
  return (hasRelaxedSimd = webAssembly!.validate(writer.encode()));
}

/** Writes operations on vectors of one precision. */
export class Vectors {
  readonly bytes: number;
  readonly count: number;

  constructor(
    readonly writer: FunctionWriter,
    readonly isSingle: boolean,
    readonly isFast = false,
  ) {
    this.bytes = isSingle ? 4 : 8;
    this.count = 16 / this.bytes;
  }

  /** The first in double precision, the second in single. */
  pick<Choice>(double: Choice, single: Choice): Choice {
    return this.isSingle ? single : double;
  }

  hold(...parts: Code[]): Vector {
    return { local: this.writer.hold(type.v128, ...parts) };
  }

  get(lanes: Lanes): Code {
    if (typeof lanes !== 'number') return get(lanes.local);
    return get(this.writer.constant(this.isSingle ? new Float32Array(4).fill(lanes) : new Float64Array(2).fill(lanes)));
  }

  /** A constant, given by the bits of a lane. */
  bits(double: bigint, single: number): Vector {
    const lanes = this.isSingle ? new Uint32Array(4).fill(single) : new BigUint64Array(2).fill(double);
    return { local: this.writer.constant(lanes) };
  }

  readonly op = (instruction: Instruction, ...operands: Lanes[]): Vector =>
    this.hold(...operands.map((operand) => this.get(operand)), simd(opcodes[instruction][+this.isSingle]!));

  readonly add = (a: Lanes, b: Lanes): Vector => this.op('add', a, b);
  readonly subtract = (a: Lanes, b: Lanes): Vector => this.op('subtract', a, b);
  readonly multiply = (a: Lanes, b: Lanes): Vector => this.op('multiply', a, b);
  readonly multiplyAdd = (a: Lanes, b: Lanes, c: Lanes): Vector =>
    this.isFast && canFuse() ? this.op('relaxedMultiplyAdd', a, b, c) : this.add(c, this.multiply(a, b));

  shift(direction: keyof typeof shifts, vector: Vector, by: number): Vector {
    return this.hold(this.get(vector), i32(by), simd(shifts[direction][+this.isSingle]!));
  }

  /** Picks two 8-byte halves: 0 and 1 are those of `a`, 2 and 3 those of `b`. */
  halves(a: Vector, b: Vector, low: number, high: number): Vector {
    const bytes = [low, high].flatMap((half) => Array.from({ length: 8 }, (_, byte) => 8 * half + byte));
    return this.hold(this.get(a), this.get(b), simd(0x0d), bytes);
  }

  /** The lanes as doubles, in one vector or two. */
  widen(vector: Vector): Vector[] {
    return this.isSingle
      ? [vector, this.halves(vector, vector, 1, 1)].map((half) => this.op('promote', half))
      : [vector];
  }

  assign(target: Vector, value: Lanes): void {
    this.writer.emit(this.get(value), set(target.local));
  }

  /** The double that the code leaves, in every lane. */
  splat(double: Code): Vector {
    return this.hold(double, this.pick(simd(0x14), [...demoteF64, ...simd(0x13)]));
  }

  /** Code that leaves one lane as a double. */
  lane(vector: Vector, index: number): Code {
    return [...this.get(vector), ...this.pick([...simd(0x21), index], [...simd(0x1f), index, ...promoteF32])];
  }

  withLane(vector: Vector, index: number, double: Code): Vector {
    return this.hold(this.get(vector), double, this.pick([...simd(0x22), index], [...demoteF64, ...simd(0x20), index]));
  }

  load(address: number, offset: number): Vector {
    return this.hold(get(address), access(0x00, offset));
  }

  /** One element, in every lane. */
  loadOne(address: number, offset = 0): Vector {
    return this.hold(get(address), access(this.pick(0x0a, 0x09), offset));
  }

  loadLane(address: number, vector: Vector, index: number): Vector {
    return this.hold(get(address), this.get(vector), access(this.pick(0x57, 0x56)), [index]);
  }

  store(address: number, offset: number, vector: Vector): void {
    this.writer.emit(get(address), this.get(vector), access(0x0b, offset));
  }

  storeLane(address: number, vector: Vector, index: number): void {
    this.writer.emit(get(address), this.get(vector), access(this.pick(0x5b, 0x5a)), [index]);
  }
}
