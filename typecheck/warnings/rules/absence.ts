// Code that mixes up two questions about a tree: whether it is there at all, and what it will evaluate to.
import { isShortCircuit } from '../../../runtime/operators';
import { returnsRightOperand } from '../../plans/control';
import { warnings, type Warning } from '../catalogue';
import { isSqlExpression } from '../library-types';
import type { RuleContext } from '../rule';
import { mayBeAbsentDespiteType } from '../unchecked-absence';

/**
 * `column ?? 0`, `column ||= other` or `column !== undefined`. These are native, so they look at the JavaScript object,
 * which is always there, and not at the value that it stands for.
 */
export function neverAbsent(context: RuleContext): Warning | undefined {
  const { site, operands, types, toVirtual } = context;
  if (!isNativeAbsenceCheck(context) || !types.ts.isBinaryExpression(site.node)) return undefined;
  if (!types.hasStrictNullChecks) return undefined;

  const [operand] = operands;
  if (!types.everyCase(operand.type, (one) => types.overloadsConditions(one))) return undefined;
  const virtualOperand = toVirtual(operand.node);
  if (!virtualOperand || mayBeAbsentDespiteType(types, virtualOperand)) return undefined;

  const [firstCase = operand.type] = types.casesOf(operand.type);
  return warnings.neverAbsent(site.node.operatorToken.getText(), isSqlExpression(types, firstCase));
}

function isNativeAbsenceCheck({ site, operands: [target], types, merges }: RuleContext): boolean {
  if (site.kind === 'warningCandidate') return site.use === 'absence';
  if (site.kind !== 'logicalAssignment' || site.method !== 'logicalOrAssign') return false;
  // `||=` is not native on a staged function's own variable, nor in a scope on a value that has a method for it.
  if (merges?.isLocalVariable(target.node)) return false;
  return !(site.isLowered && types.everyCaseHasMethod(target.type, site.method));
}

/**
 * `optionalTree ? a : b`, and the same with `&&`, `||` or `!`. It reads as a check for `undefined`, but when the tree
 * is there, the operator builds a larger tree.
 */
export function maybeAbsent({ site, operands, types }: RuleContext): Warning | undefined {
  if (site.kind !== 'operator') return undefined;
  const { operator } = site;
  if (!isShortCircuit(operator) && operator.tag !== 'logicalNot') return undefined;

  const [condition, right] = operands;
  if (!types.someCase(condition.type, (one) => types.isNullish(one))) return undefined;
  if (!types.someCase(condition.type, (one) => types.overloadsConditions(one))) return undefined;
  // `filter && query.where(filter)` does what it appears to do.
  if (right && returnsRightOperand(types, operator, condition.type, right.type)) return undefined;
  return warnings.maybeAbsent(operator.syntax);
}
