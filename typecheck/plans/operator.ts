import type * as ts from 'typescript';
import { isEquality, type Operator } from '../../runtime/operators';
import { form, type Plan } from '../virtual/plan';
import { resolveDispatch, type Dispatch } from './dispatch';
import { objectionTo, planNode } from './node';
import { answerOf, cannotApply, formsOf, keyOf, refusal, type Operand } from './operand';
import { planTsover } from './tsover';
import type { TypeQueries } from '../type-queries';

type MethodOutcome = Dispatch & { kind: 'method' };

function planMethod(
  types: TypeQueries,
  { candidate, signatures }: MethodOutcome,
  [a, b]: readonly Operand[],
  complaint: () => string,
): Plan {
  const isGeneric = types
    .casesOf((candidate.isOnRight ? b! : a!).type)
    .some((one) => types.traitsOf(one).isPrimitiveCase);
  const key = keyOf(candidate.method) + (isGeneric ? '!' : '');
  // Putting the right operand first would move the lines, so it is done only for a literal that needs a context.
  const needsContext = candidate.isOnRight && !!a!.node && types.isContextuallyTyped(a!.node);
  const [receiver, argument] = needsContext ? [b!, a] : [a!, b];
  const call =
    candidate.isOnRight && !needsContext
      ? form`__protoOps.using(${a!.form},${b!.form})((a,b)=>b${key}(a))`
      : form`(${receiver.form})${key}(${argument?.form ?? ''})`;
  const answer = candidate.isNegated
    ? { form: form`__protoOps.mixed('logicalNot',${call})` }
    : answerOf(types, call, signatures);
  return { ...answer, errorMessage: complaint, argument: argument?.node };
}

/** For operands that are dispatched differently from case to case. */
function planMixed(types: TypeQueries, operator: Operator, operands: readonly Operand[]): Plan {
  const objection = objectionTo(types, operator, operands);
  const complaint = cannotApply(types, operator.syntax, operands, objection);
  return objection
    ? refusal(operands, complaint)
    : { form: form`__protoOps.mixed('${operator.tag}',${formsOf(operands)})`, errorMessage: complaint };
}

/** Whether the compiler accepts the native operator for these cases. */
function isSoundNatively(types: TypeQueries, operator: Operator, cases: readonly ts.Type[]): boolean {
  const all = (flag: 'NumberLike' | 'BigIntLike' | 'StringLike'): boolean =>
    cases.every((one) => types.hasFlag(one, flag) || types.hasFlag(one, 'Any'));
  if (isEquality(operator) || operator.tag === 'logicalNot' || all('NumberLike') || all('BigIntLike')) return true;
  return operator.tag === 'plus'
    ? cases.some((one) => types.hasFlag(one, 'StringLike'))
    : operator.family === 'comparison' && all('StringLike');
}

/** A unary, arithmetic, bitwise or comparison operator; `undefined` if it is native. */
export function planOperator(
  types: TypeQueries,
  operator: Operator,
  operands: readonly Operand[],
  syntax = operator.syntax,
): Plan | undefined {
  if (operands.every(({ type }) => types.isOrdinary(type))) return undefined;
  const foreign = planTsover(types, operator, operands, syntax);
  if (foreign) return foreign;
  const [a, b] = operands;
  const pairs = types
    .casesOf(a!.type)
    .flatMap((left) => (b ? types.casesOf(b.type).map((right) => [left, right]) : [[left]]));
  const outcomes = pairs.map(([left, right]) => resolveDispatch(types, operator, left!, right));
  const all = (kind: Dispatch['kind']): boolean => outcomes.every((outcome) => outcome.kind === kind);
  const complaint = cannotApply(types, syntax, operands);
  if (all('native')) return undefined;
  // Left as it is, `!x` still narrows away undefined.
  const givesBoolean = (outcome: Dispatch): boolean =>
    outcome.kind === 'native' ||
    (outcome.kind === 'method' &&
      types.resultsOf(outcome.signatures[0]!).answers.every((answer) => types.hasFlag(answer, 'BooleanLike')));
  if (operator.tag === 'logicalNot' && outcomes.every(givesBoolean)) return undefined;
  if (all('node')) return planNode(types, operator, operands);
  if (outcomes.some(({ kind }) => kind === 'unknown'))
    return { form: form`__protoOps.unchecked(${formsOf(operands)})` };

  const first = outcomes[0] as MethodOutcome;
  const isUniform =
    all('method') &&
    (outcomes as MethodOutcome[]).every(({ candidate, signatures }) => {
      const { method, isOnRight } = first.candidate;
      // The compiler tries a union as a whole, so its cases must not need different overloads.
      const isOneOverload = new Set(signatures).size === 1 || signatures[0] === first.signatures[0];
      return candidate.method === method && candidate.isOnRight === isOnRight && isOneOverload;
    });
  if (isUniform) return planMethod(types, first, operands, complaint);

  const fails = (outcome: Dispatch, index: number): boolean =>
    outcome.kind === 'method'
      ? !outcome.fits
      : outcome.kind === 'refused' || (outcome.kind === 'native' && !isSoundNatively(types, operator, pairs[index]!));
  if (!outcomes.some(fails)) return planMixed(types, operator, operands);
  if (!b || outcomes.every(fails)) return refusal(operands, complaint);
  return { form: form`__protoOps.refuseSome(0)('${operator.tag}',${formsOf(operands)})`, errorMessage: complaint };
}
