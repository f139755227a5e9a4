// What a test chooses in a staged function, where arrays and a shader's numbers are tests too.
import type * as ts from 'typescript';
import { operators, type Operator } from '../../runtime/operators';
import { form, type Plan } from '../virtual/plan';
import { planControl, planTestResult } from './control';
import { cannotApply, formsOf, hasMethod, type Operand } from './operand';
import type { Types } from './types';

/** An element of an array is typed as both a number and an array, and is mostly the first. */
const isAlsoPlain = (types: Types, type: ts.Type): boolean =>
  type.isIntersection() && type.types.some((one) => !types.is(one, 'Object'));

export function isStagedType(types: Types, type: ts.Type): boolean {
  return types.casesOf(type).some((one) => {
    const { tree, methods } = types.traitsOf(one);
    return (!!tree || methods.has('ifElse') || methods.has('choiceKey')) && !isAlsoPlain(types, one);
  });
}

/** `test ? yes : no`, for a staged test. */
export function planChoice(
  types: Types,
  operands: readonly [test: Operand, yes: Operand, no: Operand],
  complaint = cannotApply(types, '?:', operands),
): Plan {
  const [test, ...branches] = operands;
  const hasOwn = types.casesOf(test.type).some((one) => types.traitsOf(one).methods.has('choiceKey'));
  if (!hasOwn)
    return planControl(types, operators.ifElse, operands) ?? { form: form`__protoOps.unchecked(${formsOf(operands)})` };
  const result = branches.find(({ type }) => !types.isPlain(type))?.type;
  if (hasMethod(types, test, 'choiceKey'))
    return { form: form`(${test.form})[__protoOps.choiceKey]!(${formsOf(branches)})`, complaint, result };
  return { form: form`__protoOps.orChosen(${formsOf(operands)})`, complaint };
}

const constant = (types: Types, text: string): Operand => ({ form: [text], type: types.checker.getBooleanType() });

/** `!`, `&&`, `||` and `?:` on a value that has only the choice that `defineStaging` gave it. */
export function planStagedControl(
  types: Types,
  { tag, syntax }: Operator,
  operands: readonly Operand[],
  isUnused: boolean,
): Plan | undefined {
  const [first, second, third] = operands as [Operand, Operand, Operand];
  if (tag === 'comma' || !isStagedType(types, first.type)) return undefined;
  if (isUnused) return { form: form`__protoOps.unchecked(${formsOf(operands)})` };
  const isOwn = types
    .casesOf(first.type)
    .every((one) => types.traitsOf(one).tree || types.traitsOf(one).methods.has(tag));
  const branches = operands.slice(1);
  const isContainer = ({ type }: Operand): boolean =>
    types.isPlain(type) && types.casesOf(type).every((one) => types.is(one, 'Object'));
  if (tag === 'ifElse' && branches.every(isContainer) && branches.some(({ node }) => node && types.takesContext(node)))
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
  return { ...planChoice(types, [first, yes, no], complaint), complaint };
}

/** The test of an `if`, a loop or a `switch`, which a staged value may be. */
export function planStagedTest(types: Types, test: Operand, isSwitch: boolean): Plan | undefined {
  if (isSwitch) return types.isPlain(test.type) ? undefined : { form: form`__protoOps.unchecked(${test.form})` };
  if (isStagedType(types, test.type)) return { form: form`__protoOps.truth(${test.form})` };
  const isItem = types.casesOf(test.type).some((one) => isAlsoPlain(types, one));
  return isItem ? undefined : planTestResult(types, [test]);
}

/** `Math.f(…)`, which gives what its staged argument is. */
export function planMath(types: Types, callee: Operand, args: readonly Operand[]): Plan | undefined {
  const keepsDigits = /\.(?:min|max|abs|pow)$/.test(callee.node!.getText());
  const staged = args.find((one) => isStagedType(types, one.type) || (keepsDigits && hasMethod(types, one, 'less')));
  return staged && { form: form`__protoOps.math(${callee.form})(${formsOf(args)})`, result: staged.type };
}
