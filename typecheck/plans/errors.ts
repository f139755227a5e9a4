import type { TypeQueries } from '../type-queries';
import { form, type Plan } from '../virtual/plan';
import { argumentList } from './forms';
import type { Operand } from './operand';

/** Printing types is slow and most operators have no error, so a message is a function that is called on demand. */
export type LazyMessage = () => string;

/** The compiler's own wording for a wrong native operator, with an optional further sentence. */
export function cannotApply(
  types: TypeQueries,
  syntax: string,
  operands: readonly Operand[],
  reason?: string | LazyMessage,
): LazyMessage {
  return () => {
    const names = operands.map(({ type }) => `'${types.displayName(type)}'`);
    const last = names.pop();
    const subject = names.length === 0 ? `type ${last}` : `types ${names.join(', ')} and ${last}`;
    const sentence = `Operator '${syntax}' cannot be applied to ${subject}.`;
    if (!reason) return sentence;
    return `${sentence} ${typeof reason === 'string' ? reason : reason()}`;
  };
}

/**
 * The plan for an operator that is known to be wrong. `refuse` takes no argument, so the compiler reports the call, and
 * its message is then replaced by ours. Going through the compiler lets `@ts-expect-error` work on the line as usual.
 */
export function planError(operands: readonly Operand[], errorMessage: LazyMessage): Plan {
  return { form: form`__protoOps.refuse(0)(${argumentList(operands)})`, errorMessage };
}
