// What the functions of `Math` mean when a staged function calls them with a node.
import { arithmetic } from '../arithmetic';
import { booleansAsFloats } from '../conditions';
import { keepingFractions, toFloats } from '../conversions';
import { tsl, type MakeNode } from '../internals';

type MathFunction = (...args: unknown[]) => unknown;

/** TSL has these under the same name, with the same meaning. Older releases lack some of them. */
// prettier-ignore
const sameInTsl = [
  'acos', 'asin', 'atan', 'cbrt', 'ceil', 'cos', 'exp', 'floor', 'log', 'log2', 'sin', 'sqrt', 'tan', 'trunc',
  'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh',
] as const;

/** A shader defines these functions only for floats, so integer arguments are converted first. */
function onFloats(compute: MathFunction | undefined): MathFunction | undefined {
  if (!compute) return undefined;
  return (...args) => compute(...args.map(toFloats));
}

/** Extends a function of two floats to any number of arguments. */
function pairwise(makeNode: MakeNode): MathFunction {
  return (...args) => args.reduce((a, b) => keepingFractions(makeNode)(toFloats(a), toFloats(b)));
}

function hypot(...args: unknown[]): unknown {
  const squares = args.map((x) => tsl.mul(x, x));
  return tsl.sqrt(squares.reduce((a, b) => tsl.add(a, b)));
}

const functions: Readonly<Record<string, MathFunction | undefined>> = {
  ...Object.fromEntries(sameInTsl.map((name) => [name, onFloats(tsl[name])])),
  abs: (x) => tsl.abs(booleansAsFloats(x)),
  sign: (x) => tsl.sign(booleansAsFloats(x)),
  min: pairwise(tsl.min),
  max: pairwise(tsl.max),
  pow: arithmetic.power,
  atan2: onFloats(tsl.atan),
  // A shader's own `round` sends a half to the even neighbour, where JavaScript's sends it up.
  round: onFloats((x) => tsl.floor(tsl.add(x, 0.5))),
  // A shader's floats are single precision already.
  fround: onFloats((x) => x),
  log10: onFloats((x) => tsl.mul(tsl.log(x), Math.LOG10E)),
  log1p: onFloats((x) => tsl.log(tsl.add(x, 1))),
  expm1: onFloats((x) => tsl.sub(tsl.exp(x), 1)),
  hypot: onFloats(hypot),
};

/** The node for `Math[name](...args)`, or `undefined` if a shader has no such function. */
export const math = (name: string, args: unknown[]): unknown => functions[name]?.(...args);
