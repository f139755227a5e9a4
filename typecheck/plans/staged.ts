// The sites that mean something else in a 'use proto staged' function than in any other scope.
import { isStrictEquality, operators, type Operator } from '../../runtime/operators';
import type { Site } from '../sites/site';
import type { TypeQueries } from '../type-queries';
import { form, type Plan } from '../virtual/plan';
import { argumentList } from './forms';
import { planCompoundStore, type Merges } from './merges';
import { literalOne, operandAt, type Operand, type SiteOperands } from './operand';
import { planOperator } from './operator';
import { isStagedType, planStagedCondition, planStagedControl, planStagedSwitch } from './staged-conditions';

/** 'asWritten' decides that the site is not rewritten. `undefined` leaves the decision to the rules for any scope. */
type StagedPlan = Plan | 'asWritten' | undefined;

export function planStaged(types: TypeQueries, merges: Merges, site: Site, operands: SiteOperands): StagedPlan {
  const [first] = operands;
  switch (site.kind) {
    case 'declaration':
      return merges.planInitializer(operandAt(operands, 1)) ?? 'asWritten';
    case 'return':
      return merges.planReturn(first) ?? 'asWritten';
    case 'condition': {
      const isSwitch = types.ts.isSwitchStatement(site.node.parent);
      return (isSwitch ? planStagedSwitch(types, first) : planStagedCondition(types, first)) ?? 'asWritten';
    }
    case 'logicalAssignment':
      if (!merges.isLocalVariable(first.node)) return undefined;
      return merges.planStore(first.node, operandAt(operands, 1)) ?? 'asWritten';
    case 'operator':
      if (site.operator.family === 'assignment') return planStagedAssignment(types, merges, site.operator, operands);
      return planStagedOperator(types, site.operator, operands, site.isUnused);
    default:
      return undefined;
  }
}

/** An assignment to one of the function's own variables always rebinds it, and never calls an in-place method. */
function planStagedAssignment(
  types: TypeQueries,
  merges: Merges,
  operator: Operator,
  operands: SiteOperands,
): StagedPlan {
  const [target, value] = operands;
  const right = value ?? literalOne(types);
  const { node } = target;
  if (types.ts.isArrayLiteralExpression(node)) {
    if (!node.elements.some((element) => merges.isMerged(element))) return undefined;
    return { form: form`(${node}=__protoOps.uncheckedParts(${right.form}))` };
  }
  if (!merges.isLocalVariable(node)) return undefined;
  if (!operator.base) return merges.planStore(node, right) ?? 'asWritten';

  return planCompoundStore(types, operator, target, value, (stored) => merges.planStore(node, stored)) ?? 'asWritten';
}

function planStagedOperator(
  types: TypeQueries,
  operator: Operator,
  operands: SiteOperands,
  isUnused: boolean,
): Plan | undefined {
  if (operator.family === 'control' || operator.tag === 'logicalNot')
    return planStagedControl(types, operator, operands, isUnused);
  if (operator.tag === 'function') return planMathCall(types, operands);

  // `table[index]`, where the array is ordinary and the index is staged.
  if (operator.tag === 'subscript') {
    const isLookUp = types.isOrdinary(operands[0].type) && isStagedType(types, operandAt(operands, 1).type);
    return isLookUp ? { form: form`__protoOps.element(${argumentList(operands)})` } : undefined;
  }

  // `===` compares two NumPy arrays element by element, as `==` does.
  const isNumPyArray = ({ type }: Operand): boolean => isStagedType(types, type) && types.hasProperty(type, 'ndim');
  if (isStrictEquality(operator) && operands.every(isNumPyArray))
    return planOperator(types, operators.equalTo, operands, operator.syntax);
  return undefined;
}

/** `Math.sin(x)` with a staged `x` has a type like that of `x`. No other call has its arguments among its site's operands. */
function planMathCall(types: TypeQueries, [callee, ...args]: SiteOperands): Plan | undefined {
  if (args.length === 0) return undefined;
  const name = /\.(\w+)$/.exec(callee.node.getText())?.[1] ?? '';
  // These four can be computed with operators alone, so they also work on a class that has `<`, such as a decimal.
  const needsOnlyOperators = ['min', 'max', 'abs', 'pow'].includes(name);
  const staged = args.find(
    ({ type }) => isStagedType(types, type) || (needsOnlyOperators && types.everyCaseHasMethod(type, 'less')),
  );
  if (!staged) return undefined;
  return { form: form`__protoOps.math(${callee.form}, '${name}')(${argumentList(args)})`, predictedType: staged.type };
}
