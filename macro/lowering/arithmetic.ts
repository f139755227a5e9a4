import type * as t from '@babel/types';
import { isEquality, isStrictEquality, type Operator } from '../../runtime/operators';
import { operatorAt, staysNative } from '../analysis/native-operators';
import { joinsText } from '../analysis/specifiers';
import { unwrap } from '../analysis/wrappers';
import { dispatchBinary, dispatchUnary } from '../emit/dispatchers';
import { arePrimitive, type Operand } from '../emit/operand';
import type { Site } from '../emit/site';
import * as js from '../emit/syntax';
import type { Lowering } from './context';
import { Steps } from './steps';

export type OperatorNode = t.BinaryExpression | t.UnaryExpression;

/** Operators that share one test of their operands. A number is the index of an operand. */
type Formula = number | { readonly operator: Operator; readonly site: Site; readonly parts: Formula[] };

const maxFormulaDepth = 6;

export const operandsOf = (node: OperatorNode): t.Node[] =>
  node.type === 'UnaryExpression' ? [node.argument] : [node.left, node.right];

/** Whether the node is a unary or binary operator that an operand might overload. */
export function isOverloadable({ facts }: Lowering, node: t.Node): node is OperatorNode {
  if (node.type !== 'BinaryExpression' && node.type !== 'UnaryExpression') return false;
  if (staysNative(node, facts)) return false;
  const operator = operatorAt(node)!;
  const operands = operandsOf(node);
  const isLoose =
    isEquality(operator) && !isStrictEquality(operator) && operands.every(({ type }) => type !== 'NullLiteral');
  return !operands.every(isArithmetic(operator) || isLoose ? facts.isPlain : facts.isInert);
}

/** `!` and equality are no arithmetic: ordinary code applies them to objects all the time. */
export const isArithmetic = (operator: Operator): boolean => operator.tag !== 'logicalNot' && !isEquality(operator);

/** `plus(a, b)`. */
export function lowerToCall(lowering: Lowering, node: OperatorNode): js.Expression {
  const steps = new Steps(lowering);
  const [first, second] = operandsOf(node);
  const site = lowering.siteOf(node);
  const args = [steps.first(first!), ...(second ? [lowering.expression(second)] : [])];
  return steps.finish(site.apply(operatorAt(node)!, ...args));
}

/**
 * Takes in as many nested operators as it can. All the operands are evaluated before any operator is applied,
 * so an operand that comes after an operator must be one whose early evaluation cannot be observed.
 */
function gather(lowering: Lowering, steps: Steps, root: OperatorNode, leaves: t.Node[]): Formula {
  const canJoin = (node: t.Node, depth: number): node is OperatorNode =>
    depth < maxFormulaDepth && isOverloadable(lowering, node) && isArithmetic(operatorAt(node)!) && !joinsText(node);
  const isSilent = (node: t.Node, depth: number): boolean => {
    const inner = unwrap(node);
    if (steps.isRepeatable(inner)) return true;
    return canJoin(inner, depth) && operandsOf(inner).every((part) => isSilent(part, depth + 1));
  };
  const take = (node: OperatorNode, depth: number): Formula => {
    const site = lowering.siteOf(node);
    const parts = operandsOf(node).map((part, index, all): Formula => {
      const inner = unwrap(part);
      const next = all[index + 1];
      return canJoin(inner, depth) && (!next || isSilent(next, depth)) ? take(inner, depth + 1) : leaves.push(part) - 1;
    });
    return { operator: operatorAt(node)!, site, parts };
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

/** What is known, and what is guessed, of an operand or of an operator's result. */
export interface Part {
  readonly code: js.Expression;
  readonly isPlain: boolean;
  readonly looksPrimitive: boolean;
  /** Whether an operator gave it, as in `z * z + 1`. */
  readonly isResult?: boolean;
}

/** Classes are often scaled by a number. Beside any other operator, a number mostly has a number for company. */
export function looksPrimitive({ tag }: Operator, parts: readonly Omit<Part, 'code'>[]): boolean {
  const isScaling = tag === 'multiplies' || tag === 'divides' || tag === 'power';
  const mayBeObject = isScaling || parts.some((part) => part.isResult);
  return parts[mayBeObject ? 'every' : 'some']((part) => part.looksPrimitive);
}

function overloadedFormula(formula: Formula, leaf: (index: number) => Part): Part {
  if (typeof formula === 'number') return leaf(formula);
  const { operator, site } = formula;
  const parts = formula.parts.map((part) => overloadedFormula(part, leaf));
  const args = parts.map(({ code }) => code);
  const [a, b] = parts as [Part, Part?];
  if (looksPrimitive(operator, parts))
    return { code: site.apply(operator, ...args), isPlain: false, looksPrimitive: true };
  const sides = a.looksPrimitive ? 'right' : b?.isPlain ? 'left' : 'both';
  const code = b
    ? dispatchBinary(
        site,
        operator,
        { sides, isResult: sides !== 'right' && !!a.isResult && site.expectsClasses },
        args,
      )
    : dispatchUnary(site, operator, a.code);
  return { code, isPlain: false, looksPrimitive: false, isResult: true };
}

/** `typeof a === 'number' && typeof b === 'number' ? a + b : plus(a, b)`. `check` is applied to an overloaded result. */
export function lowerArithmetic(
  lowering: Lowering,
  node: OperatorNode,
  check: (overloaded: js.Expression) => js.Expression,
): js.Expression {
  // Beside joining text, a call costs nothing.
  if (joinsText(node)) return check(lowerToCall(lowering, node));
  const steps = new Steps(lowering);
  const leaves: t.Node[] = [];
  const formula = gather(lowering, steps, node, leaves);
  const { facts } = lowering;
  const guesses = leaves.map((leaf) => ({
    looksPrimitive: facts.looksPrimitive(leaf),
    isResult: facts.isOperatorResult(leaf),
  }));
  const operands = steps.operands(leaves);
  const leaf = (index: number): Part => ({
    code: operands[index]!.read(),
    isPlain: operands[index]!.isPlain,
    ...guesses[index]!,
  });
  return steps.finish(
    js.choose(
      arePrimitive(operands),
      () => nativeFormula(formula, operands),
      () => check(overloadedFormula(formula, leaf).code),
    ),
  );
}
