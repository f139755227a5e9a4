// The arithmetic operators, and `select`. Each calls TSL's own function, and corrects it where that would
// not give what the operator means in JavaScript.
import { ProtoError } from '../../runtime/index';
import { bitwise, shift } from './bitwise';
import { countIntegerAsCondition } from './conditions';
import { asFloat, changeComponentType, converted, isIntegerType, keepingFractions, toFloats } from './conversions';
import { tsl, unwrapped, type Builder, type MakeNode, type Node } from './internals';
import { isNode } from './nodes';
import { withSignOfDividend } from './remainder';
import { wrapMethod } from './wrap-method';

/** The type in which to compute, if `component` is not one that has arithmetic and can hold each of the plain numbers. */
function widerComponent(component: string | null, numbers: readonly number[]): string | undefined {
  if (component === 'bool') return 'float';
  if (!isIntegerType(component)) return undefined;
  if (component === 'uint' && numbers.every((number) => number >>> 0 === number)) return undefined;
  return numbers.every((number) => (number | 0) === number) ? 'int' : 'float';
}

/**
 * Wraps a TSL operator so that its result has a type that fits its operands: a fraction makes it a float, and so does a
 * sum of conditions. It is not enough to pass the fraction as a float, because releases before r187 give the result the
 * type of the first operand.
 */
function inFittingType(makeNode: MakeNode): MakeNode {
  return (...operands) => {
    const numbers = operands.filter((operand) => typeof operand === 'number');
    const node = keepingFractions(makeNode)(...operands);
    return changeComponentType(node, (_, component) => widerComponent(component, numbers));
  };
}

/**
 * Wraps `+`, `-`, `/` or `%` so that it checks for a matrix once the types are known. TSL swaps a matrix with the
 * scalar after it, which is right only for `*`.
 */
function checkingMatrices(syntax: '+' | '-' | '/' | '%', makeNode: MakeNode): MakeNode {
  return (...operands) => {
    const node = inFittingType(makeNode)(...operands);
    const operation = unwrapped(node);
    wrapMethod(operation, 'generate', (generate, builder, output) => {
      const { aNode: left, bNode: right } = operation;
      if (!left || !right) return generate(builder, output);
      const leftType = left.getNodeType(builder);
      const rightType = right.getNodeType(builder);

      const hasMatrix = builder.isMatrix(leftType) || builder.isMatrix(rightType);
      const addsEqualTypes = leftType === rightType && (syntax === '+' || syntax === '-');
      if (!hasMatrix || addsEqualTypes) return generate(builder, output);

      if (syntax === '/' && builder.getTypeLength(rightType) === 1) {
        const product = `( ${left.build(builder, leftType)} * ( 1.0 / ${right.build(builder, 'float')} ) )`;
        return builder.format(product, leftType, output);
      }
      throw new ProtoError(
        'no-operator',
        `A shader has no ${leftType} ${syntax} ${rightType}. A matrix adds to its own kind, multiplies, and divides by a number.`,
      );
    });
    return node;
  };
}

/** A shader cannot negate an unsigned integer or a boolean, so those are converted first. */
export function negate(operand: unknown): Node {
  const signedTypes: Record<string, string> = { uint: 'int', bool: 'float' };
  const asSigned = (node: Node): Node => changeComponentType(node, (_, component) => signedTypes[component ?? '']);
  return tsl.negate(isNode(operand) ? converted(operand, asSigned) : operand);
}

/** Raises to an integer power by repeated squaring, in floats. */
function integerPower(base: unknown, exponent: number): Node {
  if (exponent < 0) return tsl.div(1, integerPower(base, -exponent));
  // `base * 0 + 1` has as many components as the base, which a plain 1 would not.
  if (exponent === 0) return asFloat(tsl.add(tsl.mul(base, 0), 1));
  if (exponent === 1) return asFloat(tsl.mul(base, 1));
  const root = exponent < 4 ? base : integerPower(base, Math.floor(exponent / 2));
  const square = asFloat(tsl.mul(root, root));
  return exponent % 2 === 1 ? tsl.mul(square, base) : square;
}

/**
 * A shader's `pow` is undefined for a negative base, but JavaScript's `**` allows one if the exponent is an integer.
 */
function power(base: unknown, exponent: unknown): Node {
  if (typeof exponent === 'number')
    return Number.isSafeInteger(exponent) ? integerPower(base, exponent) : tsl.pow(toFloats(base), exponent);
  if (typeof base === 'number' && base >= 0) return tsl.pow(tsl.float(base), toFloats(exponent));

  // The result is |base| ** exponent, times -1 where the base is negative and the exponent is odd.
  const isNegative = tsl.sub(1, tsl.step(0, toFloats(base)));
  const sign = tsl.sub(1, tsl.mul(isNegative, asFloat(tsl.mod(exponent, 2)), /* fault point: sign-of-power */ 2));
  return tsl.mul(tsl.pow(tsl.abs(toFloats(base)), toFloats(exponent)), sign);
}

/** The component type that a branch of `select` needs, or `undefined` if any integer type can hold it. */
function componentNeededBy(builder: Builder, branch: unknown, branchNode: Node | undefined): string | null | undefined {
  if (typeof branch !== 'number') return branchNode && builder.getComponentType(branchNode.getNodeType(builder));
  if (!Number.isInteger(branch)) return 'float';
  return branch < 0 ? 'int' : undefined;
}

/** TSL's own `select` takes the type of its first branch, and would truncate the second. This one fits both. */
export function select(condition: Node, consequent: unknown, alternate: unknown): Node {
  const node = tsl.select(condition, consequent, alternate);
  return changeComponentType(node, (builder, component) => {
    if (!isIntegerType(component)) return undefined;
    const { ifNode, elseNode } = unwrapped(node);
    const needed = [componentNeededBy(builder, consequent, ifNode), componentNeededBy(builder, alternate, elseNode)];
    return ['float', 'int'].find((wider) => needed.includes(wider));
  });
}

const remainder = checkingMatrices('%', tsl.mod);

/** People write `n % 2 ? a : b`, so a remainder by an integer counts as a condition. `x % 1` is a fractional part. */
function modulus(dividend: unknown, divisor: unknown): Node {
  const result = withSignOfDividend(remainder(dividend, divisor));
  const mayBeCondition = isNode(dividend) && Number.isInteger(divisor) && divisor !== 1;
  return mayBeCondition ? countIntegerAsCondition(result) : result;
}

/** The binary operators that also have a compound assignment, by tag. */
export const arithmetic = {
  plus: checkingMatrices('+', tsl.add),
  minus: checkingMatrices('-', tsl.sub),
  multiplies: inFittingType(tsl.mul),
  divides: checkingMatrices('/', tsl.div),
  modulus,
  power,
  // People write `flags & mask ? a : b` too.
  bitwiseAnd: (a, b) => countIntegerAsCondition(bitwise(tsl.bitAnd)(a, b)),
  bitwiseOr: bitwise(tsl.bitOr),
  bitwiseXor: bitwise(tsl.bitXor),
  shiftLeft: shift(tsl.shiftLeft),
  shiftRight: shift(tsl.shiftRight),
} satisfies Record<string, MakeNode>;
