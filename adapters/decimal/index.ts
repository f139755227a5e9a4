// `import 'proto-ops/decimal'` gives operators to decimal.js, decimal.js-light, bignumber.js, big.js and Prisma's
// Decimal. Each operator calls the library's own method, so `price * 2` is `price.times(2)`. The other operand may be a
// decimal of the same library, a number or a BigInt.
import { defer, defineLifting, defineOperators, ProtoError, type OperatorDefinitions } from '../../runtime/index';
import { isAlwaysFinite, isDecimal, libraryOf, type BinaryMethod, type Decimal, type Library } from './libraries';
import { lifting } from './lifting';

type BinaryOperator = (a: unknown, b: unknown) => unknown;

/** Whether JavaScript or a database would take the string for a number. */
const readsAsNumber = (text: string): boolean => text.trim() !== '' && (!Number.isNaN(Number(text)) || text === 'NaN');

/** A number or a BigInt in a form that the library accepts. The result is `undefined` for any other value. */
function numberFor(library: Library | undefined, value: unknown): number | string | undefined {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return undefined;
  // In strict mode, big.js refuses numbers. The string has the digits that the program wrote, but it would lose a -0.
  return library === 'big.js' && !Object.is(value, -0) ? String(value) : value;
}

/**
 * The receiver and the argument for one of the library's methods, or `undefined` if the operands do not go together.
 */
function receiverAndArgument(a: unknown, b: unknown): [Decimal, unknown] | undefined {
  const leftLibrary = libraryOf(a);
  const rightLibrary = libraryOf(b);

  if (leftLibrary) {
    const argument = rightLibrary === leftLibrary ? b : numberFor(leftLibrary, b);
    return argument === undefined ? undefined : [a as Decimal, argument];
  }

  const number = numberFor(rightLibrary, a);
  if (number === undefined) return undefined;
  // The decimal's own constructor is used, because it may be a clone of the library with another precision.
  return [new (b as Decimal).constructor(number), b];
}

function callMethod(method: BinaryMethod): BinaryOperator {
  return (a, b) => {
    const operands = receiverAndArgument(a, b);
    if (!operands) return defer;
    return operands[0][method](operands[1]);
  };
}

const isInfinityOrNaN = (value: unknown): value is number => typeof value === 'number' && !Number.isFinite(value);

/**
 * Makes a comparison. A library with no infinity and no NaN would throw if it were given one. All of its decimals are
 * finite, so each compares with those values just as zero does.
 */
function comparison(method: BinaryMethod, compareNumbers: (a: number, b: number) => boolean): BinaryOperator {
  const compareDecimals = callMethod(method);
  return (a, b) => {
    if (isInfinityOrNaN(b) && isAlwaysFinite(libraryOf(a))) return compareNumbers(0, b);
    if (isInfinityOrNaN(a) && isAlwaysFinite(libraryOf(b))) return compareNumbers(a, 0);
    return compareDecimals(a, b);
  };
}

const add = callMethod('plus');
const equals = comparison('eq', (a, b) => a === b);

/** Beside a string, `+` joins. A string such as '1.50' was probably meant as an amount, so it is refused. */
function plus(a: unknown, b: unknown): unknown {
  const text = typeof a === 'string' ? a : b;
  if (typeof text !== 'string') return add(a, b);
  // A template calls `toString()`. The native `+` would call `valueOf()`, which formats some decimals differently or
  // throws.
  if (!readsAsNumber(text)) return `${a}${b}`;
  throw new ProtoError(
    'ambiguous-text',
    `The text ${JSON.stringify(text)} reads as a number, and stands beside + and a decimal. To add it, make it a ` +
      'decimal first: new Decimal(text). To join it, use a template: `${a}${b}`.',
  );
}

function equalsString(decimal: Decimal, text: string): unknown {
  if (!readsAsNumber(text)) return false;
  return /NaN|Infinity/.test(text) ? equals(decimal, Number(text)) : decimal.eq(text.trim());
}

/**
 * `==` also accepts a string, or a decimal of another library. If those were left to the native operator, '1.50' would
 * be compared as text, and the other decimal by its identity.
 */
function equalTo(a: unknown, b: unknown): unknown {
  const decimal = isDecimal(a) ? a : (b as Decimal);
  const other = decimal === a ? b : a;
  if (typeof other === 'string') return equalsString(decimal, other);
  if (!isDecimal(other)) return equals(a, b);
  return libraryOf(other) === libraryOf(decimal) ? decimal.eq(other) : equalsString(decimal, String(other));
}

function power(a: unknown, b: unknown): unknown {
  const operands = receiverAndArgument(a, b);
  if (!operands) return defer;
  const [base, exponent] = operands;
  // big.js accepts only a plain number as the exponent, and throws unless that is an integer.
  return base.pow(libraryOf(base) === 'big.js' ? Number(String(exponent)) : exponent);
}

const definitions: OperatorDefinitions<Decimal> = {
  plus,
  minus: callMethod('minus'),
  multiplies: callMethod('times'),
  divides: callMethod('div'),
  modulus: callMethod('mod'),
  power,
  less: comparison('lt', (a, b) => a < b),
  greater: comparison('gt', (a, b) => a > b),
  lessEqual: comparison('lte', (a, b) => a <= b),
  greaterEqual: comparison('gte', (a, b) => a >= b),
  equalTo,
  // Not every release of big.js can negate. Multiplying is just as exact there, because it never rounds a product.
  negate: (a) => a.negated?.() ?? a.times('-1'),
  unaryPlus: (a) => a,
};

// The predicate alone would cover every library, but it has to be called for each operator. With a brand, the methods
// are put on the class itself, which is faster.
defineOperators({ key: 'toStringTag', value: '[object Decimal]' }, definitions);
defineOperators({ key: '_isBigNumber', value: true }, definitions);
defineOperators({ predicate: isDecimal }, definitions);
defineLifting({ predicate: isDecimal }, lifting);
