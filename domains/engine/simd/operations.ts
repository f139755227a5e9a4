// The operations for which WebAssembly gives exactly JavaScript's result.
import type { Instruction, Vector, Vectors } from './vectors';

const direct: Readonly<Record<string, Instruction>> = {
  plus: 'add',
  minus: 'subtract',
  multiplies: 'multiply',
  divides: 'divide',
  min: 'min',
  max: 'max',
  abs: 'abs',
  negate: 'negate',
  sqrt: 'sqrt',
  ceil: 'ceil',
  floor: 'floor',
  trunc: 'trunc',
  both: 'and',
  either: 'or',
  differ: 'xor',
};

const comparisons: Readonly<Record<string, Instruction>> = {
  equalTo: 'equal',
  strictEqualTo: 'equal',
  notEqualTo: 'unequal',
  strictNotEqualTo: 'unequal',
  less: 'less',
  greater: 'greater',
  lessEqual: 'lessEqual',
  greaterEqual: 'greaterEqual',
};

const others = ['unaryPlus', 'logicalNot', 'logicalAnd', 'logicalOr', 'ifElse'];

export const isExact = (tag: string): boolean => tag in direct || tag in comparisons || others.includes(tag);

/** The result of a comparison keeps its mask, which spares a condition the way back from 1 and 0. */
export interface Value extends Vector {
  readonly mask?: Vector;
}

export function exactly({ op }: Vectors, tag: string, operands: readonly Value[]): Value {
  const [a, b, c] = operands as readonly [Value, Value, Value];
  if (direct[tag]) return op(direct[tag], ...operands);
  if (tag === 'unaryPlus') return a;
  if (comparisons[tag]) {
    const mask = op(comparisons[tag], a, b);
    return { ...op('and', mask, 1), mask };
  }
  // Zero and NaN are the values whose magnitude is not above zero.
  const isTruthy = a.mask ?? op('greater', op('abs', a), 0);
  if (tag === 'logicalNot') return op('andNot', 1, isTruthy);
  return op('select', tag === 'logicalOr' ? a : b, tag === 'ifElse' ? c : tag === 'logicalOr' ? b : a, isTruthy);
}
