import type * as t from '@babel/types';
import { isEquality, type Operator } from '../../runtime/operators';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import { dispatched, nativeForm, overloaded } from '../emit/dispatch';
import { areLikelyPrimitives } from '../emit/guards';
import type { Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './lowering';
import { Steps } from './steps';

type ArithmeticNode = t.BinaryExpression | t.UnaryExpression;

/** Operators that share one test of their operands. A number is the index of an operand. */
type Formula =
  | number
  | { readonly operator: Operator; readonly loc: t.SourceLocation | null | undefined; readonly parts: Formula[] };

const maxFormulaDepth = 6;

const operandsOf = (node: ArithmeticNode): t.Node[] =>
  node.type === 'UnaryExpression' ? [node.argument] : [node.left, node.right];

/** Whether the node is a unary, arithmetic, bitwise or ordering operator that an operand might overload. */
export function isArithmetic(lowering: Lowering, node: t.Node): node is ArithmeticNode {
  if (node.type !== 'BinaryExpression' && node.type !== 'UnaryExpression') return false;
  if (staysNative(node, lowering.facts) || lowering.facts.isPrimitive(node)) return false;
  const operator = operatorAt(node)!;
  return operator.tag !== 'logicalNot' && !isEquality(operator);
}

/**
 * Takes in as many nested operators as it can. All the operands are evaluated before any operator is applied,
 * so an operand that comes after an operator must be one whose early evaluation cannot be observed.
 */
function gather(lowering: Lowering, steps: Steps, root: ArithmeticNode, leaves: t.Node[]): Formula {
  const isSilent = (node: t.Node, depth: number): boolean => {
    const inner = unwrap(node);
    if (steps.isRepeatable(inner)) return true;
    return (
      depth < maxFormulaDepth &&
      isArithmetic(lowering, inner) &&
      operandsOf(inner).every((part) => isSilent(part, depth + 1))
    );
  };
  const take = (node: ArithmeticNode, depth: number): Formula => {
    const parts = operandsOf(node).map((part, index, all): Formula => {
      const inner = unwrap(part);
      const next = all[index + 1];
      const joins = depth < maxFormulaDepth && isArithmetic(lowering, inner) && (!next || isSilent(next, depth));
      return joins ? take(inner, depth + 1) : leaves.push(part) - 1;
    });
    return { operator: operatorAt(node)!, loc: lowering.operatorLocation(node), parts };
  };
  return take(root, 0);
}

function nativeFormula(formula: Formula, operands: readonly Operand[]): js.Expression {
  if (typeof formula === 'number') return operands[formula]!.read();
  return js.located(
    nativeForm(
      formula.operator,
      formula.parts.map((part) => nativeFormula(part, operands)),
    ),
    formula.loc,
  );
}

function stepByStep(site: Site, root: Exclude<Formula, number>, operands: readonly Operand[]): js.Expression {
  const steps: js.Expression[] = [];
  const compute = (formula: Formula): Operand => {
    if (typeof formula === 'number') return operands[formula]!;
    const value = dispatched(site.at(formula.loc), formula.operator, formula.parts.map(compute));
    const result = site.temporary();
    steps.push(js.assign(result.read(), value));
    return { ...result, isFresh: true };
  };
  const parts = root.parts.map(compute);
  const last = (steps.length === 0 ? overloaded : dispatched)(site, root.operator, parts);
  return steps.length === 0 ? last : js.sequence([...steps, last]);
}

export function lowerArithmetic(lowering: Lowering, node: ArithmeticNode): js.Expression {
  const steps = new Steps(lowering);
  const leaves: t.Node[] = [];
  const formula = gather(lowering, steps, node, leaves) as Exclude<Formula, number>;
  const operands = steps.operands(leaves);
  const site = lowering.site(formula.loc);
  return steps.finish(
    js.choose(
      areLikelyPrimitives(operands),
      () => nativeFormula(formula, operands),
      () =>
        site.coldPath(Math.max(1, leaves.length - 1), operands, (cold, passed) => stepByStep(cold, formula, passed)),
    ),
  );
}
