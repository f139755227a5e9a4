// Works out from types which method an operator will reach at run time. It follows the same steps as the runtime does
// with values in runtime/dispatch/, so a change to the order of dispatch has to be made in both places.
import type * as ts from 'typescript';
import { fallbacks, mirrors } from '../../runtime/dispatch/comparisons';
import { isEquality, isStrictEquality, operators, type Operator } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';

/** A method that dispatch tries on one operand, with the other operand as its argument. */
export interface Candidate {
  /** Its path under `op`. */
  readonly method: string;
  /** Whether the right operand is the receiver. */
  readonly isOnRight: boolean;
  /** Whether its result is negated, as when `!=` falls back on the method for `==`. */
  readonly isNegated: boolean;
}

export interface MethodDispatch {
  readonly kind: 'method';
  readonly candidate: Candidate;
  /** The overload that accepts the other operand, or the first overload if none does. */
  readonly signature: ts.Signature;
  readonly overloads: readonly ts.Signature[];
  /** Whether `signature` accepts the other operand. */
  readonly fits: boolean;
}

/** What an operator does for one case of each operand. */
export type Dispatch =
  | MethodDispatch
  /** It has JavaScript's own meaning. */
  | { readonly kind: 'native' }
  /** It builds a node of a tree. */
  | { readonly kind: 'node' }
  /** It is an error: an operand has operators, but none that applies here. */
  | { readonly kind: 'refused' }
  /** It would be refused, except that an operand is `any`, and so may have a method. */
  | { readonly kind: 'unknown' };

/** One case of each operand of a unary or binary operator. */
export type CasePair = readonly [ts.Type] | readonly [left: ts.Type, right: ts.Type];

/** Every combination of the operands' cases. */
export function casePairsOf(types: TypeQueries, left: ts.Type, right: ts.Type | undefined): CasePair[] {
  const leftCases = types.casesOf(left);
  if (!right) return leftCases.map((one) => [one]);
  return leftCases.flatMap((one) => types.casesOf(right).map((other): CasePair => [one, other]));
}

/** `left` and `right` are single cases. A unary operator has only `left`. */
export function resolveDispatch(types: TypeQueries, operator: Operator, left: ts.Type, right?: ts.Type): Dispatch {
  const operands = right ? [left, right] : [left];

  // With a tree on either side the operator builds a node, unless that tree's own class overrides it.
  if (operands.some((one) => types.isTree(one))) {
    const isOnTree = ({ isOnRight }: Candidate): boolean => types.isTree(isOnRight && right ? right : left);
    const overrides = directCandidates(operator, false).filter(isOnTree);
    return findMethod(types, overrides, left, right).chosen ?? { kind: 'node' };
  }

  const isNot = operator.tag === 'logicalNot';
  // These operators make sense on any object, so they stay native where there is no method for them.
  const worksOnAnyValue = isEquality(operator) || isNot;
  const overloadsConditions = operands.some((one) => types.overloadsConditions(one));

  // `value == null` calls no method, except on a value that overloads conditions, such as a column in SQL.
  const isNullCheck = worksOnAnyValue && operands.some((one) => types.hasFlag(one, 'Null', 'Undefined'));
  const candidates = isNullCheck && !overloadsConditions ? [] : allCandidates(operator);
  const { chosen, declined } = findMethod(types, candidates, left, right);
  if (chosen) return chosen;

  const derived = right && deriveOrdering(types, operator, left, right);
  if (derived) return derived;

  if (isNot && overloadsConditions) return { kind: 'refused' };
  if (operands.some((one) => types.isAdapted(one)) && !isStrictEquality(operator) && !isNot) return { kind: 'node' };

  const hasNoMethods = operands.every((one) => types.traitsOf(one).methods.size === 0);
  const joinsStrings = operator.tag === 'plus' && operands.some((one) => types.hasFlag(one, 'StringLike'));
  if (worksOnAnyValue || hasNoMethods || joinsStrings) return { kind: 'native' };

  // A literal such as `[1, 2]` may fit once the parameter gives it a contextual type, so let the compiler try the call.
  if (declined) return declined;
  return { kind: operands.some((one) => types.hasFlag(one, 'Any')) ? 'unknown' : 'refused' };
}

/** The operator's own methods: `a[op.plus](b)`, and then `b[op.right.plus](a)`. */
function directCandidates({ tag, arity }: Operator, isNegated: boolean): Candidate[] {
  const onLeft = { method: tag, isOnRight: false, isNegated };
  return arity === 1 ? [onLeft] : [onLeft, { method: `right.${tag}`, isOnRight: true, isNegated }];
}

/** Every method that may give the operator its meaning, in the order in which they are tried. */
function allCandidates(operator: Operator, isNegated = false): Candidate[] {
  const candidates = directCandidates(operator, isNegated);
  if (operator.family !== 'comparison') return candidates;

  // `a < b` is also `b > a`, and `a == b` is also `b == a`.
  const mirror = mirrors[operator.tag] ?? operator.tag;
  candidates.push(
    { method: mirror, isOnRight: true, isNegated },
    { method: `right.${mirror}`, isOnRight: false, isNegated },
  );
  // `a != b` is also `!(a == b)`.
  const opposite = isEquality(operator) ? fallbacks[operator.tag] : undefined;
  if (opposite) candidates.push(...allCandidates(operators[opposite], true));
  return candidates;
}

interface MethodSearch {
  /** The method at which dispatch ends. */
  readonly chosen?: MethodDispatch;
  /** If there is none, the first method that does not accept its argument, and is expected to return `defer` for it. */
  readonly declined?: MethodDispatch;
}

function findMethod(
  types: TypeQueries,
  candidates: readonly Candidate[],
  left: ts.Type,
  right: ts.Type | undefined,
): MethodSearch {
  let declined: MethodDispatch | undefined;
  for (const candidate of candidates) {
    const receiver = candidate.isOnRight ? right : left;
    const argument = candidate.isOnRight ? left : right;
    const overloads = receiver ? types.signaturesOf(receiver, candidate.method) : [];
    const [firstOverload] = overloads;
    if (!firstOverload) continue;

    const fitting = overloads.find((signature) => !argument || types.acceptsArgument(signature, argument));
    if (fitting) {
      const alwaysDefers = types.resultsOf(fitting).length === 0;
      if (alwaysDefers) continue;
      return { chosen: { kind: 'method', candidate, signature: fitting, overloads, fits: true } };
    }

    // The runtime does not know parameter types. It calls this method anyway, and only goes on if it returns `defer`.
    const misfit: MethodDispatch = { kind: 'method', candidate, signature: firstOverload, overloads, fits: false };
    if (!overloads.some((signature) => types.mayDefer(signature))) return { chosen: misfit };
    declined ??= misfit;
  }
  return { declined };
}

/** The runtime derives `<=` from `<` and `==`, and `>=` likewise. The result is typed as that of `<` or `>`. */
function deriveOrdering(types: TypeQueries, operator: Operator, left: ts.Type, right: ts.Type): Dispatch | undefined {
  const strictOrdering = isEquality(operator) ? undefined : fallbacks[operator.tag];
  if (!strictOrdering) return undefined;
  const ordering = findMethod(types, allCandidates(operators[strictOrdering]), left, right).chosen;
  const equality = findMethod(types, allCandidates(operators.equalTo), left, right).chosen;
  return equality?.fits ? ordering : undefined;
}
