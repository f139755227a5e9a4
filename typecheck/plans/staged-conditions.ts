// Conditions in a staged function. There, more values can be conditions than elsewhere: a NumPy array, a shader's
// number, or any class that was given to `defineStaging`. Such a "staged" condition runs both branches, and chooses
// between their results. Its class declares the type of that choice with `Chooses`, which the traits list as
// 'choiceKey'.
import type * as ts from 'typescript';
import { operators, type Operator } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';
import { form, type Plan } from '../virtual/plan';
import { refuseObjectFromComparison } from './conditions';
import { planControl } from './control';
import { cannotApply } from './errors';
import { argumentList, planUnchecked } from './forms';
import { operandAt, type Operand, type Operands } from './operand';

type Choice = readonly [condition: Operand, whenTrue: Operand, whenFalse: Operand];

/** Whether a value of the type may be a staged condition. */
export function isStagedType(types: TypeQueries, type: ts.Type): boolean {
  return types.someCase(type, (one) => {
    const canChoose = types.overloads(one, 'ifElse') || types.hasMethod(one, 'choiceKey');
    return canChoose && !isArrayElement(types, one);
  });
}

/** `a[0]` on a NumPy array is typed as both a number and an array. It is usually a number, so it is treated as one. */
function isArrayElement(types: TypeQueries, one: ts.Type): boolean {
  return one.isIntersection() && one.types.some((part) => !types.hasFlag(part, 'Object'));
}

/** `condition ? whenTrue : whenFalse`, for a staged condition. */
export function planChoice(types: TypeQueries, choice: Choice): Plan {
  const [condition, ...branches] = choice;
  if (!types.someCase(condition.type, (one) => types.hasMethod(one, 'choiceKey')))
    return planControl(types, operators.ifElse, choice) ?? planUnchecked(choice);

  const errorMessage = cannotApply(types, '?:', choice);
  const predictedType = branches.find(({ type }) => !types.isOrdinary(type))?.type;
  if (!types.everyCaseHasMethod(condition.type, 'choiceKey'))
    return { form: form`__protoOps.orChosen(${argumentList(choice)})`, errorMessage };
  return {
    form: form`(${condition.form})[__protoOps.choiceKey]!(${argumentList(branches)})`,
    errorMessage,
    predictedType,
  };
}

/** `!`, `&&`, `||` and `?:` on a staged condition. Returns `undefined` where the rules for any scope apply. */
export function planStagedControl(
  types: TypeQueries,
  operator: Operator,
  operands: Operands,
  isUnused: boolean,
): Plan | undefined {
  const { tag, syntax } = operator;
  const [condition] = operands;
  if (tag === 'comma' || !isStagedType(types, condition.type)) return undefined;
  // `mask && count++;` is another way to write an `if`, and has no value to choose.
  if (isUnused) return planUnchecked(operands);

  const choice = asChoice(types, operator, operands);
  const [, whenTrue, whenFalse] = choice;
  // Two arrays or objects are merged part by part, so the result keeps the shape that a native `?:` gives it.
  if (tag === 'ifElse' && areContainers(types, [whenTrue, whenFalse]))
    return { form: form`(__protoOps.truth(${condition.form})?${whenTrue.form}:${whenFalse.form})` };
  if (types.everyCase(condition.type, (one) => types.overloads(one, tag))) return undefined;

  const plan = planChoice(types, choice);
  if (tag === 'ifElse') return plan;
  const reason = 'It has no such method, and its ?: does not take these.';
  return { ...plan, errorMessage: cannotApply(types, syntax, operands, reason) };
}

/** Writes `!a`, `a && b` and `a || b` as the `?:` that the runtime falls back on where they have no method. */
function asChoice(types: TypeQueries, { tag }: Operator, operands: Operands): Choice {
  const [first] = operands;
  const boolean = (text: string): Operand => ({ form: [text], type: types.checker.getBooleanType() });
  switch (tag) {
    case 'logicalNot':
      return [first, boolean('false'), boolean('true')];
    case 'logicalAnd':
      return [first, operandAt(operands, 1), first];
    case 'logicalOr':
      return [first, first, operandAt(operands, 1)];
    default:
      return [first, operandAt(operands, 1), operandAt(operands, 2)];
  }
}

/** Whether the branches are ordinary objects, of which at least one is written as a literal. */
function areContainers(types: TypeQueries, branches: readonly Operand[]): boolean {
  const isOrdinaryObject = ({ type }: Operand): boolean =>
    types.isOrdinary(type) && types.everyCase(type, (one) => types.hasFlag(one, 'Object'));
  return branches.every(isOrdinaryObject) && branches.some(({ node }) => node && types.isContextuallyTyped(node));
}

/**
 * The condition of an `if` or a loop. A staged one is turned into a boolean, so that it is no error and narrows
 * nothing.
 */
export function planStagedCondition(types: TypeQueries, condition: Operand): Plan | undefined {
  if (isStagedType(types, condition.type)) return { form: form`__protoOps.truth(${condition.form})` };
  if (types.someCase(condition.type, (one) => isArrayElement(types, one))) return undefined;
  return refuseObjectFromComparison(types, [condition]);
}

/** The value of a `switch`. It is compared with overloaded operators, so its cases need not have its own type. */
export function planStagedSwitch(types: TypeQueries, value: Operand): Plan | undefined {
  return types.isOrdinary(value.type) ? undefined : planUnchecked([value]);
}
