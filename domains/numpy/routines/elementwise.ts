import { alongOrFlat, partAlong, withShape } from '../core/axes';
import { isComplex, partsOf, type ComplexArray } from '../core/complex';
import { dtypes, floatFor, isFloat } from '../core/dtypes';
import { badValue, unsupported } from '../core/errors';
import { applicationOf, apply, arrayOf, asType, node } from '../core/expressions';
import { write } from '../core/indexing';
import { copyOf, isArray, plain, zerosOf, type NDArray } from '../core/ndarray';
import { accumulated, operation, pairwise } from '../core/operations';
import { kinds, type Kind } from '../core/parameters';
import { truthAlong } from '../core/reductions';
import { absent } from '../core/refusals';
import { procedure, routine, type Arguments } from '../core/signature';
import type { Item, ItemTest, Key, Operand } from '../core/types';

export interface Unary<Scalar = number, Either = Item> {
  (x: Item): Either;
  (x: number): Scalar;
  (x: Operand): NDArray;
}

export interface Binary<Scalar = number, Either = Item> {
  (x1: Item, x2: number): Either;
  (x1: number, x2: Item): Either;
  (x1: number, x2: number): Scalar;
  (x1: Operand, x2: Operand): NDArray;
  /** The operation on every pair of elements. */
  outer(a: Operand, b: Operand): NDArray;
  reduce(...args: Arguments<'a axis?'>): Item;
  accumulate(...args: Arguments<'a axis?'>): NDArray;
  /** In place, and once for each time that a position is named. A list of arrays has one for each axis. */
  at(a: NDArray, indices: Key, b: Operand): void;
}

type Test = Unary<boolean, ItemTest>;
type Comparison = Binary<boolean, ItemTest>;

const unary = <Typed = Unary>(name: string, tag = name): Typed =>
  routine(`np.${name}`, 'x', (x) => operation(tag, x)) as Typed;

const keys: Kind<Key, unknown[]> = (given) =>
  Array.isArray(given) && given.length > 0 && given.every(isArray) ? given : [given];

function binary<Typed = Binary>(name: string, tag = name): Typed {
  const path = `np.${name}`;
  return Object.assign(
    routine(path, 'x1 x2', (x1, x2) => operation(tag, x1, x2)),
    {
      reduceat: absent(`${path}.reduceat`),
      outer: routine(`${path}.outer`, 'a b', (a, b) => node(tag, withShape(a, [...a.shape, ...b.shape.fill(1)]), b)),
      accumulate: routine(`${path}.accumulate`, 'a axis?', (a, axis = 0) => accumulated(tag, ...alongOrFlat(a, axis))),
      reduce: routine(`${path}.reduce`, 'a axis?', (a, given = 0) => {
        const [source, axis] = alongOrFlat(a, given);
        if (source.shape[axis] === 0) throw unsupported(`${path}.reduce() along an axis with no elements`);
        return copyOf(partAlong(accumulated(tag, source, axis), axis, -1));
      }),
      at: procedure(`${path}.at`, 'a indices x', (a, indices, x) => write(a, [...indices, x], pairwise(tag, a.dtype)), {
        indices: keys,
      }),
    },
  ) as Typed;
}

export const add = binary('add', 'plus');
export const subtract = binary('subtract', 'minus');
export const multiply = binary('multiply', 'multiplies');
export const divide = binary('divide', 'divides');
export const floor_divide = binary('floor_divide');
export const remainder = binary('remainder', 'modulus');
export const fmod = binary('fmod');
export const power = binary('power');
export const float_power = binary('float_power');
export const maximum = binary('maximum');
export const minimum = binary('minimum');
export const fmax = binary('fmax');
export const fmin = binary('fmin');
export const arctan2 = binary('arctan2', 'atan2');
export const hypot = binary('hypot');
export const logaddexp = binary('logaddexp');
export const copysign = binary('copysign');
export const nextafter = binary('nextafter');
export const heaviside = binary('heaviside');
export const gcd = binary('gcd');
export const lcm = binary('lcm');
export const bitwise_and = binary('bitwise_and', 'bitwiseAnd');
export const bitwise_or = binary('bitwise_or', 'bitwiseOr');
export const bitwise_xor = binary('bitwise_xor', 'bitwiseXor');
export const left_shift = binary('left_shift', 'shiftLeft');
export const right_shift = binary('right_shift', 'shiftRight');
export const equal = binary<Comparison>('equal', 'equalTo');
export const not_equal = binary<Comparison>('not_equal', 'notEqualTo');
export const less = binary<Comparison>('less');
export const less_equal = binary<Comparison>('less_equal', 'lessEqual');
export const greater = binary<Comparison>('greater');
export const greater_equal = binary<Comparison>('greater_equal', 'greaterEqual');
export const logical_and = binary<Comparison>('logical_and');
export const logical_or = binary<Comparison>('logical_or');
export const logical_xor = binary<Comparison>('logical_xor');

