// Describes TSL to the runtime as a language with statements, so that the `if`, the loops and the local variables of a
// staged function become those of the shader. The interface `Statements` documents each member.
import type { Statements } from '../../../runtime/index';
import { countAsCondition, isCertainlyCondition } from '../conditions';
import { tsl, type Node } from '../internals';
import { isTooDeep } from '../lifted/origins';
import { isAssignableExpression, isNode, isOperand } from '../nodes';
import { mayChange } from '../reads';
import { currentStatements, isEffect } from '../stack';
import { branch, countedLoop, jump, loop } from './control-flow';
import { currentDetachedBlock, openDetachedBlock } from './outside-fn';
import { isResource } from './resources';
import { assignment, isStagedVariable, newVariable } from './variables';

/**
 * The condition for `if (node)`, or `undefined` if the node is an ordinary object. It follows JavaScript: a number is
 * true unless it is 0, and a vector is always true, because it is an object.
 */
export function conditionFor(node: Node): Node | undefined {
  if (isCertainlyCondition(node)) return node;
  if (isResource(node) || node.isTextureNode) return undefined;

  const condition = tsl.context(node);
  condition.getNodeType = () => 'bool';
  condition.generate = (builder, output) => {
    const isScalar = builder.getTypeLength(node.getNodeType(builder)) === 1;
    return builder.format(isScalar ? node.build(builder, 'bool') : 'true', 'bool', output);
  };
  return countAsCondition(condition);
}

/** Keys that only an operator, a maths function, a constant or a `select` has. */
const keysOfComputedNodes = ['isOperatorNode', 'isMathNode', 'isConstNode', 'condNode'];

/** Whether the node is a value that has no storage of its own. */
function isComputed(node: Node): boolean {
  return isAssignableExpression(node) || keysOfComputedNodes.some((key) => key in node);
}

const swizzle = /^(?:[xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4})$/;

function isPlace(node: Node, key?: PropertyKey): boolean {
  if (key !== undefined) return swizzle.test(String(key));
  // A swizzle of a staged variable is a value, as `const x = v.x` is in JavaScript.
  if (node.isSplitNode && node.node) return !isStagedVariable(node.node) && isPlace(node.node);
  return !isComputed(node) && !node.isTextureNode;
}

const hasNoValue = (node: Node): boolean => node.nodeType === 'void' || isResource(node);

function canHold(value: unknown): boolean {
  return isNode(value) ? !hasNoValue(value) : isOperand(value);
}

function needsVariable(node: Node, isWritten: boolean): boolean {
  if (hasNoValue(node)) return false;
  return mayChange(node) || isTooDeep(node) || (isWritten && isComputed(node));
}

function variable(sample: unknown): Node {
  const holdsBoolean = typeof sample === 'boolean' || (isNode(sample) && isCertainlyCondition(sample));
  const node = newVariable(currentDetachedBlock());
  return holdsBoolean ? countAsCondition(node) : node;
}

export const statements: Statements<Node, Node> = {
  output: currentStatements,
  open: openDetachedBlock,
  canHold,
  variable,
  assign: assignment,
  branch,
  loop,
  countedLoop,
  jump,
  needsVariable,
  isPlace,
  isInert: (statement) => !isEffect(statement),
};
