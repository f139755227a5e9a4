// In a staged function, the type of a variable depends on the conditions that its assignments run under:
//
//   let speed = 0;
//   if (distance > 0) speed = 1;    // if `distance` is an array, `speed` becomes an array too
//
// This module records a staged function's assignments and jumps, and finds the conditions that control them. It reads
// only the syntax. typecheck/plans/ then looks at the types of those conditions.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import { isAssignment, isUnary, isUpdate, spellingOf } from './syntax';

type Jump = ts.ReturnStatement | ts.BreakOrContinueStatement;

interface Assignment {
  readonly node: ts.Node;
  readonly name: ts.Identifier;
  /** The expression whose type the variable gets. For `x += 1` and `x++`, that is the whole assignment. */
  readonly value: ts.Expression;
}

/** What one staged function assigns, and where it jumps. */
export interface StagedFunction {
  /** The function itself, or the file if that is staged. */
  readonly owner: ts.Node;
  /** Each `let` and `var` that has a plain name and an initialiser, and no annotation. */
  readonly declarations: ts.VariableDeclaration[];
  readonly assignments: Assignment[];
  readonly jumps: Jump[];
}

export function newStagedFunction(owner: ts.Node): StagedFunction {
  return { owner, declarations: [], assignments: [], jumps: [] };
}

/** The operators whose right operand runs only if their left one has the right truth. */
const shortCircuits: ReadonlySet<string> = new Set(['&&', '||', '&&=', '||=']);

/** The condition that decides whether, or how often, the other parts of a node run. */
export function controllingCondition(ts: TypeScript, node: ts.Node): ts.Expression | undefined {
  if (ts.isForStatement(node) || ts.isConditionalExpression(node)) return node.condition;
  if (ts.isBinaryExpression(node)) return shortCircuits.has(spellingOf(ts, node)) ? node.left : undefined;
  const hasCondition =
    ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node) || ts.isSwitchStatement(node);
  return hasCondition ? node.expression : undefined;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

/**
 * The conditions that decide whether the node runs, innermost first. Only those of statements and operators that begin
 * after the offset `after` count. A variable is not affected by a condition around its own declaration.
 */
export function conditionsAround(ts: TypeScript, node: ts.Node, owner: ts.Node, after = -1): ts.Expression[] {
  const conditions: ts.Expression[] = [];
  for (let ancestor = node.parent; ancestor !== owner && ancestor.pos > after; ancestor = ancestor.parent) {
    const condition = controllingCondition(ts, ancestor);
    if (condition && !contains(condition, node)) conditions.push(condition);
  }
  return conditions;
}

/** The statement that a jump leaves or continues. For a `return`, it is the function. */
function targetOf(ts: TypeScript, jump: Jump, owner: ts.Node): ts.Node {
  if (ts.isReturnStatement(jump)) return owner;
  const { label } = jump;
  const isTarget = (ancestor: ts.Node): boolean => {
    if (label) return ts.isLabeledStatement(ancestor) && ancestor.label.text === label.text;
    return ts.isIterationStatement(ancestor, false) || (ts.isSwitchStatement(ancestor) && ts.isBreakStatement(jump));
  };
  return ts.findAncestor(jump, isTarget) ?? owner;
}

/** The innermost loop of the function that has both nodes in it. */
function loopAroundBoth(ts: TypeScript, first: ts.Node, second: ts.Node, owner: ts.Node): ts.Node | undefined {
  for (let ancestor = first; ancestor !== owner; ancestor = ancestor.parent) {
    if (ts.isIterationStatement(ancestor, false) && contains(ancestor, second)) return ancestor;
  }
  return undefined;
}

/**
 * The conditions of the jumps that can skip the node. In `if (done) break; count++;`, the assignment depends on `done`
 * although it is not inside the `if`. As in `conditionsAround`, only statements that begin after `after` count.
 */
export function conditionsOfJumpsPast(
  ts: TypeScript,
  node: ts.Node,
  { owner, jumps }: StagedFunction,
  after = -1,
): ts.Expression[] {
  return jumps.flatMap((jump) => {
    const target = targetOf(ts, jump, owner);
    // In a loop, even a jump that comes after the node can skip it in a later iteration.
    const loop = loopAroundBoth(ts, jump, node, owner);
    if (loop && loop.pos > after && contains(target, loop)) return conditionsAround(ts, jump, owner, loop.pos - 1);
    const skipsNode = jump.end <= node.pos && contains(target, node) && target.pos > after;
    return skipsNode ? conditionsAround(ts, jump, owner, target.pos - 1) : [];
  });
}

/** Records `target = value` if the target is a name. `[a, b] = [c, d]` is recorded as two assignments. */
function noteAssignment(
  ts: TypeScript,
  staged: StagedFunction,
  node: ts.Node,
  target: ts.Expression,
  value: ts.Expression,
): void {
  if (ts.isIdentifier(target)) staged.assignments.push({ node, name: target, value });
  if (!ts.isArrayLiteralExpression(target) || !ts.isArrayLiteralExpression(value)) return;
  for (const [index, element] of target.elements.entries()) {
    const elementValue = value.elements[index];
    if (elementValue) noteAssignment(ts, staged, node, element, elementValue);
  }
}

/** Adds a node to the record of its staged function, if it is a declaration, an assignment or a jump. */
export function noteFlow(ts: TypeScript, node: ts.Node, staged: StagedFunction): void {
  if (ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node)) {
    staged.jumps.push(node);
  } else if (ts.isVariableDeclaration(node)) {
    const isConstant = (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Constant) !== 0;
    if (!isConstant && node.initializer && !node.type && ts.isIdentifier(node.name)) staged.declarations.push(node);
  } else if (ts.isBinaryExpression(node) && isAssignment(ts, node)) {
    const spelling = spellingOf(ts, node);
    const storesRightOperand = spelling === '=' || shortCircuits.has(spelling);
    noteAssignment(ts, staged, node, node.left, storesRightOperand ? node.right : node);
  } else if (isUnary(ts, node) && isUpdate(ts, node)) {
    noteAssignment(ts, staged, node, node.operand, node);
  }
}
