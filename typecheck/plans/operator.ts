// Unary, arithmetic, bitwise and comparison operators. Dispatch is resolved for each combination of the operands'
// cases. If all of them reach one method, the operator becomes a call of it, and the compiler applies overloads and
// generics as usual. Otherwise a helper works out the result with conditional types, which is less exact.
import type * as ts from 'typescript';
import { isEquality, type Operator } from '../../runtime/operators';
import type { TypeQueries } from '../type-queries';
import { form, type Form, type Plan } from '../virtual/plan';
import { casePairsOf, resolveDispatch, type CasePair, type Dispatch, type MethodDispatch } from './dispatch';
import { cannotApply, planError } from './errors';
import { argumentList, joinWithCommas, methodKey, planMethodResult, planUnchecked } from './forms';
import { describeDomainSignatures, findDomainError, planNode, takesValuesOf, withWrapper } from './node';
import type { Operand, Operands } from './operand';
import { planTsover } from './tsover';

/** Returns `undefined` if the operator is native. `syntax` is for messages, and is `+=` where this plans its `+`. */
export function planOperator(
  types: TypeQueries,
  operator: Operator,
  operands: Operands,
  syntax = operator.syntax,
): Plan | undefined {
  if (operands.every(({ type }) => types.isOrdinary(type))) return undefined;
  const tsoverPlan = planTsover(types, operator, operands, syntax);
  if (tsoverPlan) return tsoverPlan;

  const [left, right] = operands;
  const combinations = casePairsOf(types, left.type, right?.type).map((pair) => ({
    pair,
    dispatch: resolveDispatch(types, operator, pair[0], pair[1]),
  }));
  const dispatches = combinations.map(({ dispatch }) => dispatch);
  if (dispatches.every(({ kind }) => kind === 'native')) return undefined;
  // A `!` that gives a boolean has the right type already. Left as it is, it still narrows away `undefined`.
  if (operator.tag === 'logicalNot' && dispatches.every((one) => givesBoolean(types, one))) return undefined;
  if (dispatches.every(({ kind }) => kind === 'node')) return planNode(types, operator, operands);
  if (dispatches.some(({ kind }) => kind === 'unknown')) return planUnchecked(operands);

  const errorMessage = cannotApply(types, syntax, operands);
  const method = commonMethod(dispatches);
  if (method) return { ...planMethod(types, method, operands), errorMessage };

  const failures = combinations.filter(({ pair, dispatch }) => fails(types, operator, pair, dispatch));
  if (failures.length === 0) return planMixed(types, operator, operands, dispatches, syntax);
  if (!right || failures.length === combinations.length) return planError(operands, errorMessage);
  return { form: form`__protoOps.refuseSome(0)('${operator.tag}',${argumentList(operands)})`, errorMessage };
}

/** Whether the operator works for every case of its operands, as far as can be told without the compiler's check. */
export function canApply(types: TypeQueries, operator: Operator, left: ts.Type, right: ts.Type | undefined): boolean {
  const rest = right ? [{ form: [], type: right }] : [];
  if (planTsover(types, operator, [{ form: [], type: left }, ...rest], operator.syntax)) return true;
  return casePairsOf(types, left, right).every((pair) => {
    const dispatch = resolveDispatch(types, operator, pair[0], pair[1]);
    // The estimate is too strict for a parameter such as `Other & Fits<Self, Other>`, which only a real call resolves.
    if (dispatch.kind === 'method' && dispatch.overloads.some(hasComputedParameter)) return true;
    if (dispatch.kind !== 'node') return !fails(types, operator, pair, dispatch);
    const signatures = pair.map((one) => types.signaturesInDomain(one, operator.tag)).find((found) => found);
    return signatures?.some((signature) => takesValuesOf(types, signature, pair)) ?? true;
  });
}

function hasComputedParameter(signature: ts.Signature): boolean {
  if (!signature.typeParameters || signature.parameters.length === 0) return false;
  const parameter = signature.getTypeParameterAtPosition(0);
  return parameter.isIntersection() && parameter.types.some((part) => part.isTypeParameter());
}

function givesBoolean(types: TypeQueries, dispatch: Dispatch): boolean {
  if (dispatch.kind !== 'method') return dispatch.kind === 'native';
  return types.resultsOf(dispatch.signature).every((result) => types.hasFlag(result, 'BooleanLike'));
}

/** The method that every combination reaches, if one call can stand for them all. */
function commonMethod(dispatches: readonly Dispatch[]): MethodDispatch | undefined {
  const [first] = dispatches;
  if (first?.kind !== 'method') return undefined;
  const matchesFirst = (dispatch: Dispatch): boolean => {
    if (dispatch.kind !== 'method') return false;
    const { candidate, overloads, signature } = dispatch;
    if (candidate.method !== first.candidate.method || candidate.isOnRight !== first.candidate.isOnRight) return false;
    // The compiler matches a union against each overload as a whole, so its cases must not need different ones.
    return new Set(overloads).size === 1 || signature === first.signature;
  };
  return dispatches.every(matchesFirst) ? first : undefined;
}

