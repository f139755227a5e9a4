// TSL gives a plain number the type of the node beside it, so `mul(0.25, anInteger)` multiplies by 0. In JavaScript a
// fraction stays a fraction. These functions change the types of operands and results to keep that meaning.
//
// A node's type is not known until the shader is built, so each change is a callback that the builder runs.
import { ConstNode } from 'three/webgpu';
import { tsl, unwrapped, type Builder, type MakeNode, type Node } from './internals';
import { isNode, withinRange } from './nodes';
import { wrapMethod } from './wrap-method';

/** Changes the type that the node reports to the builder. TSL then converts the node's operands to that type. */
export function changeType(node: Node, change: (builder: Builder, type: string) => string): Node {
  const expression = unwrapped(node);
  const method = 'generateNodeType' in expression ? 'generateNodeType' : 'getNodeType';
  wrapMethod(expression, method, (typeOf, builder, output?) => change(builder, typeOf(builder, output)));
  return node;
}

/**
 * States the type that the node is known to have. r183 caches no types, so finding one takes time that doubles with each
 * step of a chain such as `h ^= h << 13`.
 */
export function withKnownType(node: Node, type: string): Node {
  unwrapped(node).getNodeType = () => type;
  return node;
}

/** Given the type of a node's components, returns the type that they should have, or `undefined` for no change. */
type ChooseComponent = (builder: Builder, component: string | null) => string | undefined;

/**
 * Changes the type of the node's components and keeps its length, as from `ivec3` to `vec3`. A matrix is left alone.
 */
export function changeComponentType(node: Node, choose: ChooseComponent): Node {
  return changeType(node, (builder, type) => {
    if (builder.isMatrix(type)) return type;
    const current = builder.getComponentType(type);
    const wanted = choose(builder, current);
    return wanted && wanted !== current ? builder.changeComponentType(type, wanted) : type;
  });
}

export const isIntegerType = (component: string | null): boolean => component === 'int' || component === 'uint';

/**
 * Makes an operation compute in floats where it would have computed in integers or booleans. It changes the node that it is given.
 */
export function asFloat(operation: Node): Node {
  return changeComponentType(operation, (_, component) =>
    isIntegerType(component) || component === 'bool' ? 'float' : undefined,
  );
}

/**
 * A new node with the value of `operand`, in the type that `retype` gives it. TSL's `float()` and `int()` cannot do
 * this, because the operand may turn out to be a vector of any length.
 */
export function converted(operand: Node, retype: (node: Node) => Node): Node {
  // A context node with no settings simply wraps its operand.
  const result = retype(tsl.context(operand));
  result.generate = (builder, output) => {
    const type = result.getNodeType(builder);
    return builder.format(operand.build(builder, type), type, output);
  };
  return result;
}

/** Converts a node of integers or booleans to floats, without changing the node itself. Plain values are left alone. */
export const toFloats = (operand: unknown): unknown => (isNode(operand) ? converted(operand, asFloat) : operand);

/** An infinity and NaN count as fractions, because no integer can hold them. */
const isFraction = (operand: unknown): boolean => typeof operand === 'number' && !Number.isInteger(operand);

function fractionAsFloatNode(operand: unknown): unknown {
  return isFraction(operand)
    ? new ConstNode(/* fault point: shader-fraction */ withinRange(operand), 'float')
    : operand;
}

/** Wraps a TSL function so that it gets each plain fraction as a float node, which it will not truncate. */
export function keepingFractions(makeNode: MakeNode): MakeNode {
  return (...operands) => makeNode(...operands.map(fractionAsFloatNode));
}
