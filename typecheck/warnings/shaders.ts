// Where a shader node does not do what the same text does on numbers.
import type * as ts from 'typescript';
import type { Operand } from '../plans/operand';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { TypeQueries } from '../type-queries';
import type { Site } from '../sites/site';
import { isComparison, skipParentheses } from '../sites/syntax';
import { mayLie } from './absence';
import { warnings, type Warning } from './catalogue';

/** Whether every case is a node, with a type in the shader that fits the pattern. */
function isNodeOf(types: TypeQueries, type: ts.Type, pattern: RegExp): boolean {
  return types.casesOf(type).every((one) => {
    const name = types.propertyType(one, '__TypeScript_NODE_TYPE__');
    return !!name?.isStringLiteral() && pattern.test(name.value) && !types.isOrdinary(one);
  });
}

const whole = /^(?:u?int|[iu]vec\d)$/;
const numeric = /^(?:float|u?int|[iu]?vec\d)$/;

function isWhole(types: TypeQueries, { type }: Operand): boolean {
  const isFraction = type.isNumberLiteral() && !Number.isInteger(type.value);
  return isNodeOf(types, type, whole) || (types.hasFlag(type, 'NumberLike') && !isFraction);
}

/** What a call or an operator gives cannot be a missing option. A name or a property may be, whatever its type says. */
function isComputed({ ts }: TypeQueries, node: ts.Expression): boolean {
  const inner = skipParentheses(ts, node);
  return ts.isCallExpression(inner) || ts.isBinaryExpression(inner) || ts.isPrefixUnaryExpression(inner);
}

function mayBeEffect({ ts }: TypeQueries, node: ts.Expression): boolean {
  const inner = skipParentheses(ts, node);
  return ts.isCallExpression(inner) || /[^=!<>]=[^=]|\+\+|--/.test(inner.getText());
}

/** Whether the assignment is in an operand that a shader's test has taken over, and so happens either way. */
export function isUnderTest(types: TypeQueries, assignment: ts.Node, find: ToVirtualNode): boolean {
  const { ts, checker } = types;
  const parent = ts.findAncestor(assignment.parent, (one) => !ts.isParenthesizedExpression(one))!;
  const isJoin = ts.isBinaryExpression(parent) && /^(?:&&|\|\|)$/.test(parent.operatorToken.getText());
  const test = isJoin ? parent.left : ts.isConditionalExpression(parent) ? parent.condition : undefined;
  const inView = test && test.end <= assignment.pos && find(test);
  return !!inView && isNodeOf(types, checker.getTypeAtLocation(inView), /^bool$/);
}

export function unlikeNumbers(
  types: TypeQueries,
  { operator }: Site & { kind: 'operator' },
  operands: readonly Operand[],
  find: ToVirtualNode,
): Warning | false {
  const [first, second] = operands as [Operand, Operand?];
  if (operator.tag === 'divides')
    return (
      operands.some(({ type }) => isNodeOf(types, type, whole)) &&
      operands.every((operand) => isWhole(types, operand)) &&
      warnings.integerDivision()
    );
  const isJoin = operator.tag === 'logicalAnd' || operator.tag === 'logicalOr';
  if (
    isJoin &&
    (isComparison(types.ts, first.node!) || isComputed(types, second!.node!)) &&
    isNodeOf(types, first.type, /^bool$/)
  )
    return (
      isNodeOf(types, second!.type, numeric) &&
      !mayBeEffect(types, second!.node!) &&
      warnings.numberAsTest(operator.syntax)
    );
  if (!['ifElse', 'logicalNot', 'logicalAnd'].includes(operator.tag) || !types.hasStrictNullChecks) return false;
  const inView = find(first.node!) as ts.Expression | undefined;
  return (
    isNodeOf(types, first.type, numeric) &&
    (isComputed(types, first.node!) || (!!inView && !mayLie(types, inView))) &&
    warnings.numberAsTest(operator.syntax)
  );
}
