import { badArgument } from '../errors';
import { isBinary, isShortCircuit, operatorOf, type BinaryTag, type Operator, type OperatorTag } from '../operators';
import { conditionKey, everyKey, hasOwn, type Method } from '../protocol';
import { turnOn } from '../state/feature-flags';
import { isExpr } from '../tree/expr';
import { membersForParts, noteDeclaredParts } from './condition-description';
import { extraMethods, noteMethodKey } from './op';
import { addMembers, commonKeyOf, resolveTarget, type ResolvedTarget, type Target } from './targets';

type OverloadableTag = OperatorTag | keyof typeof extraMethods;

/** Each function gets the operands in source order. For a binary operator, the instance may be either of the two. */
export type OperatorDefinitions<Instance> = {
  // The other operand can be anything, and callers narrow it by annotating their parameters.
  /* eslint-disable @typescript-eslint/no-explicit-any */
  readonly [T in OverloadableTag]?: T extends BinaryTag
    ? (a: any, b: any) => unknown
    : (self: Instance, ...operands: any[]) => unknown;
  /* eslint-enable @typescript-eslint/no-explicit-any */
};

interface DefinedMethod {
  readonly key: symbol;
  readonly method: Method;
  /** The operator whose feature flags the method needs. */
  readonly operator: Operator;
}

const where = 'defineOperators()';

const isExtraMethod = (name: string): name is keyof typeof extraMethods => hasOwn(extraMethods, name);

/** Turns one of the user's functions into methods. A binary operator gets two: one for each side. */
function methodsFor(name: string, definition: ((...operands: never[]) => unknown) | undefined): DefinedMethod[] {
  const extra = isExtraMethod(name) ? extraMethods[name] : undefined;
  const operator = extra?.related ?? operatorOf(name);
  if (!operator) throw badArgument(where, "tags that a value can overload, such as 'plus' or 'multiplies'", name);
  if (typeof definition !== 'function') throw badArgument(where, `a function for ${name}`, definition);
  const apply = definition as (...operands: unknown[]) => unknown;

  const asLeft: Method = function (b) {
    return apply(this, b);
  };
  const asRight: Method = function (a) {
    return apply(a, this);
  };
  const asFirst: Method = function (...operands) {
    return apply(this, ...operands);
  };
  if (!isBinary(operator)) return [{ key: extra?.key ?? operator.method, method: asFirst, operator }];
  return [
    { key: operator.method, method: asLeft, operator },
    { key: operator.rightMethod, method: asRight, operator },
  ];
}

function turnOnFlags(target: ResolvedTarget, methods: readonly DefinedMethod[], overloadsConditions: boolean): void {
  // Lowered code already looks for trees, so methods on a domain's wrapper need no further checks.
  if (target.kind === 'class' && isExpr(target.prototype)) return;
  for (const { key, operator } of methods) {
    noteMethodKey(operator, key, commonKeyOf(target, overloadsConditions ? conditionKey : key));
    const isFoundByKeyAlone = operator.family === 'access' || operator.family === 'assignment';
    if (isFoundByKeyAlone && target.kind !== 'class') turnOn('predicateOperators');
  }
}

/**
 * Overloads operators for objects that you do not own: the instances of a class, those of every class with a brand,
 * or whatever a predicate accepts. Returns a function that undoes it.
 * @example defineOperators(Big, { plus: (a, b) => new Big(a).plus(b), negate: (a) => a.neg() });
 * @example defineOperators({ predicate: (value) => value.kind === 'money' }, { plus: addMoney });
 */
export function defineOperators<Instance>(
  target: Target<Instance>,
  definitions: OperatorDefinitions<Instance>,
  options: {
    /** The advice to put in the error if such an object overloads conditions, and is used in an `if` or a loop. */
    readonly insteadOfIf?: string;
    /** For a predicate: a property that all of its objects have. It is called only for objects that have it. */
    readonly having?: PropertyKey;
    /**
     * Decides whether the object is true, in place of JavaScript's rule. Return `undefined` for the usual behaviour.
     */
    readonly truthOf?: (value: Instance) => boolean | undefined;
    /** Passes each key of `m[i, j]` to `subscript` and `setSubscript`. */
    readonly everyKey?: boolean;
    /** Called before each later operand of a `&&`, `||` or `?:` that the object overloads. */
    readonly beforeBranch?: (condition: Instance) => void;
  } = {},
): () => void {
  if (typeof definitions !== 'object' || !definitions)
    throw badArgument(where, 'an object of functions by tag', definitions);
  const methods = Object.entries(definitions).flatMap(([name, definition]) => methodsFor(name, definition));

  const { truthOf, beforeBranch, insteadOfIf } = options;
  for (const [name, hook] of Object.entries({ truthOf, beforeBranch })) {
    if (hook !== undefined && typeof hook !== 'function') throw badArgument(where, `a function for ${name}`, hook);
  }
  const overloadsConditions = methods.some(({ key, operator }) => isShortCircuit(operator) && key === operator.method);
  const conditionParts = { overloadsConditions, truthOf, beforeBranch, insteadOfIf };

  const members = membersForParts(conditionParts);
  for (const { key, method } of methods) members.set(key, method);
  if (options.everyKey) members.set(everyKey, true);

  const resolved = resolveTarget(where, target, options.having);
  const undo = addMembers(resolved, members);
  noteDeclaredParts(resolved, conditionParts);
  turnOnFlags(resolved, methods, overloadsConditions);
  return undo;
}
