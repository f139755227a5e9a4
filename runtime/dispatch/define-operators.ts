import { badArgument } from '../errors';
import { isBinary, operatorOf, type BinaryTag, type OperatorTag, type TagOf } from '../operators';
import type { Method } from '../protocol';
import { op } from './op';
import { patchBrand, type Brand } from './patch-brand';
import { patchClass, type Class } from './patch-class';

type OverloadableTag = Exclude<OperatorTag, TagOf<'control'>> | 'setSubscript';

/** Each function gets the operands in source order. Those of a binary operator have the instance on either side. */
export type OperatorDefinitions<Instance> = {
  // The other operand can be anything, and callers narrow it by annotating their parameters.
  /* eslint-disable @typescript-eslint/no-explicit-any */
  readonly [T in OverloadableTag]?: T extends BinaryTag
    ? (a: any, b: any) => unknown
    : (self: Instance, ...operands: any[]) => unknown;
  /* eslint-enable @typescript-eslint/no-explicit-any */
};

/**
 * Overloads operators for a class that you do not own, or for every class whose instances have a brand. Returns a function that undoes it.
 * @example defineOperators(Big, { plus: (a, b) => new Big(a).plus(b), negate: (a) => a.neg() });
 */
export function defineOperators<Instance>(
  target: Class<Instance> | Brand,
  definitions: OperatorDefinitions<Instance>,
): () => void {
  const where = 'defineOperators()';
  if (typeof definitions !== 'object' || !definitions)
    throw badArgument(where, 'an object of functions by tag', definitions);
  const isBrand = typeof target === 'object' && target !== null && 'key' in target;
  const methods = new Map<symbol, Method>();
  for (const [tag, definition] of Object.entries(definitions)) {
    const operator = operatorOf(tag);
    if (tag !== 'setSubscript' && (!operator || operator.family === 'control')) {
      throw badArgument(where, "tags that a value can overload, such as 'plus' or 'multiplies'", tag);
    }
    // Lowered code asks the runtime about these alone before it falls back on the native operator.
    if (isBrand && !(operator && (isBinary(operator) || (operator.family === 'unary' && tag !== 'logicalNot')))) {
      throw badArgument(where, 'a class, not a brand, for this tag', tag);
    }
    if (typeof definition !== 'function') throw badArgument(where, `a function for ${tag}`, definition);
    const apply = definition as (...operands: unknown[]) => unknown;
    if (operator && isBinary(operator)) {
      methods.set(op[tag as BinaryTag], function (b) {
        return apply(this, b);
      });
      methods.set(op.right[tag as BinaryTag], function (a) {
        return apply(a, this);
      });
    } else {
      methods.set(op[tag as OverloadableTag], function (...operands) {
        return apply(this, ...operands);
      });
    }
  }
  return isBrand ? patchBrand(target, methods) : patchClass(where, target, methods);
}
