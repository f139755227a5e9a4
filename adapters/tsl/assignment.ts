// `x += y` on a node can mean two things.
//
//   const total = float(0).toVar();
//   total += 1;     // In place: the shader gets an assignment to its variable.
//   let phase = time;
//   phase *= 2;     // A rebinding: the JavaScript variable gets a new node, and the uniform is left alone.
//
// An operator sees only the node, and not whether `let` or `const` declared the name. So it assigns in place if the
// node is storage that the program owns, and otherwise returns `defer`. The runtime then calls the plain operator, and
// stores the result in the JavaScript variable. If that variable is a `const`, the runtime calls `assign` with the
// result.
import * as TSL from 'three/tsl';
import { defer, ProtoError } from '../../runtime/index';
import { isInBranchSince } from './branches';
import { unwrapped, type Builder, type MakeNode, type Node } from './internals';
import { isAssignableExpression, isNode, isOperand } from './nodes';
import { mayChange } from './reads';
import { checkWhenBuilt, currentStatements, isEffect, mayRunCallback } from './stack';
import { isMadeIn, isStagedVariable } from './staged/variables';

/** A compound assignment that has returned `defer`, and whose remaining steps the runtime is about to call. */
interface Rebinding {
  readonly target: Node;
  /** Set once the plain operator has run: its result, and the variable that was made to hold that. */
  computed?: { readonly expression: Node; readonly variable: Node };
}

let latestRebinding: Rebinding | undefined;

/** The variables that rebindings made. Each is a value, like an expression, and several names may hold the same one. */
const rebindingVariables = new WeakSet<Node>();

const tslExports = new Set<unknown>(Object.values(TSL));

/** Whether the node is a uniform, an attribute or a constant, or is part of one. */
function isReadOnly(node: Node): boolean {
  const container = node.isSplitNode || node.isArrayElementNode ? node.node : node.structNode;
  if (isNode(container)) return isReadOnly(container);
  if (node.isVarNode) return node.readOnly === true;
  if (node.assignable || node.isStorageBufferNode) return false;
  return node.isInputNode === true || 'getAttributeName' in node || 'uniformType' in node;
}

/**
 * Whether the node is one of TSL's exports, or a loop's counter, which is a snippet of shader text. A program that
 * copies one into a `let` does not mean to change the original.
 */
const isOwnedByTsl = (node: Node): boolean => tslExports.has(node) || 'snippet' in node;

const hasCallbackSince = (node: Node, statements: readonly Node[]): boolean =>
  statements.some((statement) => statement.id > node.id && mayRunCallback(statement));

/**
 * Whether the node is a value that this block has computed, and that is safe to rebind. It is not after an `If` or a
 * `Loop` of the program's, whose callback has yet to run, and would see the new binding. Nor is it after any other
 * effect, if that may have changed what the node gives.
 */
function isFreshValue(node: Node, statements: readonly Node[]): boolean {
  // In `hit && (total += 1)`, a rebinding would happen whatever the condition is.
  if (isInBranchSince(node, statements)) return false;
  if (isStagedVariable(node)) return isMadeIn(statements, node) && !hasCallbackSince(node, statements);
  if (!rebindingVariables.has(node) && !isAssignableExpression(node)) return false;
  const index = statements.lastIndexOf(node);
  if (index < 0) return false;
  if (!statements.slice(index).some(isEffect)) return true;

  // TSL code uses what `float(0)` or `vec3(…)` gives as a variable, so that does not count as computed.
  const { isOperatorNode, isMathNode } = unwrapped(node);
  const isComputed = (isOperatorNode || isMathNode) && !mayChange(node);
  return (isComputed || rebindingVariables.has(node)) && !hasCallbackSince(node, statements);
}

/** The callbacks of a `Loop` or an `If`. */
function callbacksOf({ params, ifNode, elseNode }: Node): unknown[] {
  return Array.isArray(params) ? params.map((param: Node | undefined) => param?.shaderNode) : [ifNode, elseNode];
}

/** Whether the function that is being built is the callback of an `If` or a `Loop`. */
function isInsideIfOrLoop({ chaining, fnCall }: Builder): boolean {
  if (!fnCall) return false;
  return chaining.some((node) => callbacksOf(node).includes(fnCall.shaderNode));
}

function expectWritable(target: Node): void {
  if (!isReadOnly(target)) return;
  throw new ProtoError(
    'not-assignable',
    'A shader cannot write to a uniform, an attribute or a constant. Make a variable of it with .toVar().',
  );
}

