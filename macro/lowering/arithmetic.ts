import type * as t from '@babel/types';
import { isEquality, isStrictEquality, type Operator } from '../../runtime/operators';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { isConcatenation } from '../analysis/specifiers';
import { unwrap } from '../analysis/wrappers';
import { arePrimitive, type Operand } from '../emit/operand';
import { dispatch } from '../emit/fast-paths';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { isRepeatable, Steps } from './steps';
import { keepOf, offerToOperands } from './result-uses';

export type OperatorNode = t.BinaryExpression | t.UnaryExpression;

/** Operators that share one test of their operands. A number is the index of an operand. */
type Formula =
  number | { readonly operator: Operator; readonly node: t.Node; readonly site: Site; readonly parts: Formula[] };

const maxFormulaDepth = 6;

export const operandsOf = (node: OperatorNode): t.Node[] =>
  node.type === 'UnaryExpression' ? [node.argument] : [node.left, node.right];

/** Whether the node is a unary or binary operator that an operand might overload. */
export function isOverloadable({ facts }: Lowering, node: t.Node): node is OperatorNode {
  if (node.type !== 'BinaryExpression' && node.type !== 'UnaryExpression') return false;
  if (staysNative(node, facts.names) || facts.isBuildCondition(node)) return false;
  const operator = operatorAt(node)!;
  const operands = operandsOf(node);
  const isLoose =
    isEquality(operator) && !isStrictEquality(operator) && operands.every(({ type }) => type !== 'NullLiteral');
  return !operands.every(isArithmetic(operator) || isLoose ? facts.isPrimitive : facts.isOrdinary);
}

/** `!` and equality are no arithmetic: ordinary code applies them to objects all the time. */
export const isArithmetic = (operator: Operator): boolean => operator.tag !== 'logicalNot' && !isEquality(operator);

/** Tells the operands that their trees go on to this operator. `!`, `===` and a test for null want them finished. */
export function prepareOperands(lowering: Lowering, node: OperatorNode): void {
  const [operator, operands] = [operatorAt(node)!, operandsOf(node)];
  const isTest = operator.tag === 'logicalNot' || isStrictEquality(operator);
  if (isTest || operands.some(({ type }) => type === 'NullLiteral')) lowering.offers.delete(node);
  else if (!isConcatenation(node)) offerToOperands(lowering, operands);
}

/** `plus(a, b)`. */
export function lowerToCall(lowering: Lowering, node: OperatorNode): js.Expression {
  const steps = new Steps(lowering);
  const [first, second] = operandsOf(node);
  const site = lowering.siteOf(node);
  const args = [steps.first(first!), ...(second ? [lowering.expression(second)] : [])];
  return steps.finish(site.apply(operatorAt(node)!, ...args, ...keepOf(lowering, node)));
}

/**
 * Takes in as many nested operators as it can. All the operands are evaluated before any operator is applied,
 * so an operand that comes after an operator must be one whose early evaluation cannot be observed.
 */
function gather(lowering: Lowering, root: OperatorNode, leaves: t.Node[]): Formula {
  const canJoin = (node: t.Node, depth: number): node is OperatorNode =>
    depth < maxFormulaDepth &&
    isOverloadable(lowering, node) &&
    isArithmetic(operatorAt(node)!) &&
    !isConcatenation(node);
  const isSilent = (node: t.Node, depth: number): boolean => {
    const inner = unwrap(node);
    if (isRepeatable(lowering, inner)) return true;
    return canJoin(inner, depth) && operandsOf(inner).every((part) => isSilent(part, depth + 1));
  };
  const take = (node: OperatorNode, depth: number): Formula => {
    const site = lowering.siteOf(node);
    if (node !== root) prepareOperands(lowering, node);
    const parts = operandsOf(node).map((part, index, all): Formula => {
      const inner = unwrap(part);
      const next = all[index + 1];
      return canJoin(inner, depth) && (!next || isSilent(next, depth)) ? take(inner, depth + 1) : leaves.push(part) - 1;
    });
    return { operator: operatorAt(node)!, node, site, parts };
  };
  return take(root, 0);
}

function nativeFormula(formula: Formula, operands: readonly Operand[]): js.Expression {
  if (typeof formula === 'number') return operands[formula]!.read();
  return formula.site.native(
    formula.operator,
    formula.parts.map((part) => nativeFormula(part, operands)),
  );
}

function overloadedFormula(lowering: Lowering, formula: Formula, operands: readonly Operand[]): js.Expression {
  if (typeof formula === 'number') return operands[formula]!.read();
  const { site, operator, node, parts } = formula;
  const args = parts.map((part) => overloadedFormula(lowering, part, operands));
  const arePlain = parts.map((part) => typeof part === 'number' && !!operands[part]!.isPrimitive);
  return dispatch(site, operator, [...args, ...keepOf(lowering, node, operands)], arePlain);
}

/** `typeof a === 'number' && typeof b === 'number' ? a + b : plus(a, b)`. `check` is applied to an overloaded result. */
export function lowerArithmetic(
  lowering: Lowering,
  node: OperatorNode,
  check: (overloaded: js.Expression) => js.Expression,
): js.Expression {
  // Beside joining text, a call costs nothing.
  if (isConcatenation(node)) return check(lowerToCall(lowering, node));
  const steps = new Steps(lowering);
  const leaves: t.Node[] = [];
  const formula = gather(lowering, node, leaves);
  const operands = steps.operands(leaves);
  return steps.finish(
    js.choose(
      arePrimitive(operands),
      () => nativeFormula(formula, operands),
      () => check(overloadedFormula(lowering, formula, operands)),
    ),
  );
}
