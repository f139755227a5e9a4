// Native syntax that misleads when its operand is an overloaded value. `${column}@example.com` puts a description of
// the column in the string, and `column ?? ''` never gives the default. Whether one of these deserves a warning depends
// on its operand's type, which typecheck/warnings/ looks at. They mean the same outside a scope, and are found there
// too.
import type * as ts from 'typescript';
import { isUndefined } from '../../macro/scopes/rules/operators';
import { isEquality } from '../../runtime/operators';
import type { Facts } from './facts';
import type { Site, SuspiciousUse } from './site';
import { operatorOf, spellingOf } from './syntax';

function candidate(use: SuspiciousUse, node: ts.Expression, operands = [node]): Site {
  return { kind: 'warningCandidate', use, node, operands };
}

/**
 * Whether the call may be `compile(tree)`, or `evaluate(tree)` with no context. Only types show whose function it is.
 */
function mayEvaluateTree({ ts, names }: Facts, call: ts.CallExpression): boolean {
  const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
  if (!ts.isIdentifier(callee)) return false;
  const name = names.importOf(call.expression)?.exportName ?? callee.text;
  return name === 'compile' || (name === 'evaluate' && call.arguments.length === 1);
}

/** The operand whose absence the node checks for, as `x` in `x ?? y` and in `x === undefined`. */
function checkedForAbsence(facts: Facts, node: ts.BinaryExpression): ts.Expression | undefined {
  const { ts } = facts;
  const spelling = spellingOf(ts, node);
  if (spelling === '??' || spelling === '??=') return node.left;
  const operator = operatorOf(ts, node);
  if (!operator || !isEquality(operator)) return undefined;
  const others = [node.left, node.right].filter((operand) => !isUndefined(facts, operand));
  return others.length === 1 ? others[0] : undefined;
}

export function warningCandidateAt(facts: Facts, node: ts.Node): Site | undefined {
  const { ts } = facts;
  if (ts.isTemplateSpan(node)) {
    // A tag receives the value itself, and not its text.
    return ts.isTaggedTemplateExpression(node.parent.parent) ? undefined : candidate('template', node.expression);
  }
  if (ts.isSwitchStatement(node)) return candidate('switch', node.expression);
  if (ts.isCallExpression(node)) {
    const [tree] = node.arguments;
    return tree && mayEvaluateTree(facts, node) ? candidate('evaluation', tree, [tree, node.expression]) : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const operand = checkedForAbsence(facts, node);
  return operand && candidate('absence', node, [operand]);
}
