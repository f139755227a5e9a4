// Under `lift`, a decimal stands for a number. Arithmetic keeps the library's precision, and follows JavaScript where
// the library differs: at infinities, at NaN, and at division by zero, which some libraries refuse.
import { defer, ProtoError, type Lifting } from '../../runtime/index';
import { isAlwaysFinite, isDecimal, libraryOf, type Decimal } from './libraries';

function toNumber(value: unknown): number {
  if (!isDecimal(value)) return Number(value);
  const number = Number(String(value));
  // The text of a negative zero has no sign. Each library keeps that in `s`.
  return number === 0 && Reflect.get(value, 's') < 0 ? -0 : number;
}

/** A value that is not finite is always a plain number, so that it behaves alike with every library. */
function normalised(value: unknown): unknown {
  if (!isDecimal(value) || isAlwaysFinite(libraryOf(value))) return value;
  return Reflect.get(value, 'isFinite').call(value) ? value : toNumber(value);
}

type Arithmetic = (a: number, b: number) => number;

const native: Readonly<Record<string, Arithmetic>> = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  multiplies: (a, b) => a * b,
  divides: (a, b) => a / b,
  modulus: (a, b) => a % b,
  power: (a, b) => a ** b,
};

/** The methods of decimal.js for the functions of `Math`. The other libraries have only some of them. */
const methods: Readonly<Record<string, string>> = {
  'Math.sqrt': 'sqrt',
  'Math.exp': 'exp',
  'Math.log': 'ln',
};

function decimalLike(sample: Decimal, value: unknown): Decimal {
  if (isDecimal(value)) return value;
  return new sample.constructor(libraryOf(sample) === 'big.js' && !Object.is(value, -0) ? String(value) : value);
}

function apply(operation: string, operands: unknown[]): unknown {
  const sample = operands.find(isDecimal);
  const arithmetic = native[operation];
  if (!sample || (!arithmetic && !(operation in methods))) return defer;
  const [a = NaN, b = NaN] = operands.map(toNumber);
  if (!arithmetic) {
    const method: unknown = Reflect.get(sample, methods[operation]!);
    // At zero and below, JavaScript's result is exact, or else not finite.
    const hasExactMethod = typeof method === 'function' && (operation === 'Math.exp' ? Math.abs(a) < 700 : a > 0);
    return hasExactMethod ? normalised(method.call(sample)) : defer;
  }
  const estimate = arithmetic(a, b);
  const isFinite = Number.isFinite(estimate) && Number.isFinite(a) && Number.isFinite(b);
  if (!isFinite) return estimate;
  if (operation === 'power') {
    // Only decimal.js has fractional exponents, and the others compute every digit of a power.
    const isSupported = libraryOf(sample) === 'decimal.js' || (Number.isInteger(b) && Math.abs(b) <= 1000);
    if (!isSupported) return estimate;
  }
  return defer;
}

export const lifting: Lifting<Decimal> = {
  enter: normalised,
  apply,
  toNumber,
  constant(plain, sample) {
    if (typeof plain !== 'number') return plain;
    if (Number.isFinite(plain) || !isAlwaysFinite(libraryOf(sample))) return decimalLike(sample, plain);
    throw new ProtoError('not-stageable', `The result is ${plain}, which ${libraryOf(sample)} cannot hold.`);
  },
};
