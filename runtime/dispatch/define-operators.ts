import { badArgument } from '../errors';
import { isBinary, isShortCircuit, operatorOf, type BinaryTag, type Operator, type OperatorTag } from '../operators';
import { adviceKey, branchKey, conditionKey, domainKey, everyKey, hasOwn, truthKey, type Method } from '../protocol';
import { sharedState } from '../shared-state';
import { claims, doubt, expectConditions, turnOn } from '../switches';
import { isExpr } from '../tree/expr';
import { expectOverload, otherMethods } from './op';
import { addMembers, isClass, signOf, type Target } from './targets';

type OverloadableTag = OperatorTag | keyof typeof otherMethods;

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

function methodsFor(operator: Operator, otherKey: symbol | undefined, pair: Definition): [symbol, Method][] {
  const asLeft: Method = function (b) {
    return pair(this, b);
  };
  const asRight: Method = function (a) {
    return pair(a, this);
  };
  const asFirst: Method = function (...operands) {
    return pair(this, ...operands);
  };
  if (otherKey || !isBinary(operator)) return [[otherKey ?? operator.method, asFirst]];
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
    /** Its truth, where it does not take a condition over. For one that overloads conditions, `undefined` throws. */
    readonly truthOf?: (test: Instance) => boolean | undefined;
    /** Gives `subscript` and `setSubscript` each key of `m[i, j]`. */
    readonly everyKey?: boolean;
    /** Called before each further operand of a `&&`, `||` or `?:` that the object has taken over. */
    readonly beforeBranch?: (test: Instance) => void;
  } = {},
): () => void {
  const where = 'defineOperators()';
  if (typeof definitions !== 'object' || !definitions)
    throw badArgument(where, 'an object of functions by tag', definitions);
  const members = new Map<symbol, unknown>();
  const used = new Map<symbol, Operator>();
  for (const [tag, definition] of Object.entries(definitions)) {
    const [otherKey, base = tag] = hasOwn(otherMethods, tag) ? otherMethods[tag as keyof typeof otherMethods] : [];
    const operator = operatorOf(base);
    if (!operator) throw badArgument(where, "tags that a value can overload, such as 'plus' or 'multiplies'", tag);
    if (typeof definition !== 'function') throw badArgument(where, `a function for ${tag}`, definition);
    for (const [key, method] of methodsFor(operator, otherKey, definition as Definition)) {
      members.set(key, method);
      used.set(key, operator);
    }
    if (isShortCircuit(operator) && !otherKey) members.set(conditionKey, true);
  }
  if (options.everyKey) members.set(everyKey, true);
  if (options.insteadOfIf) members.set(adviceKey, options.insteadOfIf);
  for (const [name, key] of [
    ['truthOf', truthKey],
    ['beforeBranch', branchKey],
  ] as const) {
    const hook = options[name];
    if (hook !== undefined && typeof hook !== 'function') throw badArgument(where, `a function for ${name}`, hook);
    if (hook) members.set(key, hook);
  }
  const undo = addMembers(where, target, members, options.having);
  if (options.truthOf && !members.has(conditionKey)) {
    expectConditions();
    doubt(signOf(target, isClass(target) && domainKey in target.prototype ? domainKey : truthKey, options.having));
  }
  if (options.beforeBranch) sharedState.hasBranchHooks = true;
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
