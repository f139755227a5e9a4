// Pieces of generated code that several kinds of plan use. `__protoOps` is declared in runtime/types/view-helpers.ts.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import { form, type Form, type Plan } from '../virtual/plan';
import type { Operand } from './operand';

export function joinWithCommas(forms: readonly Form[]): Form {
  return forms.flatMap((one, index) => (index === 0 ? one : [',', ...one]));
}

/** The operands as the arguments of a call, without the parentheses. */
export function argumentList(operands: readonly Operand[]): Form {
  return joinWithCommas(operands.map((operand) => operand.form));
}

/** The subscript that reads an operator method, such as `[__protoOps.op.right.plus]`. */
export function methodKey(method: string): string {
  return `[__protoOps.op.${method}]`;
}

/** Has the operands checked for errors of their own, and gives `any`. */
export function planUnchecked(operands: readonly Operand[]): Plan {
  return { form: form`__protoOps.unchecked(${argumentList(operands)})` };
}

/**
 * The plan for a call of an operator method with these overloads, of which the first predicts its type. `Defer` is
 * removed from the result, because dispatch never hands that to the user's code.
 */
export function planMethodResult(types: TypeQueries, call: Form, signatures: readonly ts.Signature[]): Plan {
  const [first] = signatures;
  const mayGiveDefer = signatures.some((signature) => types.declaresDefer(signature));
  return {
    form: mayGiveDefer ? form`__protoOps.answered(${call})` : call,
    predictedType: first && types.resultsOf(first)[0],
  };
}

/**
 * `(receiver)[op.method](…)`, for a receiver that has the method in every case. `args` includes the parentheses. If the
 * type of the first argument is given, it selects the overload that predicts the result.
 */
export function planMethodCall(
  types: TypeQueries,
  receiver: Operand,
  method: string,
  args: Form,
  firstArgument?: ts.Type,
): Plan {
  const signatures = types.casesOf(receiver.type).flatMap((one) => types.signaturesOf(one, method));
  const fitting = firstArgument && signatures.find((signature) => types.acceptsArgument(signature, firstArgument));
  const call = form`(${receiver.form})${methodKey(method)}${args}`;
  return planMethodResult(types, call, fitting ? [fitting, ...signatures] : signatures);
}