export const negative = unary('negative', 'negate');
export const positive = unary('positive', 'unaryPlus');
export const invert = unary('invert', 'complement');
export const fabs = unary('fabs');
export const sign = unary('sign');
export const square = unary('square');
export const reciprocal = unary('reciprocal');
export const sqrt = unary('sqrt');
export const cbrt = unary('cbrt');
export const exp = unary('exp');
export const exp2 = unary('exp2');
export const expm1 = unary('expm1');
export const log = unary('log');
export const log2 = unary('log2');
export const log10 = unary('log10');
export const log1p = unary('log1p');
export const sin = unary('sin');
export const cos = unary('cos');
export const tan = unary('tan');
export const sinh = unary('sinh');
export const cosh = unary('cosh');
export const tanh = unary('tanh');
export const sinc = unary('sinc');
export const arcsin = unary('arcsin', 'asin');
export const arccos = unary('arccos', 'acos');
export const arctan = unary('arctan', 'atan');
export const arcsinh = unary('arcsinh', 'asinh');
export const arccosh = unary('arccosh', 'acosh');
export const arctanh = unary('arctanh', 'atanh');
export const deg2rad = unary('deg2rad');
export const rad2deg = unary('rad2deg');
export const floor = unary('floor');
export const ceil = unary('ceil');
export const trunc = unary('trunc');
export const rint = unary('rint');
export const logical_not = unary<Test>('logical_not');
export const isnan = unary<Test>('isnan');
export const isinf = unary<Test>('isinf');
export const isfinite = unary<Test>('isfinite');
export const signbit = unary<Test>('signbit');

type OfComplex<Result = Item> = Unary & ((x: ComplexArray) => Result);

const ofComplex = <Result = Item>(
  name: string,
  complex: (x: ComplexArray) => unknown,
  real: (x: unknown) => unknown,
): OfComplex<Result> => routine(`np.${name}`, 'x', (x) => (isComplex(x) ? complex(x) : real(x))) as never;

export const abs = ofComplex(
  'abs',
  (x) => apply('hypot', ...x.parts),
  (x) => operation('abs', x),
);
export const real = ofComplex('real', (x) => x.real, arrayOf);
export const imag = ofComplex(
  'imag',
  (x) => x.imag,
  (x) => zerosOf(arrayOf(x).shape, arrayOf(x).dtype),
);
export const conj = ofComplex<ComplexArray>(
  'conj',
  (x) => x.conj(),
  (x) => copyOf(arrayOf(x)),
);
const angleOf = (x: unknown): NDArray => apply('atan2', ...[...partsOf(x)].reverse());
export const angle = ofComplex('angle', angleOf, angleOf);

interface Shaping<Text extends string, Own = object> {
  (x: Item, ...rest: Arguments<Text, Own>): Item;
  (x: number, ...rest: Arguments<Text, Own>): number;
  (x: Operand, ...rest: Arguments<Text, Own>): NDArray;
}

