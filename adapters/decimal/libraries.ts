// Recognises the decimals of each supported library. None of the libraries is imported, so any copy of one will do.

export type BinaryMethod = 'plus' | 'minus' | 'times' | 'div' | 'mod' | 'pow' | 'lt' | 'gt' | 'lte' | 'gte' | 'eq';

/** All of the libraries use these names for their methods. */
export interface Decimal extends Record<BinaryMethod, (other: unknown) => unknown> {
  readonly constructor: new (value: unknown) => Decimal;
  negated?(): Decimal;
}

export type Library = 'decimal.js' | 'decimal.js-light' | 'bignumber.js' | 'big.js';

/** The library that the value is a decimal of, if any. Prisma's Decimal is a copy of decimal.js. */
export function libraryOf(value: unknown): Library | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  // Each library keeps the exponent in `e` and the sign in `s`.
  if (!('times' in value && 'e' in value && 's' in value)) return undefined;

  if ('_isBigNumber' in value) return 'bignumber.js';
  if ('toStringTag' in value) return value.toStringTag === '[object Decimal]' ? 'decimal.js' : undefined;

  // The other two have no brand, so they are recognised by the field that holds their digits, and by their methods.
  if ('d' in value && 'toSignificantDigits' in value) return 'decimal.js-light';
  if ('c' in value && 'cmp' in value && 'toExponential' in value) return 'big.js';
  return undefined;
}

export const isDecimal = (value: unknown): value is Decimal => libraryOf(value) !== undefined;

/** Whether the library has no infinity and no NaN. */
export const isAlwaysFinite = (library: Library | undefined): boolean =>
  library === 'big.js' || library === 'decimal.js-light';
