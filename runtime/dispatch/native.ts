import type { BinaryTag, UnaryTag } from '../operators';

// The operands can be anything. They are typed as numbers only so that every operator type-checks.
const nativeOperators: Record<UnaryTag | BinaryTag, (a: number, b: number) => unknown> = {
  unaryPlus: (a) => +a,
  negate: (a) => -a,
  complement: (a) => ~a,
  logicalNot: (a) => !a,
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  multiplies: (a, b) => a * b,
  divides: (a, b) => a / b,
  modulus: (a, b) => a % b,
  power: (a, b) => a ** b,
  shiftLeft: (a, b) => a << b,
  shiftRight: (a, b) => a >> b,
  shiftRightUnsigned: (a, b) => a >>> b,
  bitwiseAnd: (a, b) => a & b,
  bitwiseOr: (a, b) => a | b,
  bitwiseXor: (a, b) => a ^ b,
  less: (a, b) => a < b,
  greater: (a, b) => a > b,
  lessEqual: (a, b) => a <= b,
  greaterEqual: (a, b) => a >= b,
  equalTo: (a, b) => a == b,
  notEqualTo: (a, b) => a != b,
  strictEqualTo: (a, b) => a === b,
  strictNotEqualTo: (a, b) => a !== b,
};

export function nativeOperator(tag: UnaryTag | BinaryTag, a: unknown, b?: unknown): unknown {
  return nativeOperators[tag](a as number, b as number);
}

/** What `++` or `--` reads from a value, and what it writes back. */
export function nativeStep(base: BinaryTag, value: unknown): [before: unknown, after: unknown] {
  let after = value as number;
  const before = base === 'plus' ? after++ : after--;
  return [before, after];
}
