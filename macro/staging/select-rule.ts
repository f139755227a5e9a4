// Maps each kind of syntax to its rule in a staged function. Where there is none, the node is lowered as in any other
// scope, by ../lowering/select-rule.ts.
import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import { isConstant, targetOf, type AssignmentNode } from '../lowering/assignment';
import { checkedCallbackOf } from '../lowering/callbacks';
import { lowerCall } from '../lowering/calls';
import type { Rule } from '../lowering/lowering';
import { positionOfLaterOperand, type Position } from '../lowering/positions';
import { isReadByOtherCompilers } from '../scopes/rules/positions';
import { lowerDeclaration, lowerDestructuring, lowerLocalAssignment, lowerOuterDefault } from './assignments';
import { lowerIf, lowerSwitch } from './branches';
import { lowerIn, lowerNumericCall, lowerQuery, lowerTemplate, numericFunctionOf, queryOf } from './built-ins';
import { lowerCallback } from './callbacks';
import { lowerThrow, lowerTry } from './errors';
import { lowerJump, lowerLabelled } from './jumps';
import { checkKeyOf } from './keys';
import { lowerLoop } from './loops';
import { lowerNegation, lowerStagedConditional, lowerStagedLogical, lowerStrictEquality } from './operators';
import type { Staging } from './staging';
import { isLoop, writtenBy } from './targets';
import {
  callsBuiltIn,
  constructsWithTracer,
  lowerNew,
  lowerOptionalCall,
  lowerTypeOf,
  lowerUndefinedCheck,
  sideComparedWithUndefined,
  mayBeTypeOfTracer,
} from './tracing';
import { writeChecks } from './writes';

/** The rule for an expression in a staged function, or `undefined` if the usual rule will do. */
export function stagedRule(staging: Staging, node: t.Node, position: Position): Rule | undefined {
  const { lowering, locals } = staging;
  const { facts } = lowering;
  if (staging.handled.has(node)) return undefined;
  const standInRule = staging.standIns.get(node);
  if (standInRule) return standInRule;
  checkKeyOf(staging, node, position);
  const usual: Rule = () => lowering.expression(node, position);
  // In JSX and in the name of an imported module, other compilers have to recognise `?:` and `&&`.
  const mustKeepShape = isReadByOtherCompilers(position);

  switch (node.type) {
    case 'ConditionalExpression':
      if (mustKeepShape || facts.isNativeCondition(node.test)) return undefined;
      return () => lowerStagedConditional(staging, node, position);
    case 'LogicalExpression': {
      const { operator, left, right } = node;
      if (mustKeepShape || facts.isNativeCondition(left)) return undefined;
      const lowerRight: Rule = () => lowering.expression(right, positionOfLaterOperand(position));
      return () => lowerStagedLogical(staging, node, operator, left, lowerRight, position);
    }
    case 'BinaryExpression':
      return binaryRule(staging, node);
    case 'CallExpression':
      return callRule(staging, node, position);
    case 'NewExpression':
      return constructsWithTracer(staging, node) ? () => lowerNew(staging, node) : undefined;
    case 'OptionalCallExpression':
      if (staging.isTopLevel || checkedCallbackOf(lowering, node)) return undefined;
      return () => lowerOptionalCall(staging, node, position);
    case 'TemplateLiteral':
      if (locals.isTagged(node) || position === 'specifier' || node.expressions.every(facts.isPrimitive))
        return undefined;
      return () => lowerTemplate(staging, node);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression': {
      const names = locals.changingCapturesOf(node);
      return names.length > 0 ? () => lowerCallback(staging, node, names) : undefined;
    }
    case 'AwaitExpression':
    case 'YieldExpression': {
      if (!locals.mayStage) return undefined;
      // A function cannot pause for only some values.
      const keyword = js.string(node.type === 'AwaitExpression' ? 'await' : 'yield');
      const check: Rule = () => staging.callIfStaged(node, 'expectAll', staging.where(node), keyword);
      return () => afterChecks(staging, node, [check()], usual);
    }
    case 'UnaryExpression':
      if (node.operator === 'delete') return checkedWriteRule(staging, node, usual);
      if (node.operator === 'typeof' && mayBeTypeOfTracer(staging, node)) return () => lowerTypeOf(staging, node);
      if (node.operator !== '!' || facts.isNativeCondition(node.argument)) return undefined;
      return () => lowerNegation(staging, node);
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return assignmentRule(staging, node, position, usual);
    default:
      return undefined;
  }
}

