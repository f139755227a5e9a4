// Decides what the compiler does with an operator in a scope: the counterpart of macro/lowering/select-rule.ts.
// __tests__/typecheck/agreement.test.js checks that the two agree.
import type * as ts from 'typescript';
import { mayLoseCondition } from '../../macro/scopes/rules/logical-assignments';
import { choosesNatively, type Position } from '../../macro/scopes/rules/positions';
import { isConcatenation } from '../../macro/scopes/rules/specifiers';
import type { TypeScript } from '../typescript';
import type { Context } from './context';
import type { Facts } from './facts';
import { isSubscript, type Operation } from './operations';
import { isInPattern } from './positions';
import type { Site, Treatment } from './site';
import { isStagedMathCall } from './staged-sites';
import { someNode, spellingOf, unwrap } from './syntax';

/** Lowering here would wrap the expression in a function, which would capture the variables that `eval` declares. */
function isHeldBackByEval({ names }: Facts, node: ts.Node, context: Context): boolean {
  return !context.hasTemporaries && names.declaresThroughEval(node);
}

/** For `&&`, `||` and `?:`, which only their first operand can overload. */
function treatmentByCondition(facts: Facts, condition: ts.Node): Treatment {
  if (facts.isPrimitive(condition)) return 'ordinary';
  return facts.isBuildCondition(condition) ? 'native' : 'lowered';
}

function hasJsxElement(ts: TypeScript, branch: ts.Node): boolean {
  return someNode(
    ts,
    branch,
    (node) => ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node),
  );
}

/** Whether the node is a `?:` that would be lowered, were it not that another compiler has to recognise it. */
export function isCheckedChoice(facts: Facts, node: ts.Node, context: Context, position: Position): boolean {
  const { ts } = facts;
  if (!ts.isConditionalExpression(node) || isHeldBackByEval(facts, node, context)) return false;
  const hasElementInBranch = (): boolean => hasJsxElement(ts, node.whenTrue) || hasJsxElement(ts, node.whenFalse);
  return choosesNatively(position, hasElementInBranch) && treatmentByCondition(facts, node.condition) === 'lowered';
}

function treatmentOfElement(facts: Facts, object: ts.Node): Treatment {
  if (facts.names.isConstEnum(object)) return 'native';
  return facts.isPrimitive(object) ? 'ordinary' : 'lowered';
}

function treatmentOfAssignment(facts: Facts, { node, operator, operands }: Operation): Treatment {
  const { ts, names } = facts;
  // In `[x = 1] = list`, the inner `=` only gives a default value.
  if (isInPattern(ts, node)) return 'native';
  const target = unwrap(ts, operands[0]);
  if (names.isConstant(target)) return 'lowered';
  if (isSubscript(facts, target) && treatmentOfElement(facts, target.expression) === 'lowered') return 'lowered';
  if (names.isDynamic(target)) return 'native';
  // A global may be declared as a `const` somewhere, but the compiler cannot know that.
  if (operator.tag === 'assign') return names.isGlobal(target) ? 'native' : 'ordinary';
  return 'lowered';
}

function treatmentOfCall(facts: Facts, { node, operands: [callee] }: Operation, context: Context): Treatment {
  if (context.staged && isStagedMathCall(facts, node)) return 'lowered';
  if (facts.nativeCalls.staysNative(node)) return 'native';
  return facts.isPrimitive(callee) ? 'ordinary' : 'lowered';
}

export function treatmentOf(facts: Facts, operation: Operation, context: Context, position: Position): Treatment {
  const { node, operator, operands } = operation;
  const [first] = operands;
  if (isHeldBackByEval(facts, node, context)) return 'native';
  if (operator.family === 'assignment') return treatmentOfAssignment(facts, operation);
  switch (operator.tag) {
    case 'function':
      return treatmentOfCall(facts, operation, context);
    case 'subscript':
      // The callee of `o[k]?.()` has to remain a member, so it cannot be wrapped in a function to get temporaries.
      if (position === 'callee' && !context.hasTemporaries) return 'native';
      return treatmentOfElement(facts, first);
    case 'comma':
      return facts.isPrimitive(first) ? 'ordinary' : 'lowered';
    case 'ifElse':
      return isCheckedChoice(facts, node, context, position) ? 'native' : treatmentByCondition(facts, first);
    case 'logicalAnd':
    case 'logicalOr':
      return treatmentByCondition(facts, first);
    default:
      if (facts.isPrimitive(node)) return 'ordinary';
      if (position === 'specifier' && isConcatenation(facts.syntax, node)) return 'native';
      return facts.isBuildCondition(node) ? 'native' : 'lowered';
  }
}

/** Whether two expressions are spelled as the same variable, or the same member of the same thing. */
function isSameReference(ts: TypeScript, first: ts.Node, second: ts.Node): boolean {
  const a = unwrap(ts, first);
  const b = unwrap(ts, second);
  if (ts.isPropertyAccessExpression(a) && ts.isPropertyAccessExpression(b))
    return a.name.text === b.name.text && isSameReference(ts, a.expression, b.expression);
  if (ts.isElementAccessExpression(a) && ts.isElementAccessExpression(b))
    return (
      isSameReference(ts, a.argumentExpression, b.argumentExpression) && isSameReference(ts, a.expression, b.expression)
    );
  if (a.kind !== b.kind) return false;
  const hasText = (node: ts.Node) => ts.isIdentifier(node) || ts.isStringLiteral(node) || ts.isNumericLiteral(node);
  return hasText(a) && hasText(b) ? a.text === b.text : a.kind === ts.SyntaxKind.ThisKeyword;
}

function lowersLogicalAssignment(
  facts: Facts,
  node: ts.BinaryExpression,
  operator: '&&=' | '||=',
  context: Context,
): boolean {
  const { ts, names } = facts;
  const target = unwrap(ts, node.left);
  if (context.region !== 'scope' || isHeldBackByEval(facts, node, context)) return false;
  if (facts.isPrimitive(target) || names.isDynamic(target)) return false;
  return mayLoseCondition(facts.syntax, {
    operator,
    value: node.right,
    isTargetConstant: names.isConstant(target),
    valueMentionsTarget: () => someNode(ts, node.right, (part) => isSameReference(ts, part, target)),
  });
}

/** The site of `&&=` or `||=`. These are not in the table of operators, and have their own rule. */
export function logicalAssignmentAt(facts: Facts, node: ts.Node, context: Context): Site | undefined {
  const { ts } = facts;
  if (!ts.isBinaryExpression(node)) return undefined;
  const operator = spellingOf(ts, node);
  if (operator !== '&&=' && operator !== '||=') return undefined;
  return {
    kind: 'logicalAssignment',
    method: operator === '&&=' ? 'logicalAndAssign' : 'logicalOrAssign',
    isLowered: lowersLogicalAssignment(facts, node, operator, context),
    node,
    operands: [node.left, node.right],
  };
}
