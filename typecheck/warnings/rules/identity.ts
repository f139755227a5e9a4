// Comparisons by identity, of objects whose identity nobody cares about.
import type * as ts from 'typescript';
import { isStrictEquality } from '../../../runtime/operators';
import type { TypeQueries } from '../../type-queries';
import { warnings, type Warning } from '../catalogue';
import { isDecimal, isNumPyArray, isSqlExpression } from '../library-types';
import type { RuleContext } from '../rule';

/** `price === total` on decimals or on NumPy arrays, or a `switch` on a decimal or a column. */
export function identityComparison({ site, operands, types, merges }: RuleContext): Warning | undefined {
  const [left, right] = operands;
  let syntax: string;
  if (site.kind === 'warningCandidate' && site.use === 'switch') {
    if (!types.everyCase(left.type, (one) => isDecimal(types, one) || isSqlExpression(types, one))) return undefined;
    syntax = 'switch';
  } else if (site.kind === 'operator' && isStrictEquality(site.operator) && right) {
    if (!areArrays(types, left.type, right.type) && !areDecimalAndNumber(types, left.type, right.type))
      return undefined;
    syntax = site.operator.syntax;
  } else {
    return undefined;
  }

  // A staged function compares arrays element by element.
  if (merges && types.hasProperty(left.type, 'ndim')) return undefined;
  return warnings.identityComparison(syntax);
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
