// Arithmetic, bitwise and ordering operators. Cold code simply calls the runtime. Hot code first checks for numbers,
// and nested operators share one check:
//
//   a * b + c      becomes      typeof a === 'number' && typeof b === 'number' && typeof c === 'number'
//                                 ? a * b + c
//                                 : _plus(_multiplies(a, b, 1), c)
import type * as t from '@babel/types';
import { isEquality, isStrictEquality, type Operator } from '../../runtime/operators';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { isConcatenation } from '../analysis/specifiers';
import { unwrap } from '../analysis/wrappers';
import { dispatch } from '../emit/fast-paths';
import { arePrimitive, type Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { noteUseOfOperands, useArgument } from './result-uses';
import { isRepeatable, Steps } from './steps';

export type OperatorNode = t.BinaryExpression | t.UnaryExpression;

/** Wraps the result of an overloaded operator, for example in `condition(…)`. A native result needs no wrapping. */
export type WrapOverloaded = (overloaded: js.Expression) => js.Expression;

export const operandsOf = (node: OperatorNode): [t.Node] | [t.Node, t.Node] =>
  node.type === 'UnaryExpression' ? [node.argument] : [node.left, node.right];

/** The operator table's entry for a node that has passed `isOverloadable`. */
export const operatorOfNode = (node: OperatorNode): Operator => operatorAt(node)!;

/**
 * Whether the operator is meant for numbers. `!` and equality are not: ordinary code applies them to objects all the
 * time.
 */
export const isNumeric = (operator: Operator): boolean => operator.tag !== 'logicalNot' && !isEquality(operator);

const hasNullLiteral = (nodes: readonly t.Node[]): boolean => nodes.some(({ type }) => type === 'NullLiteral');

/** Whether the node is a unary or binary operator that one of its operands might overload. */
export function isOverloadable({ facts }: Lowering, node: t.Node): node is OperatorNode {
  if (node.type !== 'BinaryExpression' && node.type !== 'UnaryExpression') return false;
  if (staysNative(node, facts.names) || facts.isBuildCondition(node)) return false;
  const operator = operatorOfNode(node);
  const operands = operandsOf(node);
  // Any class may overload arithmetic and `==`. For `!`, `===` and `== null`, the types can rule out many objects too.
  const isLooseEquality = isEquality(operator) && !isStrictEquality(operator) && !hasNullLiteral(operands);
  const cannotOverload = isNumeric(operator) || isLooseEquality ? facts.isPrimitive : facts.isOrdinary;
  return !operands.every(cannotOverload);
}

/** Records how the operator uses the results of its operands. Call it before they are lowered. See result-uses.ts. */
export function noteOperandUses(lowering: Lowering, node: OperatorNode): void {
  const operator = operatorOfNode(node);
  const operands = operandsOf(node);
  // `!`, `===` and `== null` ask about finished values, and never give a deferred tree themselves.
  const needsFinishedValues = operator.tag === 'logicalNot' || isStrictEquality(operator) || hasNullLiteral(operands);
  if (needsFinishedValues) lowering.resultUses.delete(node);
  else if (!isConcatenation(node)) noteUseOfOperands(lowering, operands);
}

/** The form for cold code: `plus(a, b)`. */
export function lowerToCall(lowering: Lowering, node: OperatorNode): js.Expression {
  const steps = new Steps(lowering);
  const [first, second] = operandsOf(node);
  const site = lowering.siteOf(node);
  const args = [steps.firstArgument(first), ...(second ? [lowering.expression(second)] : [])];
  return steps.endWith(site.apply(operatorOfNode(node), ...args, ...useArgument(lowering, node)));
}

/** Nested operators that share one check. A leaf is an operand of the group, which is evaluated before the check. */
type Group =
  | { readonly kind: 'leaf'; readonly index: number }
  | { readonly kind: 'operator'; readonly node: OperatorNode; readonly site: Site; readonly parts: Group[] };

const maxGroupDepth = 6;

function canJoinGroup(lowering: Lowering, node: t.Node, depth: number): node is OperatorNode {
  if (depth >= maxGroupDepth || !isOverloadable(lowering, node)) return false;
  return isNumeric(operatorOfNode(node)) && !isConcatenation(node);
}

/** Whether all the leaves of the expression are variables or literals that no program could notice being read early. */
function hasOnlyRepeatableLeaves(lowering: Lowering, expression: t.Node, depth: number): boolean {
  const node = unwrap(expression);
  if (isRepeatable(lowering, node)) return true;
  if (!canJoinGroup(lowering, node, depth)) return false;
  return operandsOf(node).every((operand) => hasOnlyRepeatableLeaves(lowering, operand, depth + 1));
}

/**
 * Takes as many nested operators into the group as it can, and appends their other operands to `leaves`. All leaves are
 * evaluated before any operator is applied. In `a * b + f()` that would run `f` too early, so `a * b` becomes a leaf.
 */
function collectGroup(lowering: Lowering, node: OperatorNode, leaves: t.Node[], depth: number): Group {
  const site = lowering.siteOf(node);
  // The caller has done this for the root.
  if (depth > 0) noteOperandUses(lowering, node);
  const parts = operandsOf(node).map((operand, index, operands): Group => {
    const inner = unwrap(operand);
    const next = operands[index + 1];
    if (canJoinGroup(lowering, inner, depth) && (!next || hasOnlyRepeatableLeaves(lowering, next, depth)))
      return collectGroup(lowering, inner, leaves, depth + 1);
    leaves.push(operand);
    return { kind: 'leaf', index: leaves.length - 1 };
  });
  return { kind: 'operator', node, site, parts };
}

function nativeForm(group: Group, leaves: readonly Operand[]): js.Expression {
  if (group.kind === 'leaf') return leaves[group.index]!.read();
  const parts = group.parts.map((part) => nativeForm(part, leaves));
  return group.site.native(operatorOfNode(group.node), parts);
}

function overloadedForm(lowering: Lowering, group: Group, leaves: readonly Operand[]): js.Expression {
  if (group.kind === 'leaf') return leaves[group.index]!.read();
  const { site, node, parts } = group;
  const args = parts.map((part) => overloadedForm(lowering, part, leaves));
  const knownPrimitive = parts.map((part) => part.kind === 'leaf' && !!leaves[part.index]?.isPrimitive);
  return dispatch(site, operatorOfNode(node), [...args, ...useArgument(lowering, node, leaves)], knownPrimitive);
}

/** The form for hot code, which is shown at the top of this file. */
export function lowerArithmetic(lowering: Lowering, node: OperatorNode, wrap: WrapOverloaded): js.Expression {
  // Beside the cost of joining strings, that of a call is nothing.
  if (isConcatenation(node)) return wrap(lowerToCall(lowering, node));
  const steps = new Steps(lowering);
  const leafNodes: t.Node[] = [];
  const group = collectGroup(lowering, node, leafNodes, 0);
  const leaves = steps.operands(leafNodes);
  return steps.endWith(
    js.choose(
      arePrimitive(leaves),
      () => nativeForm(group, leaves),
      () => wrap(overloadedForm(lowering, group, leaves)),
    ),
  );
}
