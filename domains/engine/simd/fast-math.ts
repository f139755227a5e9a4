// The functions that `setFastMath` allows. Each reduces its argument to a short interval, and takes a polynomial there.
// The coefficients interpolate the rest of the Taylor series at that interval's Chebyshev points.
import { Vectors, type Lanes, type Vector } from './vectors';
import { simd } from './wasm';

/** (eʳ − 1 − r) / r², for |r| up to ln 2 / 2. */
const expSeries = [
  [
    0.5000000000000001, 0.16666666666666669, 0.041666666666624136, 0.008333333333330063, 0.001388888891720967,
    0.00019841269863050506, 2.4801521302241082e-5, 2.7557268464831627e-6, 2.7620085455018414e-7, 2.510038319586702e-8,
  ],
  [0.5, 0.16666577, 0.0416665546, 0.00836317763, 0.00139261818],
] as const;
/** (2 atanh s − 2s) / s³ in s², for |s| up to 3 − √8. */
const logSeries = [
  [
    0.666666666666667, 0.39999999999899455, 0.2857142862599856, 0.2222221113102852, 0.1818288939967772,
    0.15331712479381301, 0.14616562422104645,
  ],
  [0.66666685, 0.399887787, 0.295800355],
] as const;
/** The same past its first term, and more closely. */
const powSeries = [
  0.4, 0.28571428571429364, 0.22222222221655943, 0.18181818335379513, 0.153845949639382, 0.1333480461663011,
  0.11706238407260777, 0.11723157001190189,
];
/** (sin r − r) / r³ in r², for |r| up to π / 2. */
const sinSeries = [
  [
    -0.16666666666666666, 0.008333333333333316, -0.00019841269841254893, 2.7557319219141686e-6, -2.5052107614253125e-8,
    1.6058977134696563e-10, -7.643964623702995e-13, 2.7313740614800613e-15,
  ],
  [-0.16666666, 0.00833324189, -0.000198227067, 2.63465033e-6],
] as const;

// As sums whose leading parts are so short that a whole multiple of them is exact.
const ln2Parts = [
  [0.6931471803691238, 1.9082149292705877e-10],
  [0.693145751953125, 1.4286068203094173e-6],
] as const;
const piParts = [
  [3.1415926534682512, 1.2154201012607932e-10, 4.044532497422333e-21, 1.69568553207378e-31],
  [3.140625, 0.0009675025939941406, 1.5099067240953445e-7, 5.126565838509123e-12, 1.2246467991473532e-16],
] as const;

const fractionBits = (v: Vectors): number => v.pick(52, 23);
const bias = (v: Vectors): number => v.pick(1023, 127);
/** Adding this rounds a small number to a whole one, which is then in the low bits. */
const rounder = (v: Vectors): number => 1.5 * 2 ** fractionBits(v);
const signOf = (v: Vectors, x: Vector): Vector => v.op('and', x, -0);

/** In pairs, so that the steps do not all wait for each other. */
function polynomial(v: Vectors, x: Vector, terms: readonly Lanes[]): Lanes {
  if (terms.length === 1) return terms[0]!;
  const pairs = terms.flatMap((term, index) =>
    index % 2 ? [] : [index + 1 < terms.length ? v.multiplyAdd(x, terms[index + 1]!, term) : term],
  );
  return pairs.length === 1 ? pairs[0]! : polynomial(v, v.multiply(x, x), pairs);
}

/** Has `Math` compute the lanes that are not set in `isUsual`. */
function orByMath(v: Vectors, member: string, result: Vector, isUsual: Vector, ...operands: Vector[]): Vector {
  const [allTrue, isZero] = [simd(0xa3), [0x45]];
  const final = v.hold(v.get(result));
  v.writer.when([v.get(isUsual), allTrue, isZero], () => {
    let slow = result;
    for (let lane = 0; lane < v.count; lane++) {
      const args = operands.flatMap((operand) => v.lane(operand, lane));
      slow = v.withLane(slow, lane, [...args, ...v.writer.callMath(member, operands.length)]);
    }
    v.assign(final, v.op('select', result, slow, isUsual));
  });
  return final;
}

