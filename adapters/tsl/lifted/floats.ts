// JavaScript's operations on numbers, for floats in a shader. A shader's own functions are undefined outside their
// domains, and for zeros, infinities and NaN, so each of these spells those cases out:
//
//   Math.log(x)      is      x > 0 ? (isFinite(x) ? log(x) : x) : (x == 0 ? -Infinity : NaN)
import { ConstNode } from 'three/webgpu';
import { arithmetic } from '../arithmetic';
import { comparison } from '../comparisons';
import { tsl, type MakeNode, type Node } from '../internals';
import { isNode, withinRange } from '../nodes';
import { shaderFunction } from '../shader-function';

export const literal = (value: unknown, type: string): Node => new ConstNode(value, type) as unknown as Node;

// WGSL refuses to compile a constant expression whose value is NaN or infinite. The result of a call is not constant.
const fromBits = shaderFunction('fromBits', ['uint'], 'float', (bits) => tsl.uintBitsToFloat(bits));
const nan = (): Node => fromBits(literal(0x7fc00000, 'uint'));
const infinity = (): Node => fromBits(literal(0x7f800000, 'uint'));

/** A node for a plain number. A node is left alone. */
export function floatOf(value: unknown): Node {
  if (isNode(value)) return value;
  if (Number.isNaN(value)) return nan();
  if (value === Infinity) return infinity();
  return value === -Infinity ? tsl.negate(infinity()) : literal(withinRange(value), 'float');
}

const choose = (condition: Node, yes: unknown, no: unknown): Node => tsl.select(condition, floatOf(yes), floatOf(no));

const ofOne = (name: string, body: (x: Node) => Node): MakeNode => shaderFunction(name, ['float'], 'float', body);
const ofTwo = (name: string, body: (a: Node, b: Node) => Node): MakeNode =>
  shaderFunction(name, ['float', 'float'], 'float', body);

/** The same number, which is no longer a constant to the shader's compiler. */
export const nonConstant = ofOne('same', (x) => x);

/** These read the bits, because a shader's compiler may assume that `x != x` is false. */
function compareWithInfinity(name: string, compare: 'lessThan' | 'greaterThan'): MakeNode {
  const sizeBits = (x: Node): Node => tsl.bitAnd(tsl.floatBitsToUint(x), literal(0x7fffffff, 'uint'));
  return shaderFunction(name, ['float'], 'bool', (x) => tsl[compare](sizeBits(x), literal(0x7f800000, 'uint')));
}

const isNaN = compareWithInfinity('isNaN', 'greaterThan');
export const isFinite = compareWithInfinity('isFinite', 'lessThan');

const isNegative = (x: Node): Node => tsl.lessThan(x, 0);
const isPositive = (x: Node): Node => tsl.greaterThan(x, 0);
const isZero = (x: Node): Node => tsl.equal(x, 0);
const isWhole = (x: Node): Node => tsl.equal(tsl.floor(x), x);
const isBelow = (x: Node, size: number): Node => tsl.lessThan(tsl.abs(x), size);
const withSignOf = (x: Node, size: Node): Node => tsl.mul(choose(isNegative(x), -1, 1), size);

/** `c0 + c1 * x + c2 * x ** 2` and so on, for where a formula would lose the digits of a small `x`. */
const polynomial = (x: Node, ...coefficients: number[]): Node =>
  coefficients.map(floatOf).reduceRight((higher, coefficient) => tsl.add(tsl.mul(higher, x), coefficient));

const round = ofOne('round', (x) =>
  choose(tsl.greaterThanEqual(tsl.sub(x, tsl.floor(x)), 0.5), tsl.ceil(x), tsl.floor(x)),
);

/** Long division in binary, each step of which is exact. `a - b * floor(a / b)` is far out for a large quotient. */
const remainderOfSizes = ofTwo('remainderOfSizes', (dividend, divisor) => {
  const [rest, step] = [dividend.toVar(), divisor.toVar()];
  tsl.Loop(tsl.lessThanEqual(tsl.mul(step, 2), rest), () => void step.assign(tsl.mul(step, 2)));
  tsl.Loop(tsl.greaterThanEqual(step, divisor), () => {
    tsl.If(tsl.greaterThanEqual(rest, step), () => void rest.assign(tsl.sub(rest, step)));
    step.assign(tsl.mul(step, 0.5));
  });
  return rest;
});

/** A GPU may take anything smaller for 0. */
const smallestNormal = 2 ** -126;

