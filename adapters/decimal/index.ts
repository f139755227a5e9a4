// `import 'proto-ops/decimal'` gives operators to decimal.js, decimal.js-light, bignumber.js, big.js and Prisma's Decimal.
import { defer, defineOperators, ProtoError, type OperatorDefinitions } from '../../runtime/index';

type Method = 'plus' | 'minus' | 'times' | 'div' | 'mod' | 'pow' | 'lt' | 'gt' | 'lte' | 'gte' | 'eq';

/** The libraries share the names of these methods. */
interface AnyDecimal extends Record<Method, (other: unknown) => unknown> {
  readonly constructor: new (value: unknown) => AnyDecimal;
  negated?(): AnyDecimal;
}

type Library = 'decimal.js' | 'decimal.js-light' | 'bignumber.js' | 'big.js';

/** Two of them mark their instances, Prisma's copy included. The others are known by their fields and methods. */
function libraryOf(value: unknown): Library | undefined {
  if (typeof value !== 'object' || value === null || !('times' in value && 'e' in value && 's' in value))
    return undefined;
  if ('_isBigNumber' in value) return 'bignumber.js';
  if ('toStringTag' in value) return value.toStringTag === '[object Decimal]' ? 'decimal.js' : undefined;
  if ('d' in value && 'toSignificantDigits' in value) return 'decimal.js-light';
  return 'c' in value && 'cmp' in value && 'toExponential' in value ? 'big.js' : undefined;
}

/** What JavaScript or a database would take for a number. */
const readsAsNumber = (text: string): boolean => text.trim() !== '' && (!Number.isNaN(Number(text)) || text === 'NaN');

/** Both operands as values of one library, the first as its decimal. Nothing if they are not numbers. */
function operandsOf(a: unknown, b: unknown): [AnyDecimal, unknown] | undefined {
  const [left, right] = [libraryOf(a), libraryOf(b)];
  const other = left ? b : a;
  if (left && right ? left !== right : typeof other !== 'number' && typeof other !== 'bigint') return undefined;
  // A number means what is written. It takes the precision of the decimal beside it, which may come from a clone.
  const value =
    typeof other === 'bigint' || (typeof other === 'number' && !Object.is(other, -0) && (left ?? right) === 'big.js')
      ? String(other)
      : other;
  return left ? [a as AnyDecimal, value] : [new (b as AnyDecimal).constructor(value), b];
}

const via =
  (method: Method) =>
  (a: unknown, b: unknown): unknown => {
    const operands = operandsOf(a, b);
    return operands ? operands[0][method](operands[1]) : defer;
  };

/** big.js and decimal.js-light have no infinity and no NaN. Any of their values compares with those as zero does. */
function comparing(method: Method, native: (a: number, b: number) => boolean): (a: unknown, b: unknown) => unknown {
  const compare = via(method);
  return (a, b) => {
    const [decimal, other] = libraryOf(a) ? [a, b] : [b, a];
    const isBeyond = typeof other === 'number' && !Number.isFinite(other) && /^big\.|light/.test(libraryOf(decimal)!);
    return !isBeyond ? compare(a, b) : decimal === a ? native(0, other) : native(other, 0);
  };
}

const add = via('plus');
const equals = comparing('eq', (a, b) => a === b);

function plus(a: unknown, b: unknown): unknown {
  const text = typeof a === 'string' ? a : typeof b === 'string' ? b : undefined;
  if (text === undefined) return add(a, b);
  // Natively, `+` would ask for `valueOf()`, which spells some decimals differently or throws.
  if (!readsAsNumber(text)) return `${a as string}${b as string}`;
  throw new ProtoError(
    'ambiguous-text',
    `The text ${JSON.stringify(text)} reads as a number, and stands beside + and a decimal. To add it, make it a ` +
      'decimal first: new Decimal(text). To join it, use a template: `${a}${b}`.',
  );
}

/** Left to the native operator, `==` would compare text, and two libraries' decimals by identity. */
function equalTo(a: unknown, b: unknown): unknown {
  const [decimal, other] = (libraryOf(a) ? [a, b] : [b, a]) as [AnyDecimal, unknown];
  if (typeof other === 'string')
    return (
      readsAsNumber(other) && (/NaN|Infinity/.test(other) ? equals(decimal, Number(other)) : decimal.eq(other.trim()))
    );
  if (!libraryOf(other)) return equals(a, b);
  return libraryOf(other) === libraryOf(decimal) ? decimal.eq(other) : equalTo(decimal, String(other));
}

function power(a: unknown, b: unknown): unknown {
  const operands = operandsOf(a, b);
  if (!operands) return defer;
  const [base, exponent] = operands;
  // big.js takes only a number, and throws unless that is whole.
  return base.pow(libraryOf(base) === 'big.js' ? Number(String(exponent)) : exponent);
}

const definitions: OperatorDefinitions<AnyDecimal> = {
  plus,
  minus: via('minus'),
  multiplies: via('times'),
  divides: via('div'),
  modulus: via('mod'),
  power,
  less: comparing('lt', (a, b) => a < b),
  greater: comparing('gt', (a, b) => a > b),
  lessEqual: comparing('lte', (a, b) => a <= b),
  greaterEqual: comparing('gte', (a, b) => a >= b),
  equalTo,
  // Not every big.js can negate, but it never rounds a product.
  negate: (a) => a.negated?.() ?? a.times('-1'),
  unaryPlus: (a) => a,
};

// A brand's classes get the methods for themselves, which is faster than asking a predicate each time.
defineOperators({ key: 'toStringTag', value: '[object Decimal]' }, definitions);
defineOperators({ key: '_isBigNumber', value: true }, definitions);
defineOperators((value) => libraryOf(value) !== undefined, definitions);
