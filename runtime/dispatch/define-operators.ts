import { badArgument } from '../errors';
import {
  isBinary,
  isCondition,
  operatorOf,
  operators,
  type BinaryTag,
  type Operator,
  type OperatorTag,
} from '../operators';
import { adviceKey, conditionKey, setSubscriptKey, type Method } from '../protocol';
import { claims, turnOn } from '../switches';
import { isExpr } from '../tree/expr';
import { expectOverload } from './op';
import { addMembers, isClass, signOf, type Target } from './targets';

type OverloadableTag = OperatorTag | 'setSubscript';

/** Each function gets the operands in source order. Those of a binary operator have the instance on either side. */
export type OperatorDefinitions<Instance> = {
  // The other operand can be anything, and callers narrow it by annotating their parameters.
  /* eslint-disable @typescript-eslint/no-explicit-any */
  readonly [T in OverloadableTag]?: T extends BinaryTag
    ? (a: any, b: any) => unknown
    : (self: Instance, ...operands: any[]) => unknown;
  /* eslint-enable @typescript-eslint/no-explicit-any */
};

type Definition = (...operands: unknown[]) => unknown;

function methodsFor(operator: Operator | undefined, pair: Definition): [symbol, Method][] {
  const asLeft: Method = function (b) {
    return pair(this, b);
  };
  const asRight: Method = function (a) {
    return pair(a, this);
  };
  const asFirst: Method = function (...operands) {
    return pair(this, ...operands);
  };
  if (!operator || !isBinary(operator)) return [[operator?.method ?? setSubscriptKey, asFirst]];
  return [
    [operator.method, asLeft],
    [operator.rightMethod, asRight],
  ];
}

/**
 * Overloads operators for objects that you do not own: the instances of a class, those of every class with a brand,
 * or whatever a predicate accepts. Returns a function that undoes it.
 * @example defineOperators(Big, { plus: (a, b) => new Big(a).plus(b), negate: (a) => a.neg() });
 */
export function defineOperators<Instance>(
  target: Target<Instance>,
  definitions: OperatorDefinitions<Instance>,
  options: {
    /** The fix that the error names if such an object overloads conditions, and is the test of an `if` or a loop. */
    readonly insteadOfIf?: string;
    /** For a predicate: a property that all of its objects have. No other is asked, so ordinary code stays fast. */
    readonly having?: PropertyKey;
  } = {},
): () => void {
  const where = 'defineOperators()';
  if (typeof definitions !== 'object' || !definitions)
    throw badArgument(where, 'an object of functions by tag', definitions);
  const members = new Map<symbol, unknown>();
  const used = new Map<symbol, Operator>();
  for (const [tag, definition] of Object.entries(definitions)) {
    const operator = tag === 'setSubscript' ? operators.subscript : operatorOf(tag);
    if (!operator) throw badArgument(where, "tags that a value can overload, such as 'plus' or 'multiplies'", tag);
    if (typeof definition !== 'function') throw badArgument(where, `a function for ${tag}`, definition);
    for (const [key, method] of methodsFor(tag === 'setSubscript' ? undefined : operator, definition as Definition)) {
      members.set(key, method);
      used.set(key, operator);
    }
    if (isCondition(operator)) members.set(conditionKey, true);
  }
  if (options.insteadOfIf) members.set(adviceKey, options.insteadOfIf);
  const undo = addMembers(where, target, members, options.having);
  const showsKeys = isClass(target);
  const isForTrees = showsKeys && isExpr(target.prototype);
  for (const [key, operator] of used) {
    const sign = showsKeys && members.has(conditionKey) ? conditionKey : signOf(target, key, options.having);
    // Trees are looked for anyway.
    if (!isForTrees) expectOverload(operator, key, sign);
    if (!showsKeys && (operator.family === 'access' || operator.family === 'assignment')) turnOn(claims);
  }
  return undo;
}