const generalRemainder = ofTwo('remainder', (a, b) => {
  const isDefined = tsl.and(isFinite(a), tsl.greaterThanEqual(tsl.abs(b), smallestNormal));
  // The loops would never end for other operands.
  const needsDivision = tsl.and(isDefined, isFinite(b));
  const size = remainderOfSizes(choose(needsDivision, tsl.abs(a), 0), choose(needsDivision, tsl.abs(b), 1));
  return choose(
    needsDivision,
    /* fault point: sign-of-shader-remainder */ withSignOf(a, size),
    choose(isDefined, a, NaN),
  );
});

function remainder(a: Node, b: Node): Node {
  // The quick formula is exact if the divisor is a power of two, as in `x % 1`.
  const isPowerOfTwo = b.isConstNode && Number.isInteger(Math.log2(Number(b.value)));
  return isPowerOfTwo ? withSignOf(a, tsl.mod(tsl.abs(a), b)) : generalRemainder(a, b);
}

/** `base ** exponent`, for a base that is not negative and an exponent that is not 0. */
const powerOfSize = ofTwo('powerOfSize', (base, exponent) => {
  const isOrdinary = tsl.and(tsl.and(isFinite(base), isPositive(base)), isFinite(exponent));
  const isGrowing = tsl.equal(tsl.sign(tsl.sub(base, 1)), tsl.sign(exponent));
  const limit = choose(tsl.equal(base, 1), NaN, choose(isGrowing, Infinity, 0));
  // A shader's `pow` is approximate, and `Math.floor(2 ** 3)` must not be 7.
  const givesInteger = tsl.and(tsl.and(isWhole(base), isWhole(exponent)), isPositive(exponent));
  return choose(isOrdinary, choose(givesInteger, round(tsl.pow(base, exponent)), tsl.pow(base, exponent)), limit);
});

const generalPower = ofTwo('power', (base, exponent) => {
  const size = powerOfSize(tsl.abs(base), exponent);
  const isOdd = tsl.and(isWhole(exponent), tsl.not(isWhole(tsl.mul(exponent, 0.5))));
  const hasNoRoot = tsl.and(tsl.and(isNegative(base), isFinite(base)), tsl.not(isWhole(exponent)));
  const isUndefined = tsl.or(tsl.or(isNaN(base), isNaN(exponent)), hasNoRoot);
  return choose(isZero(exponent), 1, choose(isUndefined, NaN, choose(isOdd, withSignOf(base, size), size)));
});

function power(base: Node, exponent: Node): Node {
  const count = exponent.isConstNode ? exponent.value : undefined;
  return Number.isSafeInteger(count) && count !== 0 ? arithmetic.power(base, count) : generalPower(base, exponent);
}

const exp = ofOne('exp', (x) => choose(isFinite(x), tsl.exp(x), choose(isNegative(x), 0, x)));
const sqrt = ofOne('sqrt', (x) => choose(tsl.greaterThanEqual(x, 0), tsl.sqrt(x), NaN));
const log = ofOne('log', (x) =>
  choose(isPositive(x), choose(isFinite(x), tsl.log(x), x), choose(isZero(x), -Infinity, NaN)),
);
const expm1 = ofOne('expm1', (x) =>
  choose(isBelow(x, 0.05), polynomial(x, 0, 1, 1 / 2, 1 / 6, 1 / 24), tsl.sub(exp(x), 1)),
);
const log1p = ofOne('log1p', (x) =>
  choose(isBelow(x, 0.05), polynomial(x, 0, 1, -1 / 2, 1 / 3, -1 / 4, 1 / 5), log(tsl.add(x, 1))),
);

/** Corrects an estimate whose true value is an integer, so that `Math.floor(Math.log10(1000))` is not 2. */
function exactIfInteger(estimate: Node, x: Node, inverse: (result: Node) => Node): Node {
  const nearest = round(estimate);
  return choose(tsl.equal(inverse(nearest), x), nearest, estimate);
}

const logarithm = (base: number): MakeNode =>
  ofOne(`log${base}`, (x) =>
    exactIfInteger(tsl.div(log(x), Math.log(base)), x, (result) => generalPower(floatOf(base), result)),
  );

const hypot = ofTwo('hypot', (a, b) => {
  // The squares are scaled by a power of two, which loses no digits, so that they cannot overflow.
  const longer = tsl.max(tsl.abs(a), tsl.abs(b));
  const scale = choose(isBelow(longer, 2 ** -50), 2 ** -70, choose(isBelow(longer, 2 ** 50), 1, 2 ** 70));
  const length = tsl.mul(sqrt(tsl.lengthSq(tsl.div(tsl.vec2(a, b), scale))), scale);
  return choose(tsl.or(tsl.equal(tsl.abs(a), infinity()), tsl.equal(tsl.abs(b), infinity())), Infinity, length);
});

const atan = ofOne('atan', (x) =>
  choose(isFinite(x), tsl.atan(x), choose(isNaN(x), x, withSignOf(x, floatOf(Math.PI / 2)))),
);