/**
 * Inside `If` or `Loop`, a rebinding of a node from outside the block would be lost, because the shader gets no
 * assignment. This refuses it when the shader is built. By then it is known whether the rebinding really happened.
 */
function refuseLostRebinding(target: Node): void {
  const check: Node = checkWhenBuilt((builder) => {
    const block = currentStatements() ?? [];
    const nextEffect = block.slice(block.indexOf(check)).find(isEffect);
    // The target was in a `const` or was a swizzle such as `v.x`, so the runtime went on to assign to it.
    if (nextEffect?.targetNode === target) return expectWritable(target);
    if (!isInsideIfOrLoop(builder)) return;
    throw new ProtoError(
      'not-assignable',
      'Inside If() or Loop(), this assigns to a variable that holds a uniform, a counter, a swizzle or another input. ' +
        'Make a shader variable of it first, as in const phase = time.toVar().',
    );
  });
}

/**
 * Decides whether an assignment changes the node itself or rebinds a JavaScript variable, and records a rebinding.
 * With `rebindsValues`, a swizzle or a freshly computed value is rebound too, although TSL could assign to it.
 */
function startAssignment(target: Node, { rebindsValues }: { rebindsValues: boolean }): 'in place' | 'rebinding' {
  const statements = currentStatements();
  // Outside `Fn` there are no shader variables.
  if (!statements) return 'rebinding';

  const isFresh = rebindsValues && isFreshValue(target, statements);
  const isValue = isFresh || (rebindsValues && target.isSplitNode);
  if (!isValue && !isReadOnly(target) && !isOwnedByTsl(target)) return 'in place';

  latestRebinding = { target };
  if (!isFresh && !statements.includes(target)) refuseLostRebinding(target);
  return 'rebinding';
}

/**
 * Every result of a plain arithmetic operator passes through here. If the operator is the second step of a rebinding,
 * its result goes into a new variable. TSL computes an expression where it is used, so it would see later writes.
 */
export function snapshotIfRebinding(expression: Node, leftOperand: unknown): Node {
  const rebinding = latestRebinding;
  if (!rebinding || rebinding.computed) return expression;
  if (rebinding.target !== leftOperand || rebinding.target.isSplitNode) return expression;

  const variable = expression.toVar();
  rebindingVariables.add(variable);
  rebinding.computed = { expression, variable };
  return variable;
}

/**
 * `target = value` in the shader. It throws where TSL would log an error and go on without the assignment, or would
 * write a shader that does not compile.
 */
export function assign(target: Node, value: unknown): Node {
  if (!isOperand(value))
    throw new ProtoError(
      'bad-argument',
      `A shader variable cannot hold ${typeof value}. Assign a node, a number or a vector.`,
    );
  const statements = currentStatements();
  if (!statements)
    throw new ProtoError('not-assignable', 'A shader can assign only inside Fn(). Move this code into one.');
  expectWritable(target);

  const computed = latestRebinding?.target === target ? latestRebinding.computed : undefined;
  if (!computed || computed.variable !== value) return target.assign(value);

  // This began as a rebinding, but the target is in a `const`. The variable that was made for the result is not needed.
  statements.splice(statements.lastIndexOf(computed.variable), 1);
  latestRebinding = undefined;
  return target.assign(computed.expression);
}

/** Makes an operator such as `+=` from the function for `+`. */
export function compoundAssignment(makeNode: MakeNode): (target: Node, operand: unknown) => unknown {
  return (target, operand) => {
    if (!isOperand(operand)) return defer;
    if (startAssignment(target, { rebindsValues: true }) === 'rebinding') return defer;
    return assign(target, makeNode(target, operand));
  };
}

/** Makes `x++` or `x--`, which gives the old value. */
export function postfixUpdate(makeNode: MakeNode): (target: Node) => unknown {
  return (target) => {
    // The runtime has no fallback for `x++` on a `const`, because only this method can keep the old value. So it
    // assigns in place wherever it can.
    if (startAssignment(target, { rebindsValues: false }) === 'rebinding') return defer;
    const oldValue = target.toVar();
    assign(target, makeNode(target, 1));
    return oldValue;
  };
}

/** Makes `&&=` or `||=`. The runtime expects these to return the value that the target holds next. */
export function logicalAssignment(
  combine: (left: Node, right: unknown) => unknown,
): (target: Node, operand: unknown) => unknown {
  return (target, operand) => {
    const combined = combine(target, operand);
    const isNewNode = isNode(combined) && combined !== target && combined !== operand;
    if (!isNewNode) return combined;
    if (startAssignment(target, { rebindsValues: true }) === 'in place') return assign(target, combined);
    return snapshotIfRebinding(combined, target);
  };
}
