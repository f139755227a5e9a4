// The bitwise operators. TSL gives the result the type of the left operand, and writes a plain number as it stands, so
// `255 & aUint` would be signed, `aUint & -2` would be 0, and `0xdeadbeef ^ aUint` would not compile. Here a plain
// number gives its 32 bits, as it does in JavaScript, in the type of the node beside it.
import { ConstNode } from 'three/webgpu';
import { changeComponentType, converted } from './conversions';
import type { Builder, MakeNode, Node } from './internals';
import { isNode } from './nodes';
import { readsStagedVariable } from './reads';

const isUnsigned = (builder: Builder, operand: unknown): boolean =>
  isNode(operand) && builder.getComponentType(operand.getNodeType(builder)) === 'uint';

/** The bits of a number, with as many components as `other`. `component` defaults to the integer type of `other`. */
function bitsBeside(other: Node, value: number, component?: 'int' | 'uint'): Node {
  const componentIn = (builder: Builder): string => component ?? (isUnsigned(builder, other) ? 'uint' : 'int');
  const constant = new ConstNode(value, 'int') as unknown as Node;
  constant.getNodeType = (builder) => builder.changeComponentType(other.getNodeType(builder), componentIn(builder));
  constant.generate = (builder, output) => {
    const type = componentIn(builder);
    return builder.format(builder.generateConst(type, type === 'uint' ? value >>> 0 : value | 0), type, output);
  };
  return constant;
}

/**
 * The number variables of a staged function are floats in the shader, so an operand that reads one is converted to an
 * integer, as JavaScript would convert it. It becomes unsigned if any operand is.
 */
function withStagedVariablesAsIntegers(operands: readonly unknown[]): unknown[] {
  const asInteger = (node: Node): Node =>
    changeComponentType(node, (builder, component) => {
      if (component !== 'float') return undefined;
      return operands.some((operand) => isUnsigned(builder, operand)) ? 'uint' : 'int';
    });
  return operands.map((operand) =>
    isNode(operand) && readsStagedVariable(operand) ? converted(operand, asInteger) : operand,
  );
}

const isPlain = (operand: unknown): boolean => typeof operand === 'number' || typeof operand === 'boolean';

/** Wraps TSL's function for `&`, `|`, `^` or `~`. */
export function bitwise(makeNode: MakeNode): MakeNode {
  return (...given) => {
    const operands = withStagedVariablesAsIntegers(given);
    const node = operands.find(isNode);
    return makeNode(
      ...operands.map((operand) => (node && isPlain(operand) ? bitsBeside(node, Number(operand)) : operand)),
    );
  };
}

/** Wraps TSL's function for `<<` or `>>`. */
export function shift(makeNode: MakeNode): MakeNode {
  return (...given) => {
    const [value, count] = withStagedVariablesAsIntegers(given);
    if (isNode(value) && isPlain(count)) return makeNode(value, bitsBeside(value, Number(count) & 31, 'uint'));
    if (!isNode(count) || !isPlain(value)) return makeNode(value, count);
    // A negative number stays signed, so that `>>` keeps its sign.
    return makeNode(bitsBeside(count, Number(value), Number(value) < 0 ? 'int' : undefined), count);
  };
}
