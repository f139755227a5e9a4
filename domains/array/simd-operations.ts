import { get, simd, type Code } from './wasm';

/** The opcodes for two doubles and for four singles. */
type Opcodes = readonly [double: number, single: number];

// Only the instructions that give exactly JavaScript's result.
const direct: Readonly<Record<string, Opcodes>> = {
  plus: [0xf0, 0xe4],
  minus: [0xf1, 0xe5],
  multiplies: [0xf2, 0xe6],
  divides: [0xf3, 0xe7],
  min: [0xf4, 0xe8],
  max: [0xf5, 0xe9],
  abs: [0xec, 0xe0],
  negate: [0xed, 0xe1],
  sqrt: [0xef, 0xe3],
  ceil: [0x74, 0x67],
  floor: [0x75, 0x68],
  trunc: [0x7a, 0x69],
};

const comparisons: Readonly<Record<string, Opcodes>> = {
  equalTo: [0x47, 0x41],
  strictEqualTo: [0x47, 0x41],
  notEqualTo: [0x48, 0x42],
  strictNotEqualTo: [0x48, 0x42],
  less: [0x49, 0x43],
  greater: [0x4a, 0x44],
  lessEqual: [0x4b, 0x45],
  greaterEqual: [0x4c, 0x46],
};

const [and, andNot, select] = [simd(0x4e), simd(0x4f), simd(0x52)];

/** Writes operations on vectors of one precision. `zero` and `one` are locals that hold those in every lane. */
export class VectorOperations {
  constructor(
    private readonly isSingle: boolean,
    private readonly zero: number,
    private readonly one: number,
  ) {}

  /** Code that leaves all ones in each lane where the comparison holds; `undefined` for another tag. */
  mask(tag: string, operands: readonly number[]): Code | undefined {
    return comparisons[tag] && [...operands.flatMap(get), ...this.#pick(comparisons[tag])];
  }

  /** Code that leaves the result; `undefined` if SIMD has no way to it. `firstMask` spares a comparison's round trip. */
  value(tag: string, operands: readonly number[], firstMask?: Code): Code | undefined {
    const [a, b, c] = operands as readonly [number, number, number];
    if (direct[tag]) return [...operands.flatMap(get), ...this.#pick(direct[tag])];
    if (comparisons[tag]) return [...this.mask(tag, operands)!, ...get(this.one), ...and];
    // Zero and NaN are the values whose magnitude is not above zero.
    const isTruthy = firstMask ?? [
      ...get(a),
      ...this.#pick(direct.abs!),
      ...get(this.zero),
      ...this.#pick(comparisons.greater!),
    ];
    switch (tag) {
      case 'unaryPlus':
        return get(a);
      case 'logicalNot':
        return [...get(this.one), ...isTruthy, ...andNot];
      case 'logicalAnd':
        return [...get(b), ...get(a), ...isTruthy, ...select];
      case 'logicalOr':
        return [...get(a), ...get(b), ...isTruthy, ...select];
      case 'ifElse':
        return [...get(b), ...get(c), ...isTruthy, ...select];
      default:
        return undefined;
    }
  }

  #pick([double, single]: Opcodes): Code {
    return simd(this.isSingle ? single : double);
  }
}
