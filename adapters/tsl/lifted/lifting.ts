// Describes nodes to `lift`. A node of booleans stands for a boolean, and any other scalar for a number, which the shader
// holds as a float. Branches and loops are those of any staged function: see ../staged/.
import { defer, ProtoError, type Lifting } from '../../../runtime/index';
import { countAsCondition, holdsBooleans } from '../conditions';
import { changeType, converted, withKnownType } from '../conversions';
import { tsl, unwrapped, type Node } from '../internals';
import { isNode } from '../nodes';
import { countAsUnchanging, mayChange } from '../reads';
import { currentDetachedBlock } from '../staged/outside-fn';
import { isResource } from '../staged/resources';
import { floatOf, floatOperations, literal, nonConstant } from './floats';
import { applyToBits } from './integers';
import { depthOf, origins } from './origins';

const isNumberType = (type: string): boolean => /^(?:float|u?int)$/.test(type);

/** Most nodes do not show their type until the shader is built. `enter` checks those then. */
function typeOf(given: Node): 'number' | 'boolean' | undefined {
  const node = unwrapped(given);
  const statedType = node.convertTo ?? node.uniformType ?? node.nodeType ?? '';
  const holdsObject = node.isInputNode && typeof node.value === 'object';
  if (isResource(node) || holdsObject || /vec|mat|color|void/.test(statedType)) return undefined;
  return holdsBooleans(node) ? 'boolean' : 'number';
}

function refuseType(type: string): never {
  const fix =
    type === 'bool'
      ? 'That does not show before the shader is built, so write bool(node).'
      : 'Pass its components as separate arguments, or call the staged function directly.';
  throw new ProtoError(
    'not-stageable',
    `An argument of lift() is a node of the type ${type}, and not one number. ${fix}`,
  );
}

function enter(argument: Node): Node {
  // A node is computed where it is used, so without a copy the result would see later writes to the argument.
  const copy = mayChange(argument) && !currentDetachedBlock() ? argument.toVar() : argument;
  const isBoolean = holdsBooleans(argument);
  const scalar = converted(copy, (node) =>
    changeType(node, (_, type) => {
      if (isBoolean ? type !== 'bool' : !isNumberType(type)) refuseType(type);
      return isBoolean ? 'bool' : 'float';
    }),
  );
  countAsUnchanging(scalar);
  if (isBoolean) return countAsCondition(scalar);

  // WGSL computes constant expressions as it compiles, and fails on one such as `1 / 0`, even in a branch not taken.
  const entered = nonConstant(scalar);
  origins.set(entered, { operation: 'argument', operands: [copy], depth: 0 });
  return entered;
}

/** A shader has no strings, so a string gives `undefined`. */
function nodeFor(value: unknown): Node | undefined {
  if (typeof value === 'boolean') return literal(value, 'bool');
  return typeof value === 'number' || isNode(value) ? floatOf(value) : undefined;
}

function ifElse([condition, ...branches]: readonly unknown[]): Node | undefined {
  const nodes = branches.map(nodeFor);
  const booleanCount = nodes.filter(holdsBooleans).length;
  if (nodes.includes(undefined) || booleanCount === 1) return undefined;
  return tsl.select(condition, ...nodes);
}

function apply(operation: string, operands: unknown[]): unknown {
  const result =
    operation === 'ifElse'
      ? ifElse(operands)
      : (floatOperations[operation]?.(...operands.map(floatOf)) ?? applyToBits(operation, operands));
  if (!result) return operation === 'ifElse' ? undefined : defer;
  origins.set(result, { operation, operands, depth: 1 + Math.max(...operands.map(depthOf)) });
  return withKnownType(result, holdsBooleans(result) ? 'bool' : 'float');
}

function constant(plain: unknown): Node {
  const node = nodeFor(plain);
  if (!node) throw new ProtoError('not-stageable', 'A shader has no strings.');
  return node;
}

export const lifting: Lifting<Node> = { typeOf, enter, apply, constant };
