import type { BinaryTag, UnaryTag } from '../operators';

// The operands can be anything. They are typed as numbers only so that every operator type-checks.
const unaryOperators: Record<UnaryTag, (a: number) => unknown> = {
  unaryPlus: (a) => +a,
  negate: (a) => -a,
  complement: (a) => ~a,
  logicalNot: (a) => !a,
};

const binaryOperators: Record<BinaryTag, (a: number, b: number) => unknown> = {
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

export function nativeUnary(tag: UnaryTag, a: unknown): unknown {
  return unaryOperators[tag](a as number);
}

export function nativeBinary(tag: BinaryTag, a: unknown, b: unknown): unknown {
  return binaryOperators[tag](a as number, b as number);
}

/** What `++` or `--` reads from a value, and what it writes back. */
export function nativeStep(base: BinaryTag, value: unknown): [before: unknown, after: unknown] {
  let after = value as number;
  const before = base === 'plus' ? after++ : after--;
  return [before, after];
}
