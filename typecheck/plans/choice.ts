// What a test chooses in a staged function, where arrays and a shader's numbers are tests too.
import type * as ts from 'typescript';
import { operators, type Operator } from '../../runtime/operators';
import { form, type Plan } from '../virtual/plan';
import { planControl, planTestResult } from './control';
import { cannotApply, formsOf, hasMethod, type Operand } from './operand';
import type { TypeQueries } from '../type-queries';

/** An element of an array is typed as both a number and an array, and is mostly the first. */
const isAlsoPlain = (types: TypeQueries, type: ts.Type): boolean =>
  type.isIntersection() && type.types.some((one) => !types.hasFlag(one, 'Object'));

export function isStagedType(types: TypeQueries, type: ts.Type): boolean {
  return types.casesOf(type).some((one) => {
    const { treeDomain: tree, methods } = types.traitsOf(one);
    return (!!tree || methods.has('ifElse') || methods.has('choiceKey')) && !isAlsoPlain(types, one);
  });
}

/** `test ? yes : no`, for a staged test. */
export function planChoice(
  types: TypeQueries,
  operands: readonly [test: Operand, yes: Operand, no: Operand],
  complaint = cannotApply(types, '?:', operands),
): Plan {
  const [test, ...branches] = operands;
  const hasOwn = types.casesOf(test.type).some((one) => types.traitsOf(one).methods.has('choiceKey'));
  if (!hasOwn)
    return planControl(types, operators.ifElse, operands) ?? { form: form`__protoOps.unchecked(${formsOf(operands)})` };
  const result = branches.find(({ type }) => !types.isOrdinary(type))?.type;
  if (hasMethod(types, test, 'choiceKey'))
    return {
      form: form`(${test.form})[__protoOps.choiceKey]!(${formsOf(branches)})`,
      errorMessage: complaint,
      predictedType: result,
    };
  return { form: form`__protoOps.orChosen(${formsOf(operands)})`, errorMessage: complaint };
}

const constant = (types: TypeQueries, text: string): Operand => ({
  form: [text],
  type: types.checker.getBooleanType(),
});

/** `!`, `&&`, `||` and `?:` on a value that has only the choice that `defineStaging` gave it. */
export function planStagedControl(
  types: TypeQueries,
  { tag, syntax }: Operator,
  operands: readonly Operand[],
  isUnused: boolean,
): Plan | undefined {
  const [first, second, third] = operands as [Operand, Operand, Operand];
  if (tag === 'comma' || !isStagedType(types, first.type)) return undefined;
  if (isUnused) return { form: form`__protoOps.unchecked(${formsOf(operands)})` };
  const isOwn = types
    .casesOf(first.type)
    .every((one) => types.traitsOf(one).treeDomain || types.traitsOf(one).methods.has(tag));
  const branches = operands.slice(1);
  const isContainer = ({ type }: Operand): boolean =>
    types.isOrdinary(type) && types.casesOf(type).every((one) => types.hasFlag(one, 'Object'));
  if (
    tag === 'ifElse' &&
    branches.every(isContainer) &&
    branches.some(({ node }) => node && types.isContextuallyTyped(node))
  )
    return { form: form`(__protoOps.truth(${first.form})?${second.form}:${third.form})` };
  if (isOwn) return undefined;
  if (tag === 'ifElse') return planChoice(types, [first, second, third]);
  const [yes, no] =
    tag === 'logicalNot'
      ? [constant(types, 'false'), constant(types, 'true')]
      : tag === 'logicalAnd'
        ? [second, first]
        : [first, second];
  const complaint = cannotApply(types, syntax, operands, 'It has no such method, and its ?: does not take these.');
  return { ...planChoice(types, [first, yes, no], complaint), errorMessage: complaint };
}

/** The test of an `if`, a loop or a `switch`, which a staged value may be. */
export function planStagedTest(types: TypeQueries, test: Operand, isSwitch: boolean): Plan | undefined {
  if (isSwitch) return types.isOrdinary(test.type) ? undefined : { form: form`__protoOps.unchecked(${test.form})` };
  if (isStagedType(types, test.type)) return { form: form`__protoOps.truth(${test.form})` };
  const isItem = types.casesOf(test.type).some((one) => isAlsoPlain(types, one));
  return isItem ? undefined : planTestResult(types, [test]);
}

/** `Math.f(…)`, which gives what its staged argument is. */
export function planMath(types: TypeQueries, callee: Operand, args: readonly Operand[]): Plan | undefined {
  const keepsDigits = /\.(?:min|max|abs|pow)$/.test(callee.node!.getText());
  const staged = args.find((one) => isStagedType(types, one.type) || (keepsDigits && hasMethod(types, one, 'less')));
  return staged && { form: form`__protoOps.math(${callee.form})(${formsOf(args)})`, predictedType: staged.type };
}