function planMethod(types: TypeQueries, dispatch: MethodDispatch, operands: Operands): Plan {
  const { call, argument } = methodCallFor(types, dispatch, operands);
  const plan = dispatch.candidate.isNegated
    ? { form: form`__protoOps.mixed('logicalNot',${call})` }
    : planMethodResult(types, call, [dispatch.signature, ...dispatch.overloads]);
  return { ...plan, argument: argument?.node };
}

/** The call, and the operand that stands in an argument's place in it. */
function methodCallFor(
  types: TypeQueries,
  { candidate }: MethodDispatch,
  [left, right]: Operands,
): { call: Form; argument: Operand | undefined } {
  const keyOn = (receiver: Operand): string => {
    // In generic code, the cases of `Supports` that stand for primitives declare their methods as optional.
    const isOptional = types.someCase(receiver.type, (one) => types.traitsOf(one).isPrimitiveCase);
    return methodKey(candidate.method) + (isOptional ? '!' : '');
  };
  if (!candidate.isOnRight || !right)
    return { call: form`(${left.form})${keyOn(left)}(${right?.form ?? ''})`, argument: right };

  // Writing the right operand first would move lines and comments, so that is only done for a literal which needs the
  // parameter's type. Otherwise `using` keeps the operands in their order, and swaps them in a callback.
  if (left.node && types.isContextuallyTyped(left.node))
    return { call: form`(${right.form})${keyOn(right)}(${left.form})`, argument: left };
  return { call: form`__protoOps.using(${left.form},${right.form})((a,b)=>b${keyOn(right)}(a))`, argument: right };
}

/** For operands that are dispatched differently from case to case, and work in all of them. */
function planMixed(
  types: TypeQueries,
  operator: Operator,
  operands: Operands,
  dispatches: readonly Dispatch[],
  syntax: string,
): Plan {
  const buildsNodes = dispatches.some(({ kind }) => kind === 'node');
  const domainError = findDomainError(types, operator, operands);
  const signatures = buildsNodes ? describeDomainSignatures(types, operator, operands) : undefined;
  const errorMessage = cannotApply(types, syntax, operands, domainError ?? signatures);
  if (domainError) return planError(operands, errorMessage);

  const isFinished = buildsNodes && operands.some(({ type }) => types.hasFinishingDomain(type));
  if (signatures && dispatches.every(({ kind }) => kind !== 'method'))
    return { form: partlyTypedNode(types, operator, operands), errorMessage, isFinished };
  const args = joinWithCommas(operands.map((operand) => withWrapper(types, operator, operand)));
  return { form: form`__protoOps.mixed('${operator.tag}',${args})`, errorMessage, isFinished };
}

/**
 * `v + 1` on `Term<number> | number`, in a domain with typed operators. Only a real call can check the domain's
 * signatures and infer their type parameters. So the cases that build a node are split from those that stay native.
 */
function partlyTypedNode(types: TypeQueries, operator: Operator, operands: Operands): Form {
  const named = operands.map(({ type }, index): Operand => ({ type, form: [index === 0 ? 'a' : 'b'] }));
  const only = (helper: string, { type, form: name }: Operand): Operand => ({
    type,
    form: form`__protoOps.${helper}(${name})`,
  });
  const nodes = named
    .filter(({ type }) => types.someCase(type, (one) => types.isTree(one) || types.isAdapted(one)))
    .map((builder) => named.map((operand) => (operand === builder ? only('building', operand) : operand)))
    .map((children) => planNode(types, operator, children).form);
  const nativeCases = argumentList(named.map((operand) => only('notBuilding', operand)));
  const results = joinWithCommas([...nodes, form`__protoOps.mixed('${operator.tag}',${nativeCases})`]);
  return form`__protoOps.using(${argumentList(operands)})((${argumentList(named)})=>__protoOps.oneOf(${results}))`;
}

function fails(types: TypeQueries, operator: Operator, pair: CasePair, dispatch: Dispatch): boolean {
  if (dispatch.kind === 'method') return !dispatch.fits;
  if (dispatch.kind === 'native') return !compilerAcceptsNatively(types, operator, pair);
  return dispatch.kind === 'refused';
}

/** Once the operator is rewritten, the compiler no longer checks its native cases, so its rules are repeated here. */
function compilerAcceptsNatively(types: TypeQueries, operator: Operator, cases: readonly ts.Type[]): boolean {
  const areAll = (flag: 'NumberLike' | 'BigIntLike' | 'StringLike'): boolean =>
    cases.every((one) => types.hasFlag(one, flag, 'Any'));
  if (isEquality(operator) || operator.tag === 'logicalNot') return true;
  if (areAll('NumberLike') || areAll('BigIntLike')) return true;
  if (operator.tag === 'plus') return cases.some((one) => types.hasFlag(one, 'StringLike'));
  return operator.family === 'comparison' && areAll('StringLike');
}
