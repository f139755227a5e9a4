import type * as t from '@babel/types';
import * as js from '../emit/syntax';
import { targetOf } from '../lowering/assignment';
import { positionOfLaterOperand, type Position } from '../lowering/positions';
import type { Rule } from '../lowering/lowering';
import { isReadByOtherCompilers } from '../scopes/rules/positions';
import { lowerDeclaration, lowerDestructuring, lowerRebinding } from './assignments';
import { lowerIf, lowerSwitch } from './branches';
import { isQuestion, lowerNumericCall, lowerQuestion, lowerTextual, numericFunctionOf } from './built-ins';
import { lowerCallback } from './callbacks';
import { lowerThrow, lowerTry } from './errors';
import { lowerJump, lowerLabelled } from './jumps';
import { isLoop, writtenBy } from './locals';
import { lowerLoop } from './loops';
import { lowerNegation, lowerStagedConditional, lowerStagedLogical, lowerStrictEquality } from './operators';
import type { Staging } from './staging';
import { writeChecks } from './writes';

/** The node as the next rule lowers it, after some checks. */
function checked(staging: Staging, node: t.Node, checks: js.Expression[], lower: Rule): js.Expression {
  staging.done.add(node);
  return checks.length > 0 ? js.sequence([...checks, lower()]) : lower();
}

/** How to lower an expression in a staged function; nothing if it is as in any scope. */
export function stagedRule(staging: Staging, node: t.Node, position: Position): Rule | false {
  const { lowering, locals } = staging;
  const { facts } = lowering;
  if (staging.done.has(node)) return false;
  const usual: Rule = () => lowering.expression(node, position);
  // Other compilers have to recognise these.
  const isBranching = !isReadByOtherCompilers(position);
  switch (node.type) {
    case 'ConditionalExpression':
      return (
        isBranching && !facts.isNativeCondition(node.test) && (() => lowerStagedConditional(staging, node, position))
      );
    case 'LogicalExpression': {
      const { operator, left, right } = node;
      if (!isBranching || facts.isNativeCondition(left)) return false;
      const lowerRight = (): js.Expression => lowering.expression(right, positionOfLaterOperand(position));
      return () => lowerStagedLogical(staging, node, operator, left, lowerRight, position);
    }
    case 'BinaryExpression': {
      if (node.operator === 'in')
        return node.left.type !== 'PrivateName' && !facts.isPrimitive(node.left) && (() => lowerTextual(staging, node));
      const mayBeArray = (one: t.Node): boolean => one.type === 'BooleanLiteral' || !facts.isPrimitive(one);
      const isStrict = /^[=!]==$/.test(node.operator) && !facts.isPrimitive(node);
      return isStrict && [node.left, node.right].every(mayBeArray) && (() => lowerStrictEquality(staging, node));
    }
    case 'CallExpression': {
      const path = numericFunctionOf(staging, node);
      if (path) return () => lowerNumericCall(staging, node, path);
      return (
        staging.standIns.get(node) ?? (isQuestion(staging, node) && (() => lowerQuestion(staging, node, position)))
      );
    }
    case 'TemplateLiteral':
      return (
        !locals.isTagged(node) &&
        position !== 'specifier' &&
        !node.expressions.every(facts.isPrimitive) &&
        (() => lowerTextual(staging, node))
      );
    case 'ArrowFunctionExpression':
    case 'FunctionExpression': {
      const names = locals.changingFor(node);
      return names.length > 0 && (() => lowerCallback(staging, node, names));
    }
    case 'AwaitExpression':
    case 'YieldExpression': {
      const keyword = js.string(node.type === 'AwaitExpression' ? 'await' : 'yield');
      const check = (): js.Expression => staging.callIfStaged(node, 'expectAll', staging.where(node), keyword);
      return locals.mayStage && (() => checked(staging, node, [check()], usual));
    }
    case 'UnaryExpression':
      if (node.operator === '!') return !facts.isNativeCondition(node.argument) && (() => lowerNegation(staging, node));
      return (
        node.operator === 'delete' && (() => checked(staging, node, writeChecks(staging, node, writtenBy(node)), usual))
      );
    case 'AssignmentExpression':
    case 'UpdateExpression': {
      const target = targetOf(node);
      if (locals.isVariable(target)) return !facts.isPrimitive(node) && (() => lowerRebinding(staging, node, position));
      const isPattern = node.type === 'AssignmentExpression' && target.type.endsWith('Pattern');
      const lower = isPattern ? (): js.Expression => lowerDestructuring(staging, node) : usual;
      return () => checked(staging, node, writeChecks(staging, node, writtenBy(node)), lower);
    }
    default:
      return false;
  }
}

/** The statements that stand for one of a staged function; nothing if it is as in any scope. */
export function stagedStatement(
  staging: Staging,
  node: t.Node,
  userLabels: readonly string[] = [],
): t.Statement[] | false {
  if (node.type === 'ThrowStatement') return lowerThrow(staging, node);
  if (!staging.locals.mayStage) return false;
  if (node.type === 'LabeledStatement')
    return (
      node.body.type !== 'FunctionDeclaration' && stagedStatement(staging, node.body, [...userLabels, node.label.name])
    );
  if (isLoop(node)) return lowerLoop(staging, node as t.Loop, userLabels);
  if (node.type === 'SwitchStatement') return lowerSwitch(staging, node, userLabels);
  if (userLabels.length > 0) return lowerLabelled(staging, node as t.Statement, userLabels);
  switch (node.type) {
    case 'IfStatement':
      return lowerIf(staging, node);
    case 'TryStatement':
      return lowerTry(staging, node);
    case 'VariableDeclaration':
      return [lowerDeclaration(staging, node)];
    case 'ReturnStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      // CommonJS allows a `return` at the top level.
      return !(staging.isTopLevel && node.type === 'ReturnStatement') && lowerJump(staging, node);
    default:
      return false;
  }
}