/** Splits eˣ⁺ˡᵒʷ into 2ⁿ(1 + q). The low bits of `biased` hold n plus `offset`. */
function splitExp(v: Vectors, x: Vector, offset: number, low?: Vector): { biased: Vector; q: Vector } {
  const { add, subtract, multiply, multiplyAdd } = v;
  const [high2, low2] = v.pick<readonly [number, number]>(...ln2Parts);
  const biased = multiplyAdd(low ? add(x, low) : x, Math.LOG2E, rounder(v) + offset);
  const n = subtract(biased, rounder(v) + offset);
  const r = low
    ? add(multiplyAdd(n, -high2, x), multiplyAdd(n, -low2, low))
    : multiplyAdd(n, -low2, multiplyAdd(n, -high2, x));
  return { biased, q: multiplyAdd(multiply(r, r), polynomial(v, r, v.pick<readonly number[]>(...expSeries)), r) };
}

const powerOfTwo = (v: Vectors, biased: Vector): Vector => v.shift('left', biased, fractionBits(v));

function exp(v: Vectors, x: Vector): Vector {
  const limit = v.pick(750, 105);
  const { biased, q } = splitExp(v, v.op('quickMax', v.op('quickMin', x, limit), -limit), 2 * bias(v));
  // 2ⁿ comes as two factors, so that the result can overflow or be subnormal.
  const half = v.shift('right', biased, 1);
  const scaled = v.multiply(v.add(q, 1), powerOfTwo(v, half));
  return v.multiply(scaled, powerOfTwo(v, v.op('subtractBits', biased, half)));
}

function tanh(v: Vectors, x: Vector): Vector {
  const size = v.op('quickMin', v.op('abs', x), v.pick(20, 10));
  const { biased, q } = splitExp(v, v.add(size, size), bias(v));
  const scale = powerOfTwo(v, biased);
  const expm1 = v.multiplyAdd(scale, q, v.subtract(scale, 1));
  return v.op('or', v.op('divide', expm1, v.add(expm1, 2)), signOf(v, x));
}

/** Splits a positive normal number into 2ᵏm, with m from √½ to √2. */
function splitLog(v: Vectors, x: Vector): { k: Vector; m: Vector; isUsual: Vector } {
  const { op } = v;
  const whole = 2 ** fractionBits(v);
  const shifted = op('addBits', x, op('subtractBits', 1, Math.SQRT1_2));
  return {
    k: v.subtract(op('or', v.shift('right', shifted, fractionBits(v)), whole), whole + bias(v)),
    m: op('addBits', op('and', shifted, v.bits(2n ** 52n - 1n, 2 ** 23 - 1)), Math.SQRT1_2),
    isUsual: op('and', op('greaterEqual', x, 2 ** (1 - bias(v))), op('less', x, Infinity)),
  };
}

function usualLog(v: Vectors, x: Vector): { result: Vector; isUsual: Vector } {
  const { add, subtract, multiply } = v;
  const [high2, low2] = v.pick<readonly [number, number]>(...ln2Parts);
  const { k, m, isUsual } = splitLog(v, x);
  const f = subtract(m, 1);
  const s = v.op('divide', f, add(m, 1));
  const z = multiply(s, s);
  // log m = 2 atanh s, and 2s = f − sf, where f is exact.
  const rest = multiply(s, subtract(f, multiply(z, polynomial(v, z, v.pick<readonly number[]>(...logSeries)))));
  return { result: v.multiplyAdd(k, high2, subtract(f, v.multiplyAdd(k, -low2, rest))), isUsual };
}

function log(v: Vectors, x: Vector): Vector {
  const { result, isUsual } = usualLog(v, x);
  return orByMath(v, 'log', result, isUsual, x);
}

/** sin x is ± sin(x − nπ), and cos x is ± sin(x − (n − ½)π). */
function wave(v: Vectors, x: Vector, member: 'sin' | 'cos'): Vector {
  const { op, add, subtract, multiply } = v;
  const size = op('abs', x);
  const turns = multiply(size, 1 / Math.PI);
  const biased = add(member === 'cos' ? add(turns, 0.5) : turns, rounder(v));
  const whole = subtract(biased, rounder(v));
  const n = member === 'cos' ? subtract(whole, 0.5) : whole;
  const r = v.pick<readonly number[]>(...piParts).reduce((rest, part) => v.multiplyAdd(n, -part, rest), size);
  const z = multiply(r, r);
  const sine = v.multiplyAdd(multiply(r, z), polynomial(v, z, v.pick<readonly number[]>(...sinSeries)), r);
  const isOdd = v.shift('left', biased, 8 * v.bytes - 1);
  const result = op('xor', sine, member === 'sin' ? op('xor', isOdd, signOf(v, x)) : isOdd);
  return orByMath(v, member, result, op('less', size, v.pick(1e6, 1e4)), x);
}

