// Comparisons that are written in a row, as mathematics and Python allow.
import type * as ts from 'typescript';
import { isEquality, type Operator } from '../../../runtime/operators';
import { casePairsOf, resolveDispatch } from '../../plans/dispatch';
import type { SiteOperand } from '../../plans/operand';
import { canApply } from '../../plans/operator';
import { operatorOf } from '../../sites/syntax';
import type { TypeQueries } from '../../type-queries';
import { warnings, type Warning } from '../catalogue';
import { isNumPyArray } from '../library-types';
import type { RuleContext } from '../rule';

/** `1 <= a <= 3`, which compares the result of `1 <= a` with 3. On plain numbers, the compiler reports that itself. */
export function chainedComparison({ site, operands, types, toVirtual }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator' || site.operator.family !== 'comparison') return undefined;
  const { ts, checker } = types;
  const [left, right] = operands;
  // `<` binds more tightly than `==`, so in `0 == a < 3` the inner comparison is on the right.
  const [inner, other] = comparisonAt(types, left.node) ? [left, right] : [right, left];
  const innerOperator = inner && comparisonAt(types, inner.node);
  if (!right || !inner || !other || !innerOperator || !ts.isBinaryExpression(inner.node)) return undefined;
  // A longer chain is reported once, at its first two comparisons.
  if (comparisonAt(types, inner.node.left) || comparisonAt(types, inner.node.right)) return undefined;
  if (types.isOrdinary(inner.type) || !canApply(types, site.operator, left.type, right.type)) return undefined;
  if (isEquality(site.operator) && isCondition(types, other)) return undefined;

  const innerOperands = [inner.node.left, inner.node.right].flatMap((node) => toVirtual(node) ?? []);
  const innerTypes = innerOperands.map((node) => checker.getTypeAtLocation(node));
  if (isMadeForChains(types, site.operator, inner.type, other.type, innerTypes)) return undefined;

  const syntaxes = [innerOperator.syntax, site.operator.syntax];
  const [first = '', second = ''] = inner === left ? syntaxes : syntaxes.reverse();
  const joinsWithAmpersand = types.someCase(inner.type, (one) => isNumPyArray(types, one));
  return warnings.chainedComparison(first, second, joinsWithAmpersand);
}

/** The operator of a comparison that has no parentheses around it. */
function comparisonAt({ ts }: TypeQueries, node: ts.Expression): Operator | undefined {
  const operator = ts.isBinaryExpression(node) ? operatorOf(ts, node) : undefined;
  return operator?.family === 'comparison' ? operator : undefined;
}

/** `a > 0 == b > 0` and `a > 0 == flag` ask whether two conditions agree, and formatters remove their parentheses. */
function isCondition(types: TypeQueries, { node, type }: SiteOperand): boolean {
  const isBoolean = (one: ts.Type): boolean => types.hasFlag(one, 'BooleanLike');
  const givesBoolean = (one: ts.Type): boolean =>
    types.everyCase((types.isTree(one) && types.propertyType(one, 'value')) || one, isBoolean);
  return !!comparisonAt(types, node) || types.everyCase(type, givesBoolean);
}

/**
 * A language can give chains their mathematical meaning. Its first comparison then gives something of a type of its
 * own, such as a `Range`, for which the second comparison is declared separately.
 */
function isMadeForChains(
  types: TypeQueries,
  operator: Operator,
  result: ts.Type,
  other: ts.Type,
  innerOperands: readonly ts.Type[],
): boolean {
  const declarationsFor = (receiver: ts.Type): (ts.Node | undefined)[] =>
    casePairsOf(types, receiver, other).flatMap(([one, argument]) => {
      const dispatch = resolveDispatch(types, operator, one, argument);
      return dispatch.kind === 'method' && !dispatch.candidate.isOnRight ? [dispatch.signature.declaration] : [];
    });
  const usual = new Set(innerOperands.flatMap(declarationsFor));
  if (usual.size > 0 && declarationsFor(result).some((declaration) => !usual.has(declaration))) return true;

  return types.someCase(result, (one) => {
    const value = types.signaturesInDomain(one, operator.tag) && types.propertyType(one, 'value');
    return !!value && types.hasFlag(value, 'Object');
  });
}
