// `v += x` changes a shader variable in place. On any other node it is left to rebind the JavaScript variable.
import * as TSL from 'three/tsl';
import { defer, ProtoError } from '../../runtime/index';
import { isEffect } from './branches';
import {
  checkWhenBuilt,
  currentStatements,
  isFormula,
  isNode,
  isOperand,
  type Build,
  type Builder,
  type Node,
} from './nodes';

const builtIn = new Set<unknown>(Object.values(TSL));

/** The variables that a rebinding made. Like formulas, they are values, and another name may hold the same one. */
const results = new WeakSet<Node>();

function isReadOnly(node: Node): boolean {
  const whole = node.isSplitNode === true || node.isArrayElementNode === true ? node.node : node.structNode;
  if (isNode(whole)) return isReadOnly(whole);
  if (node.isVarNode) return node.readOnly === true;
  if (node.assignable || node.isStorageBufferNode === true) return false;
  return node.isInputNode === true || 'getAttributeName' in node || 'uniformType' in node;
}

/** What TSL itself owns: one of its exports, or a loop's counter. A copy in a `let` is not meant to change it. */
const isShared = (node: Node): boolean => builtIn.has(node) || 'snippet' in node;

/** A callback of `If` or `Loop` runs later, and would see the new binding. Until there is one, rebinding is safe. */
function isFreshValue(node: Node, statements: readonly Node[]): boolean {
  if (!results.has(node) && !isFormula(node)) return false;
  const index = statements.lastIndexOf(node);
  return index >= 0 && !statements.slice(index).some(isEffect);
}

function isInBlock({ chaining, fnCall }: Builder): boolean {
  const bodiesOf = ({ ifNode, elseNode, params }: Node): unknown[] =>
    Array.isArray(params) ? params.map((param: Node | undefined) => param?.shaderNode) : [ifNode, elseNode];
  return !!fnCall && chaining.some((node) => bodiesOf(node).includes(fnCall.shaderNode));
}

/** An assignment that has been left to rebind. The plain operator comes next, and then `assign` if the target is a constant. */
let rebinding: { readonly target: Node; formula?: Node; result?: Node } | undefined;

function startRebinding(target: Node, statements: readonly Node[]): void {
  rebinding = { target };
  if (statements.includes(target)) return;
  const check: Node = checkWhenBuilt((builder) => {
    // If the target was a constant or a swizzle after all, the next effect has assigned to it.
    const block = currentStatements()!;
    const isAssigned = block.slice(block.indexOf(check)).find(isEffect)?.targetNode === target;
    if (isAssigned) return expectWritable(target);
    if (!isInBlock(builder)) return;
    throw new ProtoError(
      'not-assignable',
      'Inside If() or Loop(), this assigns to a variable that holds a uniform, a counter, a swizzle or another input. ' +
        'Make a shader variable of it first, as in const phase = time.toVar().',
    );
  });
}

/** Gives the result of a plain operator. For a rebinding that is a variable, which later writes do not reach. */
export function settled(formula: Node, left: unknown): Node {
  if (!rebinding || rebinding.result || rebinding.target !== left || rebinding.target.isSplitNode === true)
    return formula;
  const result = formula.toVar();
  results.add(result);
  Object.assign(rebinding, { formula, result });
  return result;
}

function expectWritable(target: Node): void {
  if (!isReadOnly(target)) return;
  throw new ProtoError(
    'not-assignable',
    'A shader cannot write to a uniform, an attribute or a constant. Make a variable of it with .toVar().',
  );
}

/** TSL would log an error and go on without the assignment, or write a shader that does not compile. */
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
  if (!rebinding?.result || rebinding.result !== value || rebinding.target !== target) return target.assign(value);
  // The target is a constant after all, so it needs no new variable.
  const { formula, result } = rebinding;
  statements.splice(statements.lastIndexOf(result), 1);
  rebinding = undefined;
  return target.assign(formula);
}

/** Whether the assignment changes the node. Outside `Fn` there are no shader variables. */
function isInPlace(target: Node, mayBeCopy = true): boolean {
  const statements = currentStatements();
  if (!statements) return false;
  const isCopy = mayBeCopy && (target.isSplitNode === true || isFreshValue(target, statements));
  if (!isCopy && !isReadOnly(target) && !isShared(target)) return true;
  startRebinding(target, statements);
  return false;
}

export const inPlace = (build: Build) => (target: Node, operand: unknown) =>
  isOperand(operand) && isInPlace(target) ? assign(target, build(target, operand)) : defer;

export const stepAfter = (build: Build) => (target: Node) => {
  // Only the method can keep the old value of a constant.
  if (!isInPlace(target, false)) return defer;
  const before = target.toVar();
  assign(target, build(target, 1));
  return before;
};

/** `&&=` and `||=`, whose methods give what the target holds next. */
export const joinInPlace = (join: (left: Node, right: unknown) => unknown) => (target: Node, operand: unknown) => {
  const joined = join(target, operand);
  if (!isNode(joined) || joined === target || joined === operand) return joined;
  return isInPlace(target) ? assign(target, joined) : settled(joined, target);
};
