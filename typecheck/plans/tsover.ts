// Classes that were written for the tsover library have methods such as `[Symbol.operatorPlus](left, right)`. The
// runtime calls those as a last resort, in runtime/dispatch/tsover.ts, and this gives the same call a type.
import { tsoverNames } from '../../runtime/dispatch/tsover';
import type { Operator } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';
import { form, type Plan } from '../virtual/plan';
import { cannotApply } from './errors';
import { argumentList } from './forms';
import type { Operands } from './operand';

/** Returns `undefined` if no operand has such a method, or if dispatch would end before it gets there. */
export function planTsover(
  types: TypeQueries,
  { tag }: Operator,
  operands: Operands,
  syntax: string,
): Plan | undefined {
  const name = tsoverNames[tag];
  if (!name) return undefined;
  const method = `operator${name}`;
  const receiverIndex = operands.findIndex(({ type }) => types.everyCaseHasMethod(type, method));
  if (receiverIndex < 0) return undefined;

  const joinsStrings = tag === 'plus' && operands.some(({ type }) => types.hasFlag(type, 'StringLike'));
  const hasOurMethod = operands.some(({ type }, index) =>
    types.everyCaseHasMethod(type, index === 0 ? tag : `right.${tag}`),
  );
  if (joinsStrings || hasOurMethod || operands.some(({ type }) => types.isTree(type))) return undefined;

  // The receiver is an argument too. `using` names the operands, so that neither has to be written twice.
  const parameters = operands.length === 1 ? 'a' : 'a,b';
  const receiver = receiverIndex === 0 ? 'a' : 'b';
  const callback = `(${parameters})=>__protoOps.answered(${receiver}[Symbol.${method}](${parameters}))`;
  return {
    form: form`__protoOps.using(${argumentList(operands)})(${callback})`,
    errorMessage: cannotApply(types, syntax, operands),
  };
}
