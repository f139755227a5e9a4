// The sites that a staged function gives another meaning.
import type * as ts from 'typescript';
import { operators } from '../../runtime/operators';
import { form, type Plan } from '../virtual/plan';
import type { Site } from '../sites/site';
import { isStagedType, planMath, planStagedControl, planStagedTest } from './choice';
import type { Merges } from './merges';
import { formsOf, type Operand } from './operand';
import { planOperator } from './operator';
import type { TypeQueries } from '../type-queries';

/** `null` leaves the site as it is written, and `undefined` to the rules of any scope. */
type Outcome = Plan | null | undefined;

function planRebinding(
  types: TypeQueries,
  merges: Merges,
  site: Site & { kind: 'operator' },
  operands: readonly Operand[],
): Outcome {
  const { ts, checker } = types;
  const { operator } = site;
  const [target, source] = operands as [Operand, Operand?];
  const pattern = target.node!;
  if (ts.isArrayLiteralExpression(pattern))
    return pattern.elements.some((one) => merges.isMerged(one))
      ? { form: form`(${pattern}=__protoOps.uncheckedParts(${source!.form}))` }
      : undefined;
  if (!merges.isLocalVariable(pattern)) return undefined;
  const isMerged = merges.isMerged(pattern);
  if (!operator.base) return isMerged ? merges.planStore(pattern, source!) : null;
  const base = operators[operator.base];
  const step = source ?? { form: ['1'], type: checker.getNumberType() };
  const computed = planOperator(types, base, [target, step], operator.syntax);
  if (!isMerged) return computed ? { ...computed, form: form`(${pattern}=${computed.form})` } : null;
  const value = computed?.form ?? form`((${pattern})${base.syntax}(${step.form}))`;
  const store = merges.planStore(pattern, { form: value, type: computed?.predictedType ?? target.type });
  return {
    ...store,
    errorMessage: computed?.errorMessage ?? store.errorMessage,
    predictedType: computed?.predictedType,
  };
}

export function planStaged(types: TypeQueries, merges: Merges, site: Site, operands: readonly Operand[]): Outcome {
  const { ts } = types;
  const [first, second] = operands as [Operand, Operand];
  switch (site.kind) {
    case 'declaration':
      return merges.planDeclaration(site.node.parent, second) ?? null;
    case 'return':
      return merges.planReturn(first) ?? null;
    case 'condition':
      return planStagedTest(types, first, ts.isSwitchStatement(site.node.parent)) ?? null;
    case 'logicalAssignment':
      return merges.isLocalVariable(first.node!)
        ? merges.isMerged(first.node!)
          ? merges.planStore(first.node!, second)
          : null
        : undefined;
    case 'operator':
      break;
    default:
      return undefined;
  }
  const { operator, isUnused } = site;
  if (operator.family === 'assignment') return planRebinding(types, merges, site, operands);
  if (operator.family === 'control' || operator.tag === 'logicalNot')
    return planStagedControl(types, operator, operands, isUnused);
  if (operator.tag === 'function') return operands.length > 1 ? planMath(types, first, operands.slice(1)) : undefined;
  if (operator.tag === 'subscript' && types.isOrdinary(first.type) && isStagedType(types, second.type))
    return { form: form`__protoOps.element(${formsOf(operands)})` };
  const isElementwise = /^strict/.test(operator.tag) && operands.every(({ type }) => isArrayType(types, type));
  return isElementwise ? planOperator(types, operators.equalTo, operands, operator.syntax) : undefined;
}

const isArrayType = (types: TypeQueries, type: ts.Type): boolean =>
  isStagedType(types, type) && !!type.getProperty('ndim');
