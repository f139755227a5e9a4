// The checker's copy of runtime/dispatch/tsover.ts.
import { tsoverNames } from '../../runtime/dispatch/tsover';
import type { Operator } from '../../runtime/operators';
import { form, type Plan } from '../virtual/plan';
import { cannotApply, formsOf, hasMethod, type Operand } from './operand';
import type { TypeQueries } from '../type-queries';

export function planTsover(
  types: TypeQueries,
  { tag }: Operator,
  operands: readonly Operand[],
  syntax: string,
): Plan | undefined {
  const method = `operator${tsoverNames[tag] ?? ''}`;
  const side = operands.findIndex((operand) => hasMethod(types, operand, method));
  const joinsText = tag === 'plus' && operands.some(({ type }) => types.hasFlag(type, 'StringLike'));
  const hasOwn = operands.some((operand, index) => hasMethod(types, operand, index === 0 ? tag : `right.${tag}`));
  if (side < 0 || joinsText || hasOwn || operands.some(({ type }) => types.traitsOf(type).treeDomain)) return undefined;
  const names = ['a', 'b'].slice(0, operands.length);
  const call = `(${names})=>__protoOps.answered(${names[side]}[Symbol.${method}](${names}))`;
  return {
    form: form`__protoOps.using(${formsOf(operands)})(${call})`,
    errorMessage: cannotApply(types, syntax, operands),
  };
}