/** A half goes to the even neighbour. */
export const round = routine('np.round', 'x decimals?', (x, decimals = 0) => {
  const { dtype } = applicationOf(x);
  if (!isFloat(dtype) && decimals >= 0) return copyOf(arrayOf(x));
  if (decimals === 0) return operation('rint', x);
  const [there, back] = decimals > 0 ? ['multiplies', 'divides'] : ['divides', 'multiplies'];
  const scale = 10 ** Math.abs(decimals);
  const rounded = operation(
    back,
    operation('rint', operation(there, isFloat(dtype) ? x : node('float64', x), scale)),
    scale,
  );
  return isFloat(dtype) ? rounded : node(dtype, rounded);
}) as Shaping<'decimals?'>;

const bound = kinds.orNull(kinds.operand);
const bounds = { a_min: bound, a_max: bound, min: bound, max: bound };

export const clip = routine(
  'np.clip',
  'x a_min? a_max? * min? max?',
  (x, aMin, aMax, min, max) => {
    if ((aMin != null && min != null) || (aMax != null && max != null)) throw badValue('np.clip() got a bound twice.');
    const facts = dtypes[applicationOf(x).dtype];
    // A bound that the type cannot reach changes nothing.
    const isIdle = (bound: unknown, side: number): boolean =>
      Number.isInteger(bound) && facts.kind !== 'b' && side * (bound as number) > (side > 0 ? facts.max : -facts.min);
    const [low, high] = [aMin ?? min, aMax ?? max].map((bound, index) =>
      isIdle(bound, index ? 1 : -1) ? null : bound,
    );
    if (low != null && high != null) return operation('clip', x, low, high);
    return (low ?? high) == null ? copyOf(arrayOf(x)) : operation(low == null ? 'minimum' : 'maximum', x, low ?? high);
  },
  bounds,
) as Shaping<'a_min? a_max? * min? max?', typeof bounds>;

export const nan_to_num = routine(
  'np.nan_to_num',
  'a * nan? posinf? neginf?',
  (a, nan = 0, posinf, neginf) => {
    if (!isFloat(a.dtype)) return copyOf(a);
    const largest = a.dtype === 'float32' ? 3.4028234663852886e38 : Number.MAX_VALUE;
    const finite = node(
      'where',
      node('isinf', a),
      node('where', node('greater', a, 0), posinf ?? largest, neginf ?? -largest),
      a,
    );
    return apply(a.dtype, node('where', node('isnan', a), nan, finite));
  },
  { nan: kinds.real, posinf: kinds.real, neginf: kinds.real },
);

function closeness(first: NDArray, second: NDArray, rtol = 1e-5, atol = 1e-8, equalNan = false): unknown {
  const [a, b] = [first, second].map((one) => asType(one, isFloat(one.dtype) ? floatFor(one.dtype) : 'float64'));
  const isNear = node(
    'lessEqual',
    node('abs', node('minus', a, b)),
    node('plus', atol, node('multiplies', rtol, node('abs', b))),
  );
  const isClose = node('bitwiseOr', node('bitwiseAnd', isNear, node('isfinite', b)), node('equalTo', a, b));
  return equalNan ? node('bitwiseOr', isClose, node('bitwiseAnd', node('isnan', a), node('isnan', b))) : isClose;
}

export const isclose = routine(
  'np.isclose',
  'a b rtol? atol? equal_nan?',
  (...args) => arrayOf(closeness(...args)) as ItemTest,
);

export const allclose = routine(
  'np.allclose',
  'a b rtol? atol? equal_nan?',
  (...args) => plain(truthAlong(closeness(...args), {}, true)) as boolean,
);

export const array_equal = routine(
  'np.array_equal',
  'a b equal_nan?',
  (a, b, equalNan) =>
    String(a.shape) === String(b.shape) && (plain(truthAlong(closeness(a, b, 0, 0, equalNan), {}, true)) as boolean),
);

export {
  abs as absolute,
  arccos as acos,
  arccosh as acosh,
  arcsin as asin,
  arcsinh as asinh,
  arctan as atan,
  arctan2 as atan2,
  arctanh as atanh,
  conj as conjugate,
  deg2rad as radians,
  divide as true_divide,
  invert as bitwise_invert,
  invert as bitwise_not,
  left_shift as bitwise_left_shift,
  power as pow,
  rad2deg as degrees,
  remainder as mod,
  right_shift as bitwise_right_shift,
  round as around,
  trunc as fix,
};
