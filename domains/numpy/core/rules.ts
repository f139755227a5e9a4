// What each element-wise operation does for each type, in terms of the engine's steps.
import { casts, commonType, dtypes, floatFor, isFloat, type DType, type Weak } from './dtypes';
import { badValue } from './errors';
import * as scalar from './scalar-math';

type Compute = (...operands: number[]) => number;

/** Adds a step, in the precision of the rule's type, and gives its position. A function is its meaning. */
export type Emit = (what: string | Compute, ...operands: number[]) => number;

export interface Rule {
  /** The type that the operands are converted to. It throws if there is none. */
  readonly typeFor: (types: readonly (DType | Weak)[]) => DType;
  /** The type of the result, if it is another. */
  readonly gives?: DType;
  /** `constant` is the last operand, if that is a power's exponent with a quick way. */
  readonly emit: (emit: Emit, type: DType, operands: readonly number[], constant?: number) => number;
}

type Meaning = string | Compute;
type Meanings = Meaning | ((type: DType) => Meaning)[];

/** `meanings` in a list is a function that picks one by the type. */
function rule(typeFor: Rule['typeFor'], meanings: Meanings, gives?: DType): Rule {
  const meaningFor = Array.isArray(meanings) ? meanings[0]! : (): Meaning => meanings;
  return { typeFor, gives, emit: (emit, type, operands) => emit(meaningFor(type), ...operands) };
}

const common = commonType;
const floating = (types: readonly (DType | Weak)[]): DType => floatFor(commonType(types));
const quotient = (types: readonly (DType | Weak)[]): DType => (common(types) === 'float32' ? 'float32' : 'float64');
const counting = (types: readonly (DType | Weak)[]): DType => (common(types) === 'bool' ? 'int8' : common(types));

const signed =
  (syntax: string, instead: string) =>
  (types: readonly (DType | Weak)[]): DType => {
    if (common(types) !== 'bool') return common(types);
    throw badValue(`Booleans have no ${syntax}. Use ${instead}, or convert them with astype().`);
  };

const integral =
  (syntax: string, typeFor = common) =>
  (types: readonly (DType | Weak)[]): DType => {
    if (types.every((type) => type === 'whole')) return 'int64';
    if (!isFloat(typeFor(types))) return typeFor(types);
    throw badValue(
      `${syntax} needs booleans or integers, but got ${typeFor(types)}. Put each comparison in parentheses, or convert with astype('int32').`,
    );
  };

const isWide = (type: DType): boolean => dtypes[type].bits === 64;
const byKind = (bool: Meaning, whole: Meaning, real: Meaning = whole): Meanings => [
  (type) => (type === 'bool' ? bool : isFloat(type) ? real : whole),
];
const bitwise = (syntax: string, bool: string, tag: string, combine: (a: number, b: number) => number): Rule =>
  rule(integral(syntax), [(type) => (type === 'bool' ? bool : isWide(type) ? scalar.widened(combine) : tag)]);

const wideTimes = (a: number, b: number): number => casts.int64(a * b);
const same = 'unaryPlus';
const rounding = (meaning: Meaning): Rule => rule(common, byKind(same, same, meaning));
const test = (meaning: Meaning): Rule => rule(common, meaning, 'bool');

const logic = (tag: string): Rule => rule(() => 'bool', tag);

/** Multiplying is many times as quick as a general power, and exact wherever the result can be. */
export const quickPowers: ReadonlyMap<number, (emit: Emit, x: number) => number> = new Map([
  [2, (emit: Emit, x: number) => emit('multiplies', x, x)],
  [3, (emit, x) => emit('multiplies', emit('multiplies', x, x), x)],
  [0.5, (emit, x) => emit('sqrt', x)],
  [1.5, (emit, x) => emit('multiplies', emit('sqrt', x), x)],
]);

const power: Rule = {
  typeFor: counting,
  emit(emit, type, [base, exponent], constant) {
    if (!isFloat(type))
      return emit((a, b) => scalar.wholePower(a, b, isWide(type) ? wideTimes : Math.imul), base!, exponent!);
    const quick = constant && quickPowers.get(Math.abs(constant));
    if (!quick) return emit(scalar.realPower, base!, exponent!);
    // The exponent over itself is the 1 that a reciprocal needs.
    return constant > 0
      ? quick(emit, base!)
      : emit('divides', emit('divides', exponent!, exponent!), quick(emit, base!));
  },
};

const isShiftedOut = (by: number, type: DType): boolean => by < 0 || by >= dtypes[type].bits;

const mathNames =
  'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 sin sinh sqrt tan tanh';

