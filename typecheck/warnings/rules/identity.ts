// Comparisons by identity, of objects whose identity nobody cares about.
import type * as ts from 'typescript';
import { isStrictEquality, type Operator } from '../../../runtime/operators';
import { casePairsOf, resolveDispatch } from '../../plans/dispatch';
import type { SiteOperand } from '../../plans/operand';
import { operatorOf, skipParentheses } from '../../sites/syntax';
import type { TypeQueries } from '../../type-queries';
import { warnings, type Warning } from '../catalogue';
import { isDecimal, isNumPyArray, isSqlExpression } from '../library-types';
import type { RuleContext } from '../rule';

/** `price === total` on decimals, arrays or the values of a domain with `finish`, or a `switch` on a decimal or a column. */
export function identityComparison({ site, operands, types, merges }: RuleContext): Warning | undefined {
  const [left, right] = operands;
  let syntax: string;
  if (site.kind === 'warningCandidate' && site.use === 'switch') {
    if (!types.everyCase(left.type, (one) => isDecimal(types, one) || isSqlExpression(types, one))) return undefined;
    syntax = 'switch';
  } else if (site.kind === 'operator' && isStrictEquality(site.operator) && right) {
    const isMistake =
      areArrays(types, left.type, right.type) ||
      areDecimalAndNumber(types, left.type, right.type) ||
      comparesComputedObjects(types, site.operator, left, right);
    if (!isMistake) return undefined;
    syntax = site.operator.syntax;
  } else {
    return undefined;
  }

  // A staged function compares arrays element by element, and so any other class that declares `Chooses`.
  if (merges && (types.hasProperty(left.type, 'ndim') || types.everyCaseHasMethod(left.type, 'choiceKey')))
    return undefined;
  return warnings.identityComparison(syntax);
}

/**
 * `a === b + 1`, where `+` makes a new object that nothing else can be identical to. The values of a domain with
 * `finish` are all made like that, so for those it is enough that both sides are such values.
 */
function comparesComputedObjects(
  types: TypeQueries,
  operator: Operator,
  left: SiteOperand,
  right: SiteOperand,
): boolean {
  const { ts } = types;
  const isObject = (one: ts.Type): boolean =>
    types.hasFlag(one, 'Object') || (one.isIntersection() && one.types.every(isObject));
  const isFinishedValue = ({ type }: SiteOperand): boolean =>
    types.hasFinishingDomain(type) && types.everyCase(type, (one) => types.isAdapted(one));
  const isComputed = ({ node, type }: SiteOperand): boolean => {
    const inner = skipParentheses(ts, node);
    const family = ts.isBinaryExpression(inner) ? operatorOf(ts, inner)?.family : undefined;
    const computes = ts.isPrefixUnaryExpression(inner) || family === 'arithmetic' || family === 'bitwise';
    return computes && types.someCase(type, isObject);
  };
  if (!isComputed(left) && !isComputed(right) && !(isFinishedValue(left) && isFinishedValue(right))) return false;

  const pairs = casePairsOf(types, left.type, right.type).filter((pair) => pair.every(isObject));
  return pairs.length > 0 && pairs.every(([a, b]) => resolveDispatch(types, operator, a, b).kind === 'native');
}

function areArrays(types: TypeQueries, ...sides: ts.Type[]): boolean {
  return sides.every((side) => types.everyCase(side, (one) => isNumPyArray(types, one)));
}

/** Whether one side may be a decimal, and the other may be a decimal or a primitive number. */
function areDecimalAndNumber(types: TypeQueries, ...sides: ts.Type[]): boolean {
  const mayBeDecimal = (side: ts.Type): boolean => types.someCase(side, (one) => isDecimal(types, one));
  const mayBeNumber = (side: ts.Type): boolean => types.someCase(side, (one) => types.hasFlag(one, 'NumberLike'));
  return sides.some(mayBeDecimal) && sides.every((side) => mayBeDecimal(side) || mayBeNumber(side));
}
