// Assignments that only rebind a JavaScript variable, where the author expects a shader to record an assignment.
import type * as ts from 'typescript';
import { enclosingFunction, isConst } from '../../ast';
import type { TypeQueries } from '../../type-queries';
import type { TypeScript } from '../../typescript';
import { warnings, type Warning } from '../catalogue';
import { isShaderNode } from '../library-types';
import type { RuleContext } from '../rule';

/**
 * `x > 1 && (count += 1)`, where `x` is a shader node. The condition is only decided on the GPU, so the right operand
 * always runs while the shader is built, and `count` always changes.
 */
export function rebindingUnderShaderCondition(context: RuleContext): Warning | undefined {
  const { site, operands, types, toVirtual, merges } = context;
  if (site.kind !== 'operator' || site.operator.family !== 'assignment') return undefined;
  const [target] = operands;

  const rebinds =
    types.isOrdinary(target.type) || (site.operator.tag === 'assign' && isReassignable(types, toVirtual(target.node)));
  if (!rebinds) return undefined;

  const condition = conditionBefore(types.ts, site.node);
  const virtualCondition = condition && toVirtual(condition);
  if (!virtualCondition) return undefined;
  if (!isShaderNode(types, types.checker.getTypeAtLocation(virtualCondition), 'boolean')) return undefined;
  // A staged function merges its own variables after the branch, so there the assignment is conditional.
  if (merges?.isLocalVariable(target.node)) return undefined;
  return warnings.rebindingUnderShaderCondition(target.node.getText());
}

function isReassignable({ ts, checker }: TypeQueries, name: ts.Node | undefined): boolean {
  if (!name || !ts.isIdentifier(name)) return false;
  const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
  return !!declaration && !isConst(ts, declaration);
}

/** If the node is the right operand of `&&` or `||`, or a branch of `?:`, returns the condition of that operator. */
function conditionBefore(ts: TypeScript, node: ts.Node): ts.Expression | undefined {
  let { parent } = node;
  while (ts.isParenthesizedExpression(parent)) parent = parent.parent;

  let condition: ts.Expression | undefined;
  if (ts.isConditionalExpression(parent)) condition = parent.condition;
  if (ts.isBinaryExpression(parent) && ['&&', '||'].includes(parent.operatorToken.getText())) condition = parent.left;
  return condition && condition.end <= node.pos ? condition : undefined;
}

/**
 * `let v = vec3(0).toVar(); If(condition, () => { v = other; })`. On a `let`, `=` never calls `[op.assign]`. The shader
 * runs the callback once whatever the condition is, so `v` is always rebound and no assignment is recorded.
 */
export function rebindingInCallback({ site, operands, types, toVirtual }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator' || site.operator.tag !== 'assign') return undefined;
  const { ts, checker } = types;
  const [target] = operands;
  if (!types.everyCaseHasMethod(target.type, 'assign')) return undefined;

  const name = toVirtual(target.node);
  if (!name || !ts.isIdentifier(name)) return undefined;
  const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || isConst(ts, declaration)) return undefined;
  // A variable with no initialiser holds nothing to assign to, so rebinding it is what was meant.
  if (!declaration.initializer) return undefined;

  const owner = enclosingFunction(ts, name);
  const isInCallback = !!owner && ts.isCallExpression(owner.parent) && owner.parent.expression !== owner;
  if (!isInCallback || enclosingFunction(ts, declaration) === owner) return undefined;
  return warnings.rebindingInCallback(target.node.getText());
}
