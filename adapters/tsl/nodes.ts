// The basic checks on a node.
import { Node as BaseNode } from 'three/webgpu';
import type { Node } from './internals';

export function isNode(value: unknown): value is Node {
  // The inputs of a `Fn` are a Proxy that counts its reads, so an object is checked with `in` before anything is read.
  // A `Fn` itself is a Proxy of a function, and `in` finds no keys on it, so a function has to be read directly.
  const mayBeNode = typeof value === 'function' || (typeof value === 'object' && value !== null && 'isNode' in value);
  if (!mayBeNode) return false;
  // Other libraries have an `isNode` too, but no `mul` beside it.
  const { isNode, mul } = value as { isNode?: unknown; mul?: unknown };
  return isNode === true && typeof mul === 'function';
}

/** A `Fn` that has not been called passes `isNode`, but has no value in the shader. */
export const isUncalledFn = (value: unknown): boolean => typeof value === 'function';

/**
 * Whether the node is an expression, such as `a.add(b)`, that TSL turns into a variable only if something assigns to
 * it. From r187 such a node has the flag `assignable`. Earlier releases wrap it in a variable with the flag `intent`.
 */
export function isAssignableExpression(node: Node): boolean {
  return node.intent === true || (!!node.assignable && !node.isVarNode);
}

/** The flags of the three.js maths classes that TSL accepts as constants. */
const constantFlags = ['isVector2', 'isVector3', 'isVector4', 'isColor', 'isMatrix2', 'isMatrix3', 'isMatrix4'];

/** Whether TSL can use the value in a shader. */
export function isOperand(value: unknown): boolean {
  if (typeof value === 'number' || typeof value === 'boolean' || isNode(value)) return true;
  const object: Record<string, unknown> = Object(value);
  return constantFlags.some((flag) => flag in object && object[flag] === true);
}

const largestFloat = 3.4028234e38;

/** A shader has no literal for infinity or for a number beyond its range, so the largest float stands in for those. */
export function withinRange(value: unknown): unknown {
  return typeof value === 'number' ? Math.max(-largestFloat, Math.min(value, largestFloat)) : value;
}

/** Every node that is made after this call has a higher id than the result. */
export const latestNodeId = (): number => new BaseNode().id;
