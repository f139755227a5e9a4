// `Math`'s functions on nodes, for staged functions.
import { arithmetic, inFloats, withFractions } from './arithmetic';
import { tsl, type Build, type Node } from './nodes';

const inOwnTerms =
  'acos asin atan cbrt ceil cos exp floor log log2 sin sqrt tan trunc sinh cosh tanh asinh acosh atanh';

const onFloats = (build: Build | undefined): Build | undefined => build && ((...args) => build(...args.map(inFloats)));

const pairwise =
  (build: Build): Build =>
  (...args) =>
    args.reduce((a, b) => withFractions(build)(inFloats(a), inFloats(b))) as Node;

const functions: Readonly<Record<string, Build | undefined>> = {
  ...Object.fromEntries(inOwnTerms.split(' ').map((name) => [name, onFloats(tsl[name as 'sin'])])),
  abs: tsl.abs,
  sign: tsl.sign,
  min: pairwise(tsl.min),
  max: pairwise(tsl.max),
  pow: arithmetic.power,
  atan2: onFloats(tsl.atan),
  // A shader's own rounds halves to even.
  round: onFloats((x) => tsl.floor(tsl.add(x, 0.5))),
  fround: onFloats((x) => x as Node),
  log10: onFloats((x) => tsl.mul(tsl.log(x), Math.LOG10E)),
  log1p: onFloats((x) => tsl.log(tsl.add(x, 1))),
  expm1: onFloats((x) => tsl.sub(tsl.exp(x), 1)),
  hypot: onFloats((...args) => tsl.sqrt(args.map((x) => tsl.mul(x, x)).reduce((a, b) => tsl.add(a, b)))),
};

export const math = (name: string, args: unknown[]): Node | undefined => functions[name]?.(...args);