const atan2 = ofTwo('atan2', (y, x) => {
  // The angle in the first quadrant. Two zeros and two infinities have no quotient.
  const ofEqualSizes = choose(isZero(x), 0, Math.PI / 4);
  const angle = choose(tsl.equal(tsl.abs(y), tsl.abs(x)), ofEqualSizes, atan(tsl.div(tsl.abs(y), tsl.abs(x))));
  return withSignOf(y, choose(isNegative(x), tsl.sub(Math.PI, angle), angle));
});

const periodic = (name: 'sin' | 'cos' | 'tan'): MakeNode => ofOne(name, (x) => choose(isFinite(x), tsl[name](x), NaN));
const arc = (name: 'asin' | 'acos'): MakeNode =>
  ofOne(name, (x) => choose(tsl.lessThanEqual(tsl.abs(x), 1), tsl[name](x), NaN));
const extreme = (name: 'min' | 'max'): MakeNode =>
  ofTwo(name, (a, b) => choose(tsl.or(isNaN(a), isNaN(b)), NaN, tsl[name](a, b)));

/** Extends a function of two floats to any number. `neutral` is the value that makes no difference to it. */
function ofMany(pair: MakeNode, neutral: number): MakeNode {
  return (first, second = floatOf(neutral), ...rest) => rest.reduce<Node>((a, b) => pair(a, b), pair(first, second));
}

const half = (x: Node): Node => tsl.mul(x, 0.5);

/** For each operation, by its tag or its path, the function that makes it from nodes of floats. */
export const floatOperations: Readonly<Record<string, (...operands: Node[]) => Node>> = {
  plus: tsl.add,
  minus: tsl.sub,
  multiplies: tsl.mul,
  divides: tsl.div,
  modulus: remainder,
  power,
  negate: tsl.negate,

  less: comparison(tsl.lessThan),
  greater: comparison(tsl.greaterThan),
  lessEqual: comparison(tsl.lessThanEqual),
  greaterEqual: comparison(tsl.greaterThanEqual),
  equalTo: comparison(tsl.equal),
  'Number.isNaN': isNaN,
  'Number.isFinite': isFinite,

  'Math.abs': tsl.abs,
  'Math.floor': tsl.floor,
  'Math.ceil': tsl.ceil,
  'Math.trunc': tsl.trunc,
  'Math.round': round,
  'Math.fround': nonConstant,
  'Math.sign': ofOne('sign', (x) => choose(isNaN(x), x, tsl.sign(x))),
  'Math.min': ofMany(extreme('min'), Infinity),
  'Math.max': ofMany(extreme('max'), -Infinity),
  'Math.hypot': ofMany(hypot, 0),
  'Math.sqrt': sqrt,
  'Math.cbrt': ofOne('cbrt', (x) =>
    exactIfInteger(withSignOf(x, generalPower(tsl.abs(x), floatOf(1 / 3))), x, (root) => tsl.mul(root, root, root)),
  ),
  'Math.exp': exp,
  'Math.expm1': expm1,
  'Math.log': log,
  'Math.log1p': log1p,
  'Math.log2': logarithm(2),
  'Math.log10': logarithm(10),
  'Math.sin': periodic('sin'),
  'Math.cos': periodic('cos'),
  'Math.tan': periodic('tan'),
  'Math.asin': arc('asin'),
  'Math.acos': arc('acos'),
  'Math.atan': atan,
  'Math.atan2': atan2,
  // Older releases of three.js have no hyperbolic functions.
  'Math.sinh': ofOne('sinh', (x) => half(tsl.sub(expm1(x), expm1(tsl.negate(x))))),
  'Math.cosh': ofOne('cosh', (x) => half(tsl.add(exp(x), exp(tsl.negate(x))))),
  'Math.tanh': ofOne('tanh', (x) => {
    const shrunk = expm1(tsl.mul(tsl.abs(x), -2));
    return withSignOf(x, tsl.div(tsl.negate(shrunk), tsl.add(shrunk, 2)));
  }),
  'Math.asinh': ofOne('asinh', (x) => {
    const ofSize = log(tsl.add(tsl.abs(x), hypot(x, floatOf(1))));
    return choose(isBelow(x, 0.05), polynomial(x, 0, 1, 0, -1 / 6), withSignOf(x, ofSize));
  }),
  'Math.acosh': ofOne('acosh', (x) => log(tsl.add(x, tsl.mul(sqrt(tsl.sub(x, 1)), sqrt(tsl.add(x, 1)))))),
  'Math.atanh': ofOne('atanh', (x) => half(tsl.sub(log1p(x), log1p(tsl.negate(x))))),
};