function binaryRule(staging: Staging, node: t.BinaryExpression): Rule | undefined {
  const { facts } = staging.lowering;
  const { operator, left, right } = node;
  if (operator === 'in') {
    if (left.type === 'PrivateName' || facts.isPrimitive(left)) return undefined;
    return () => lowerIn(staging, node);
  }
  const side = sideComparedWithUndefined(staging, node);
  if (side) return () => lowerUndefinedCheck(staging, node, side);
  if ((operator !== '===' && operator !== '!==') || facts.isPrimitive(node)) return undefined;
  // These are the operands that the runtime's `areElementwise` can accept.
  const mayBeElementwise = (operand: t.Node): boolean =>
    operand.type === 'BooleanLiteral' || !facts.isPrimitive(operand);
  return mayBeElementwise(left) && mayBeElementwise(right) ? () => lowerStrictEquality(staging, node) : undefined;
}

function callRule(staging: Staging, node: t.CallExpression, position: Position): Rule | undefined {
  const path = numericFunctionOf(staging, node);
  if (path) return () => lowerNumericCall(staging, node, path);
  if (callsBuiltIn(staging, node)) return () => lowerCall(staging.lowering, node);
  const query = queryOf(staging, node);
  return query && (() => lowerQuery(staging, node, query, position));
}

function assignmentRule(staging: Staging, node: AssignmentNode, position: Position, usual: Rule): Rule | undefined {
  const target = targetOf(node);
  if (target.type === 'Identifier' && staging.locals.isVariable(target)) {
    if (staging.lowering.facts.isPrimitive(node)) return undefined;
    return () => lowerLocalAssignment(staging, node, target, position);
  }
  if (node.type === 'AssignmentExpression' && target.type.endsWith('Pattern'))
    return checkedWriteRule(staging, node, () => lowerDestructuring(staging, node));
  // An anonymous function has to be named after the variable, and no language has a function as a default.
  if (node.operator === '??=' && !js.takesName(node.right) && !isConstant(staging.lowering, target))
    return checkedWriteRule(staging, node, () => lowerOuterDefault(staging, node));
  return checkedWriteRule(staging, node, usual);
}

function checkedWriteRule(staging: Staging, node: t.Node, lower: Rule): Rule {
  return () => afterChecks(staging, node, writeChecks(staging, node, writtenBy(node)), lower);
}

/** `(...checks, node)`. The node is marked first, so that `lower` can hand it back to the walk for the usual rule. */
function afterChecks(staging: Staging, node: t.Node, checks: js.Expression[], lower: Rule): js.Expression {
  staging.handled.add(node);
  return checks.length > 0 ? js.sequence([...checks, lower()]) : lower();
}

/**
 * Lowers a statement of a staged function, or gives `undefined` if the usual rule will do. `userLabels` are the labels
 * that stood in front of it, which generated labels replace.
 */
export function stagedStatement(
  staging: Staging,
  node: t.Statement,
  userLabels: readonly string[] = [],
): t.Statement[] | undefined {
  // Even a function with no branches of its own may be called under a staged condition.
  if (node.type === 'ThrowStatement') return lowerThrow(staging, node);
  if (!staging.locals.mayStage) return undefined;
  if (node.type === 'LabeledStatement') {
    if (node.body.type === 'FunctionDeclaration') return undefined;
    return stagedStatement(staging, node.body, [...userLabels, node.label.name]);
  }
  if (isLoop(node)) return lowerLoop(staging, node, userLabels);
  if (node.type === 'SwitchStatement') return lowerSwitch(staging, node, userLabels);
  if (userLabels.length > 0) return lowerLabelled(staging, node, userLabels);

  switch (node.type) {
    case 'IfStatement':
      return lowerIf(staging, node);
    case 'TryStatement':
      return lowerTry(staging, node);
    case 'VariableDeclaration':
      return [lowerDeclaration(staging, node)];
    case 'ReturnStatement':
      // CommonJS allows a `return` at the top level, where there is no function for it to lead to.
      return staging.isTopLevel ? undefined : lowerJump(staging, node);
    case 'BreakStatement':
    case 'ContinueStatement':
      return lowerJump(staging, node);
    default:
      return undefined;
  }
}
