// The types of the operators on decimals, which merge into each library's own declarations. TypeScript ignores the
// `declare module` for a library that is not installed, but an import of one would fail, so none is imported here.
import type { Overloads } from '../../runtime/index';

type Arithmetic = 'plus' | 'minus' | 'multiplies' | 'divides' | 'modulus' | 'power' | 'negate' | 'unaryPlus';
type Comparison = 'less' | 'greater' | 'lessEqual' | 'greaterEqual' | 'equalTo';

export type DecimalOperators<Self> = Overloads<Arithmetic, Self | number | bigint, Self> &
  Overloads<Comparison, Self | number | bigint, boolean>;

/* eslint-disable @typescript-eslint/no-empty-object-type -- These merge into the libraries' classes. */
declare module 'decimal.js' {
  interface Decimal extends DecimalOperators<Decimal> {}
}
declare module 'decimal.js-light' {
  interface Decimal extends DecimalOperators<Decimal> {}
}
declare module 'bignumber.js' {
  interface BigNumber extends DecimalOperators<BigNumber> {}
}
declare module 'big.js' {
  interface Big extends DecimalOperators<Big> {}
}
declare module '@prisma/client-runtime-utils' {
  interface Decimal extends DecimalOperators<Decimal> {}
}
declare module '@prisma/client/runtime/library' {
  interface Decimal extends DecimalOperators<Decimal> {}
}
