// The checker's copy of runtime/dispatch/operands.ts: which method, if any, an operator reaches.
import type * as ts from 'typescript';
import { fallbacks, mirrors } from '../../runtime/dispatch/comparisons';
import { isEquality, isStrictEquality, operators, type Operator } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';

/** A method of one operand, which gets the other. */
export interface Candidate {
  readonly method: string;
  readonly isOnRight: boolean;
  readonly isNegated: boolean;
}

export type Dispatch =
  | { readonly kind: 'native' | 'node' | 'refused' | 'unknown' }
  | {
      readonly kind: 'method';
      readonly candidate: Candidate;
      readonly signatures: readonly ts.Signature[];
      readonly fits: boolean;
    };

function candidatesFor({ tag, family, arity }: Operator, isNegated = false): Candidate[] {
  const on = (method: string, isOnRight: boolean): Candidate => ({ method, isOnRight, isNegated });
  if (arity === 1) return [on(tag, false)];
  const own = [on(tag, false), on(`right.${tag}`, true)];
  if (family !== 'comparison') return own;
  const [mirror, opposite] = [mirrors[tag] ?? tag, isEquality(operators[tag]) && fallbacks[tag]];
  return [
    ...own,
    on(mirror, true),
    on(`right.${mirror}`, false),
    ...(opposite ? candidatesFor(operators[opposite], true) : []),
  ];
}

/** The first method that answers. One that cannot decline is the end of the road, even for an operand that it does not take. */
function askMethods(
  types: TypeQueries,
  candidates: readonly Candidate[],
  a: ts.Type,
  b: ts.Type | undefined,
): { answer?: Dispatch; declined?: Dispatch } {
  let declined: Dispatch | undefined;
  for (const candidate of candidates) {
    const [receiver, argument] = candidate.isOnRight ? [b!, a] : [a, b];
    const all = types.signaturesOf(receiver, candidate.method);
    if (all.length === 0) continue;
    const fitting = all.find((signature) => !argument || types.acceptsArgument(signature, argument));
    if (fitting && types.resultsOf(fitting).answers.length === 0) continue;
    const outcome: Dispatch = {
      kind: 'method',
      candidate,
      signatures: fitting ? [fitting, ...all] : all,
      fits: !!fitting,
    };
    if (fitting || !all.some((signature) => types.resultsOf(signature).mayDefer)) return { answer: outcome };
    declined ??= outcome;
  }
  return { declined };
}

/** `<=` has the type of `<`, for operands that have both that and `==`. */
function derivedOrder(types: TypeQueries, operator: Operator, a: ts.Type, b: ts.Type): Dispatch | undefined {
  const base = !isEquality(operator) && fallbacks[operator.tag];
  if (!base) return undefined;
  const [order, equality] = [base, 'equalTo' as const].map(
    (tag) => askMethods(types, candidatesFor(operators[tag]), a, b).answer,
  );
  return equality?.kind === 'method' && equality.fits ? order : undefined;
}

/** What an operator does for one case of each operand. */
export function resolveDispatch(types: TypeQueries, operator: Operator, a: ts.Type, b?: ts.Type): Dispatch {
  const both = b ? [a, b] : [a];
  const traits = both.map((type) => types.traitsOf(type));
  const some = (flag: 'Any' | 'StringLike' | 'Null' | 'Undefined'): boolean =>
    both.some((type) => types.hasFlag(type, flag));

  if (traits.some(({ treeDomain: tree }) => tree)) {
    const overrides = candidatesFor(operator)
      .slice(0, 2)
      .filter(({ isOnRight }) => traits[+isOnRight]!.treeDomain);
    return askMethods(types, overrides, a, b).answer ?? { kind: 'node' };
  }
  const isLenient = isEquality(operator) || operator.tag === 'logicalNot';
  const buildsConditions = both.some((type) => types.overloadsConditions(type));
  const isAboutAbsence = isLenient && (some('Null') || some('Undefined'));
  const { answer, declined } =
    isAboutAbsence && !buildsConditions ? {} : askMethods(types, candidatesFor(operator), a, b);
  if (answer) return answer;
  const derived = b && derivedOrder(types, operator, a, b);
  if (derived) return derived;
  if (operator.tag === 'logicalNot' && buildsConditions) return { kind: 'refused' };
  if (
    traits.some(({ adaptedDomain: adapted }) => adapted) &&
    !isStrictEquality(operator) &&
    operator.tag !== 'logicalNot'
  )
    return { kind: 'node' };
  if (isLenient || traits.every(({ methods }) => methods.size === 0) || (operator.tag === 'plus' && some('StringLike')))
    return { kind: 'native' };
  // A literal may fit once the method gives it a context, so the compiler has the last word.
  return declined ?? { kind: some('Any') ? 'unknown' : 'refused' };
}
