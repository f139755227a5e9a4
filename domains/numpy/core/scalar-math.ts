// The operations on one element for which JavaScript has nothing, or has another meaning than NumPy.
import { badValue } from './errors';

export const hasSignBit = (x: number): boolean => x < 0 || Object.is(x, -0);

export const copySign = (x: number, sign: number): number => (hasSignBit(sign) ? -Math.abs(x) : Math.abs(x));

/** It has the sign of the divisor. */
export function flooredRemainder(a: number, b: number): number {
  const rest = a % b;
  return rest === 0 ? copySign(0, b) : rest < 0 !== b < 0 ? rest + /* fault point: floored-remainder-shift */ b : rest;
}

/** It agrees with the remainder, which `Math.floor(a / b)` need not. */
export function flooredQuotient(a: number, b: number): number {
  if (b === 0) return a / b;
  const rest = a % b;
  const quotient = (a - rest) / b - +(rest !== 0 && rest < 0 !== b < 0);
  return quotient === 0 ? copySign(0, a / b) : Math.round(quotient);
}

/** A half goes to the even neighbour. */
export function roundToEven(x: number): number {
  const up = Math.round(x);
  return up - x === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

export const realPower = (base: number, exponent: number): number =>
  base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;

export function wholePower(base: number, exponent: number, times: (a: number, b: number) => number): number {
  if (exponent < 0)
    throw badValue("Integers cannot be raised to a negative power. Convert the base with astype('float64').");
  if (exponent === 0) return 1;
  const root = wholePower(base, Math.floor(exponent / 2), times);
  return exponent % 2 ? times(times(root, root), base) : times(root, root);
}

export function logAddExp(a: number, b: number): number {
  return a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

export const greatestDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : greatestDivisor(b, a % b));

const bits = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

export function nextAfter(from: number, toward: number, isSingle: boolean): number {
  if (from === toward || Number.isNaN(from + 0 * Math.sign(toward))) return from === toward ? toward : NaN;
  if (from === 0) return copySign(isSingle ? 2 ** -149 : Number.MIN_VALUE, toward);
  const step = toward > from === from > 0 ? 1 : -1;
  if (isSingle) {
    bits.setFloat32(0, from);
    bits.setInt32(0, bits.getInt32(0) + step);
    return bits.getFloat32(0);
  }
  bits.setFloat64(0, from);
  bits.setBigInt64(0, bits.getBigInt64(0) + BigInt(step));
  return bits.getFloat64(0);
}

const [word, highOf] = [2 ** 32, (x: number): number => Math.floor(x / 2 ** 32)];

/** A bitwise operator on integers of more than 32 bits. */
export const widened =
  (combine: (a: number, b: number) => number) =>
  (a: number, b: number): number =>
    combine(highOf(a), highOf(b)) * word + (combine(a, b) >>> 0);
