// Where TSL's own function would not give what the operator means in JavaScript.
import { ConstNode } from 'three/webgpu';
import { ProtoError } from '../../runtime/index';
import { isNode, retyped, tsl, unwrapped, withinRange, type Build, type Builder, type Node } from './nodes';
import { readsLocal } from './reads';
import { countAsTest } from './tests';

const isFraction = (operand: unknown): operand is number => typeof operand === 'number' && !Number.isInteger(operand);

/** TSL gives a plain number the type of the node beside it, and would truncate a fraction. */
const keepingFraction = (operand: unknown): unknown =>
  isFraction(operand) ? new ConstNode(withinRange(operand), 'float') : operand;

export const withFractions =
  (build: Build): Build =>
  (...operands) =>
    build(...operands.map(keepingFraction));

const withComponent = (node: Node, componentOf: (builder: Builder, own: string | null) => string | undefined): Node =>
  retyped(node, (builder, type) => {
    const own = builder.isMatrix(type) ? undefined : builder.getComponentType(type);
    const component = own !== undefined && componentOf(builder, own);
    return component && component !== own ? builder.changeComponentType(type, component) : type;
  });

const isWhole = (component: string | null): boolean => component === 'int' || component === 'uint';
const asFloat = (node: Node): Node => withComponent(node, (_, own) => (isWhole(own) ? 'float' : undefined));

/** Before r187, TSL gives a result the type of the first operand. */
const computing =
  (build: Build): Build =>
  (...operands) =>
    operands.some(isFraction) ? asFloat(withFractions(build)(...operands)) : build(...operands);

/** TSL exchanges a matrix and the scalar after it, which is right only for `*`. */
const besideMatrix =
  (syntax: string, build: Build): Build =>
  (...operands) => {
    const node = computing(build)(...operands);
    const formula = unwrapped(node);
    const own = (formula.generate as (builder: Builder, output: string) => string).bind(formula);
    const generate = (builder: Builder, output: string): string => {
      const [a, b] = [formula.aNode, formula.bNode] as [Node, Node];
      const [left, right] = [a.getNodeType(builder), b.getNodeType(builder)];
      if (!builder.isMatrix(left) && !builder.isMatrix(right)) return own(builder, output);
      if (left === right && (syntax === '+' || syntax === '-')) return own(builder, output);
      if (syntax === '/' && builder.getTypeLength(right) === 1)
        return builder.format(`( ${a.build(builder, left)} * ( 1.0 / ${b.build(builder, 'float')} ) )`, left, output);
      throw new ProtoError(
        'no-operator',
        `A shader has no ${left} ${syntax} ${right}. A matrix adds to its own kind, multiplies, and divides by a number.`,
      );
    };
    Object.assign(formula, { generate });
    return node;
  };

/** The operand with the type that `retype` gives. Its length is not known yet, so `float()` or `int()` will not do. */
function converted(operand: Node, retype: (node: Node) => Node): Node {
  const generate = (builder: Builder, output: string): string =>
    builder.format(operand.build(builder, result.getNodeType(builder)), result.getNodeType(builder), output);
  const result: Node = Object.assign(retype(tsl.context(operand)), { generate });
  return result;
}

export const inFloats = (operand: unknown): unknown => (isNode(operand) ? converted(operand, asFloat) : operand);

/** A staged function's numbers are floats, which JavaScript's bitwise operators take as integers. */
export const bitwise =
  (build: Build): Build =>
  (...operands) => {
    const isLocal = (operand: unknown): operand is Node => isNode(operand) && readsLocal(operand);
    if (!operands.some(isLocal)) return build(...operands);
    const isUnsigned = (builder: Builder): boolean =>
      operands.some((one) => isNode(one) && builder.getComponentType(one.getNodeType(builder)) === 'uint');
    const asInteger = (node: Node): Node =>
      withComponent(node, (builder, own) => (own !== 'float' ? undefined : isUnsigned(builder) ? 'uint' : 'int'));
    const inIntegers = (one: unknown): unknown => (isLocal(one) ? converted(one, asInteger) : one);
    const [first, ...rest] = operands.map(inIntegers);
    return build(typeof first === 'number' ? tsl.int(first) : first, ...rest);
  };

/** By squaring, in floats. */
function wholePower(base: unknown, exponent: number): Node {
  if (exponent < 0) return tsl.div(1, wholePower(base, -exponent));
  if (exponent < 2) return asFloat(exponent === 1 ? tsl.mul(base, 1) : tsl.add(tsl.mul(base, 0), 1));
  const root = exponent < 4 ? base : wholePower(base, Math.floor(exponent / 2));
  const square = asFloat(tsl.mul(root, root));
  return exponent % 2 ? tsl.mul(square, base) : square;
}

/** A shader's `pow` is undefined for a negative base, where JavaScript allows a whole exponent. */
const power: Build = (base, exponent) => {
  if (typeof exponent === 'number')
    return Number.isSafeInteger(exponent) ? wholePower(base, exponent) : tsl.pow(inFloats(base), exponent);
  if (typeof base === 'number' && base >= 0) return tsl.pow(tsl.float(base), inFloats(exponent));
  const isNegative = tsl.sub(1, tsl.step(0, inFloats(base)));
  const sign = tsl.sub(1, tsl.mul(isNegative, asFloat(tsl.mod(exponent, 2)), 2));
  return tsl.mul(tsl.pow(tsl.abs(inFloats(base)), inFloats(exponent)), sign);
};

/** TSL's own takes the type of the first branch, and would truncate the second. */
export const select: Build = (test, consequent, alternate) => {
  const node = tsl.select(test, consequent, alternate);
  return withComponent(node, (builder, own) => {
    if (!isWhole(own)) return undefined;
    const components = [consequent, alternate].map((branch, index) => {
      if (typeof branch === 'number') return !Number.isInteger(branch) ? 'float' : branch < 0 ? 'int' : own;
      return builder.getComponentType((unwrapped(node)[index ? 'elseNode' : 'ifNode'] as Node).getNodeType(builder));
    });
    return ['float', 'int'].find((wider) => components.includes(wider));
  });
};

const modulus = besideMatrix('%', tsl.mod);

export const arithmetic = {
  plus: besideMatrix('+', tsl.add),
  minus: besideMatrix('-', tsl.sub),
  multiplies: computing(tsl.mul),
  divides: besideMatrix('/', tsl.div),
  modulus: (a, b) => (isNode(a) && Number.isInteger(b) && b !== 1 ? countAsTest(modulus(a, b)) : modulus(a, b)),
  power,
  bitwiseAnd: (a, b) => countAsTest(bitwise(tsl.bitAnd)(a, b)),
  bitwiseOr: bitwise(tsl.bitOr),
  bitwiseXor: bitwise(tsl.bitXor),
  shiftLeft: bitwise(tsl.shiftLeft),
  shiftRight: bitwise(tsl.shiftRight),
} satisfies Record<string, Build>;
