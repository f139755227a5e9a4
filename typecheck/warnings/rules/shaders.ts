// Operators on three.js shader nodes that do not do what the same text does on JavaScript numbers.
import type * as ts from 'typescript';
import type { Operator } from '../../../runtime/operators';
import { isComparison, skipParentheses } from '../../sites/syntax';
import type { TypeScript } from '../../typescript';
import { warnings, type Warning } from '../catalogue';
import { isShaderNode } from '../library-types';
import type { RuleContext } from '../rule';
import { mayBeAbsentDespiteType } from '../unchecked-absence';

/** `i / 4`, where `i` is an integer node. A shader drops the fraction, and JavaScript would keep it. */
export function integerDivision({ site, operands, types }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator' || site.operator.tag !== 'divides') return undefined;

  const isIntegerNode = (type: ts.Type): boolean => isShaderNode(types, type, 'integer');
  const isFraction = (type: ts.Type): boolean => type.isNumberLiteral() && !Number.isInteger(type.value);
  const mayBeWholeNumber = (type: ts.Type): boolean => types.hasFlag(type, 'NumberLike') && !isFraction(type);
  if (!operands.some(({ type }) => isIntegerNode(type))) return undefined;
  if (!operands.every(({ type }) => isIntegerNode(type) || mayBeWholeNumber(type))) return undefined;
  return warnings.integerDivision();
}

/**
 * `x ? a : b`, `!x` or `condition && x`, where `x` is a node that holds a number. Only boolean nodes overload
 * conditions. Any other node is just an object, which is always true, even where the shader's value is zero.
 */
export function shaderNumberAsCondition(context: RuleContext): Warning | undefined {
  const { site } = context;
  // In a staged function, a node that holds a number is a condition like any other.
  if (site.kind !== 'operator' || site.staged) return undefined;
  const { operator } = site;
  const isMistake = hasNumberAfterCondition(context, operator) || hasNumberAsFirstOperand(context, operator);
  return isMistake ? warnings.shaderNumberAsCondition(operator.syntax) : undefined;
}

/** `x > 1 && y` or `x > 1 || y`. */
function hasNumberAfterCondition({ operands, types }: RuleContext, { tag }: Operator): boolean {
  const { ts } = types;
  const [left, right] = operands;
  if (!right || (tag !== 'logicalAnd' && tag !== 'logicalOr')) return false;
  // With a bare name on each side, the code may be choosing between options, of which the first may be missing.
  if (!isComparison(ts, left.node) && !isComputed(ts, right.node)) return false;
  return (
    isShaderNode(types, left.type, 'boolean') &&
    isShaderNode(types, right.type, 'number') &&
    !mayHaveSideEffect(ts, right.node)
  );
}

/** `x ? a : b`, `!x` or `x && y`. `x || fallback` is left out, because that is a common way to give a default. */
function hasNumberAsFirstOperand({ operands, types, toVirtual }: RuleContext, { tag }: Operator): boolean {
  if (tag !== 'ifElse' && tag !== 'logicalNot' && tag !== 'logicalAnd') return false;
  const [condition] = operands;
  // The code is right if it checks whether an optional node was given, so we must be sure that the node is there.
  if (!types.hasStrictNullChecks || !isShaderNode(types, condition.type, 'number')) return false;
  if (isComputed(types.ts, condition.node)) return true;
  const virtualCondition = toVirtual(condition.node);
  return !!virtualCondition && !mayBeAbsentDespiteType(types, virtualCondition);
}

/** The result of a call or an operator cannot be a missing option. A name or a property can be, whatever its type. */
function isComputed(ts: TypeScript, expression: ts.Expression): boolean {
  const node = skipParentheses(ts, expression);
  return ts.isCallExpression(node) || ts.isBinaryExpression(node) || ts.isPrefixUnaryExpression(node);
}

const assignmentOrUpdate = /[^=!<>]=[^=]|\+\+|--/;

/** In `x > 1 && (v = y)` the right operand is there for its effect, and is not meant as a condition. */
function mayHaveSideEffect(ts: TypeScript, expression: ts.Expression): boolean {
  const node = skipParentheses(ts, expression);
  return ts.isCallExpression(node) || assignmentOrUpdate.test(node.getText());
}
