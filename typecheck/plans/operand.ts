import type * as ts from 'typescript';
import { form, type Form, type Plan } from '../virtual/plan';
import type { TypeQueries } from '../type-queries';

export interface Operand {
  /** Fit to stand as an argument. */
  readonly form: Form;
  readonly type: ts.Type;
  /** Its node in the source, unless it is made up. */
  readonly node?: ts.Expression;
  /** The operands of its commas, if it has any. */
  readonly parts?: () => Operand[];
}

export function list(forms: readonly Form[]): Form {
  return forms.flatMap((one, index) => (index === 0 ? one : [',', ...one]));
}

export const formsOf = (operands: readonly Operand[]): Form => list(operands.map((operand) => operand.form));

export const keyOf = (method: string): string => `[__protoOps.op.${method}]`;

export function cannotApply(
  types: TypeQueries,
  syntax: string,
  operands: readonly Operand[],
  reason: string | (() => string) = '',
): () => string {
  return () => {
    const names = operands.map(({ type }) => `'${types.displayName(type)}'`);
    return `Operator '${syntax}' cannot be applied to type${names.length > 1 ? 's' : ''} ${[names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ')}.${reason && ` ${typeof reason === 'string' ? reason : reason()}`}`;
  };
}

/** A form that draws an error, which `@ts-expect-error` can see, and is then reworded. */
export function refusal(operands: readonly Operand[], complaint: () => string): Plan {
  return { form: form`__protoOps.refuse(0)(${formsOf(operands)})`, errorMessage: complaint };
}

/** Completes the call of a method that has these signatures. */
export function answerOf(
  types: TypeQueries,
  call: Form,
  signatures: readonly ts.Signature[],
): Pick<Plan, 'form' | 'predictedType'> {
  const results = signatures.map((signature) => ({
    ...types.resultsOf(signature),
    all: types.casesOf(signature.getReturnType()),
  }));
  const hasDefer = results.some(({ answers, all }) => answers.length < all.length);
  return { form: hasDefer ? form`__protoOps.answered(${call})` : call, predictedType: results[0]?.answers[0] };
}

/** Whether every case of the operand has the method. */
export function hasMethod(types: TypeQueries, { type }: Operand, method: string): boolean {
  return types.casesOf(type).every((one) => types.traitsOf(one).methods.has(method));
}

/** `receiver[op.method](...args)`, for an operand that has the method. The type of the `first` picks the overload. */
export function methodCall(
  types: TypeQueries,
  receiver: Operand,
  method: string,
  args: Form,
  first?: ts.Type,
): Pick<Plan, 'form' | 'predictedType'> {
  const signatures = types.casesOf(receiver.type).flatMap((one) => types.signaturesOf(one, method));
  const fitting = first && signatures.find((signature) => types.acceptsArgument(signature, first));
  return answerOf(
    types,
    form`(${receiver.form})${keyOf(method)}${args}`,
    fitting ? [fitting, ...signatures] : signatures,
  );
}

export function treeCases(types: TypeQueries, { type }: Operand): 'all' | 'some' | 'none' {
  const cases = types.casesOf(type);
  const count = cases.filter((one) => types.traitsOf(one).treeDomain).length;
  return count === 0 ? 'none' : count === cases.length ? 'all' : 'some';
}