/** y log x for doubles, as a sum of two, since e to the power of 700 turns an error of one ulp into 700. */
function longProduct(v: Vectors, x: Vector, y: Vector): { high: Vector; low: Vector; isUsual: Vector } {
  const { op, add, subtract, multiply } = v;
  const cut = (value: Vector, bits: number): Vector => op('and', value, v.bits(2n ** 64n - 2n ** BigInt(53 - bits), 0));
  const { k, m, isUsual } = splitLog(v, x);
  const f = subtract(m, 1);
  // log m = 2 atanh s + 2 atanh u, where s is so short that its cube is exact, and u is tiny.
  const s = cut(op('divide', f, add(m, 1)), 17);
  const [fHigh, z] = [cut(f, 26), multiply(s, s)];
  const remainder = subtract(subtract(subtract(f, add(s, s)), multiply(s, fHigh)), multiply(s, subtract(f, fHigh)));
  const u = op('divide', remainder, subtract(add(m, 1), multiply(s, f)));
  const cube = multiply(s, z);
  const third = cut(multiply(cube, 2 / 3), 26);
  const small = [
    multiply(subtract(cube, multiply(third, 1.5)), 2 / 3),
    multiply(u, add(2, multiply(multiply(u, u), 2 / 3))),
    multiply(k, ln2Parts[0][1]),
    multiply(multiply(cube, z), polynomial(v, z, powSeries)),
  ].reduce(add);
  const [first, ...rest] = [multiply(k, ln2Parts[0][0]), add(s, s), third, small];
  const logHigh = cut(rest.reduce(add, first), 26);
  const logLow = rest.reduce(add, subtract(first, logHigh));
  const yHigh = cut(y, 26);
  return {
    high: multiply(yHigh, logHigh),
    low: add(multiply(subtract(y, yHigh), logHigh), multiply(y, logLow)),
    isUsual,
  };
}

/** Singles go by way of doubles, whose plain product is close enough for them. */
function usualPow(v: Vectors, x: Vector, y: Vector, isLong: boolean): { result: Vector; isUsual: Vector } {
  const { op } = v;
  const size = op('abs', x);
  const short = isLong ? undefined : usualLog(v, size);
  const { high, low, isUsual } = short
    ? { ...short, high: v.multiply(y, short.result), low: undefined }
    : longProduct(v, size, y);
  const { biased, q } = splitExp(v, high, bias(v), low);
  const rounded = v.add(y, rounder(v));
  const isWhole = op('and', op('equal', v.subtract(rounded, rounder(v)), y), op('less', op('abs', y), 2 ** 50));
  const sign = op('and', x, v.shift('left', rounded, 63));
  return {
    result: op('or', v.multiply(v.add(q, 1), powerOfTwo(v, biased)), sign),
    isUsual: op('and', op('and', isUsual, op('less', op('abs', high), 700)), op('or', op('greater', x, 0), isWhole)),
  };
}

function pow(v: Vectors, x: Vector, y: Vector): Vector {
  const doubles = new Vectors(v.writer, false, v.isFast);
  const exponents = v.widen(y);
  const [low, high] = v.widen(x).map((base, half) => {
    const { result, isUsual } = usualPow(doubles, base, exponents[half]!, !v.isSingle);
    return orByMath(doubles, 'pow', result, isUsual, base, exponents[half]!);
  });
  return high ? v.halves(v.op('demote', low!), v.op('demote', high), 0, 2) : low!;
}

export const fastFunctions: Readonly<Record<string, (v: Vectors, x: Vector, y: Vector) => Vector>> = {
  exp,
  log,
  tanh,
  power: pow,
  sin: (v, x) => wave(v, x, 'sin'),
  cos: (v, x) => wave(v, x, 'cos'),
};