export const rules: Readonly<Record<string, Rule>> = {
  ...Object.fromEntries(mathNames.split(' ').map((name) => [name, rule(floating, name)])),
  ...Object.fromEntries(
    ['less', 'greater', 'lessEqual', 'greaterEqual', 'equalTo', 'notEqualTo'].map((tag) => [tag, test(tag)]),
  ),
  ...Object.fromEntries((Object.keys(dtypes) as DType[]).map((dtype) => [dtype, rule(() => dtype, same)])),
  plus: rule(common, byKind('either', 'plus')),
  minus: rule(signed('-', '^'), 'minus'),
  multiplies: rule(common, [
    (type) => (type === 'bool' ? 'both' : dtypes[type].bits === 32 && !isFloat(type) ? Math.imul : 'multiplies'),
  ]),
  divides: rule(quotient, 'divides'),
  modulus: rule(
    counting,
    byKind(same, (a, b) => (b === 0 ? 0 : scalar.flooredRemainder(a, b)), scalar.flooredRemainder),
  ),
  floor_divide: rule(
    counting,
    byKind(same, (a, b) => (b === 0 ? 0 : scalar.flooredQuotient(a, b)), scalar.flooredQuotient),
  ),
  fmod: rule(
    counting,
    byKind(same, (a, b) => (b === 0 ? 0 : a % b), 'modulus'),
  ),
  power,
  float_power: rule(() => 'float64', scalar.realPower),
  negate: rule(signed('unary -', '~'), 'negate'),
  unaryPlus: rule(signed('unary +', 'copy()'), same),
  complement: rule(
    integral('~'),
    byKind('logicalNot', (x) => -x - 1),
  ),
  bitwiseAnd: bitwise('&', 'both', 'bitwiseAnd', (a, b) => a & b),
  bitwiseOr: bitwise('|', 'either', 'bitwiseOr', (a, b) => a | b),
  bitwiseXor: bitwise('^', 'differ', 'bitwiseXor', (a, b) => a ^ b),
  shiftLeft: rule(integral('<<', counting), [(type) => (a, b) => (isShiftedOut(b, type) ? 0 : a * 2 ** b)]),
  shiftRight: rule(integral('>>', counting), [
    (type) => (a, b) => Math.floor(a / 2 ** (isShiftedOut(b, type) ? 64 : b)),
  ]),
  logical_and: logic('both'),
  logical_or: logic('either'),
  logical_xor: logic('differ'),
  logical_not: logic('logicalNot'),
  where: { typeFor: (types) => common(types.slice(1)), emit: (emit, _, operands) => emit('ifElse', ...operands) },
  // JavaScript's meanings, for staged functions.
  truthy: { typeFor: common, gives: 'bool', emit: (emit, type, [x]) => (type === 'bool' ? x! : emit((a) => +!!a, x!)) },
  roundHalfUp: rounding('round'),
  strictEqualTo: test('equalTo'),
  strictNotEqualTo: test('notEqualTo'),
  clip: { typeFor: common, emit: (emit, _, [x, low, high]) => emit('min', emit('max', x!, low!), high!) },
  maximum: rule(common, 'max'),
  minimum: rule(common, 'min'),
  fmax: rule(common, (a, b) => (a >= b || Number.isNaN(b) ? a : b)),
  fmin: rule(common, (a, b) => (a <= b || Number.isNaN(b) ? a : b)),
  abs: rule(common, 'abs'),
  fabs: rule(floating, 'abs'),
  sign: rule(signed('sign()', 'the mask itself'), (x) => Math.sign(x) + 0),
  square: { typeFor: counting, emit: (emit, type, [x]) => rules.multiplies!.emit(emit, type, [x!, x!]) },
  reciprocal: rule(
    counting,
    byKind(
      same,
      (x) => (Math.abs(x) === 1 ? x : 0),
      (x) => 1 / x,
    ),
  ),
  floor: rounding('floor'),
  ceil: rounding('ceil'),
  trunc: rounding('trunc'),
  rint: rule(floating, scalar.roundToEven),
  exp2: rule(floating, (x) => 2 ** x),
  logaddexp: rule(floating, scalar.logAddExp),
  copysign: rule(floating, scalar.copySign),
  nextafter: rule(floating, [(type) => (a, b) => scalar.nextAfter(a, b, type === 'float32')]),
  heaviside: rule(floating, (x, atZero) => (x === 0 ? atZero : (Math.sign(x) + 1) / 2)),
  deg2rad: rule(floating, (x) => x * (Math.PI / 180)),
  rad2deg: rule(floating, (x) => x * (180 / Math.PI)),
  sinc: rule(quotient, (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x))),
  gcd: rule(integral('gcd()', counting), scalar.greatestDivisor),
  lcm: rule(integral('lcm()', counting), (a, b) => (a && b ? Math.abs((a / scalar.greatestDivisor(a, b)) * b) : 0)),
  isnan: { typeFor: common, gives: 'bool', emit: (emit, _, [x]) => emit('notEqualTo', x!, x!) },
  isinf: test((x) => +(Math.abs(x) === Infinity)),
  isfinite: test((x) => +Number.isFinite(x)),
  signbit: test((x) => +scalar.hasSignBit(x)),
};
