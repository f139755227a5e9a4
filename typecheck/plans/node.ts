// Operators that build a node of a tree. `x + 1` becomes `__protoOps.node('plus', x, __protoOps.leaf(1))`, whose type
// has the value that the node evaluates to, and the wrapper class of its children's domain.
import type * as ts from 'typescript';
import type { Operator } from '../../runtime/operators';
import { impliedDescriptionOf } from '../sole-wrappers';
import type { DomainFacts, TypeQueries } from '../type-queries';
import { form, type Form, type Plan } from '../virtual/plan';
import { cannotApply, planError, type LazyMessage } from './errors';
import { joinWithCommas } from './forms';
import { treeCases, type Operand } from './operand';
import { domainTypesFor, operandOfType } from './type-operand';

/** The helpers that make a child of an operand that is not a tree. See runtime/types/view-helpers.ts. */
type TerminalHelper = 'leaf' | 'key' | 'adapted';

/** For an operator that has a tree among its operands, or an instance of an adapted class. */
export function planNode(types: TypeQueries, operator: Operator, operands: readonly Operand[]): Plan {
  const domainError = findDomainError(types, operator, operands);
  const domainSignatures = describeDomainSignatures(types, operator, operands);
  const errorMessage = cannotApply(types, operator.syntax, operands, domainError ?? domainSignatures);
  if (domainError) return planError(operands, errorMessage);

  const isTypedDomain = domainSignatures !== undefined;
  const trees = operands.filter((operand) => treeCases(types, operand) === 'all');
  const terminalHelperFor = ({ type }: Operand, index: number): TerminalHelper => {
    // An adapted class only decides the domain when there is no tree to do so.
    if (trees.length === 0 && types.someCase(type, (one) => types.isAdapted(one))) return 'adapted';
    // The literal type matters in `tree['name']`, and in `tree == 'red'` if the tree's value is a union of strings.
    const isKey = operator.tag === 'subscript' && index === 1;
    const isComparedString = isTypedDomain && operator.family === 'comparison' && types.hasFlag(type, 'StringLiteral');
    return isKey || isComparedString ? 'key' : 'leaf';
  };
  const children = joinWithCommas(
    operands.map((operand, index) => asChild(types, operator, operand, terminalHelperFor(operand, index))),
  );

  // The node's type will be much like that of one of its trees. An intersection has a wrapper class, so prefer that.
  const isFinished = operands.some(({ type }) => types.hasFinishingDomain(type));
  const similarTree = trees.find(({ type }) => type.isIntersection()) ?? trees[0];
  return {
    form: isTypedDomain
      ? form`__protoOps.typedNode('${operator.tag}',${children})${applyDomainSignature(operator.tag)}`
      : form`__protoOps.node('${operator.tag}',${children})`,
    errorMessage,
    predictedType: isFinished ? undefined : similarTree?.type,
    isFinished,
  };
}

/** Wraps an operand, where needed, so that its type is a tree that shows both its value and its domain. */
export function asChild(
  types: TypeQueries,
  operator: Operator,
  operand: Operand,
  terminalHelper: TerminalHelper = 'leaf',
): Form {
  const wrapIn = (helper: string): Form => form`__protoOps.${helper}(${operand.form})`;
  const trees = treeCases(types, operand);
  if (trees === 'none') return wrapIn(terminalHelper);
  if (trees === 'some') return form`__protoOps.child(${withWrapper(types, operator, operand)})`;

  const { type } = operand;
  if (!types.hasFlag(type, 'Instantiable') || hasBareWrapper(types, type)) return withWrapper(types, operator, operand);
  const isMember = types.everyCase(type, (one) => types.namesDomain(one) && !!types.traitsOf(one).wrapperTypes);
  return wrapIn(isMember ? 'constrainedMember' : 'constrained');
}

/** Whether the trees among a type's cases are only known by their wrapper class. */
function hasBareWrapper(types: TypeQueries, type: ts.Type): boolean {
  const trees = types.casesOf(type).filter((one) => types.isTree(one));
  return trees.length > 0 && trees.every((one) => types.isBareWrapper(one));
}

/** The operand's form, marked where needed so that the nodes that `operator` builds from it have its wrapper class. */
export function withWrapper(types: TypeQueries, operator: Operator, operand: Operand): Form {
  if (!hasBareWrapper(types, operand.type)) return operand.form;
  const cases = types.casesOf(operand.type);
  // The helpers for unions are conditional types, which the compiler would not resolve for `this` or a type parameter.
  const [wrapped, genericWrapped] =
    cases.length > 1 ? ['someWrapped', 'someGenericWrapped'] : ['wrapped', 'genericWrapped'];

  // In generic code, arithmetic keeps the operand's own type, so that `a + a` can be returned as a `Box<T>`.
  const trees = cases.filter((one) => types.isTree(one));
  const values = valuesOf(types, trees);
  const isGeneric = (type: ts.Type): boolean => types.hasFlag(type, 'Instantiable');
  const givesBoolean = operator.family === 'comparison' || operator.tag === 'logicalNot';
  const place = operand.place?.();
  if (!givesBoolean && [operand.type, ...values].some(isGeneric))
    return form`__protoOps.${wrapped}(${operand.form},false)`;

  // The value of `this` or of a type parameter would stay unresolved, so its constraint stands in for it.
  const hasFixedValue = values.every((value) => !types.hasFlag(value, 'Instantiable', 'Unknown', 'Any'));
  const constraint = hasFixedValue && isGeneric(operand.type) && types.checker.getBaseConstraintOfType(operand.type);
  const tree =
    constraint && place ? form`(void(${operand.form}),${operandOfType(types, constraint, place).form})` : operand.form;

  const [domainTypes, ...others] = new Set(trees.map((one) => place && domainTypesFor(types, one, place)));
  if (domainTypes && others.length === 0) return form`__protoOps.${genericWrapped}(${tree},${domainTypes})`;
  return form`__protoOps.${wrapped}(${tree},${String(hasFixedValue)})`;
}

/**
 * The call that follows `typedNode(…)` or `typedCall(…)`. It passes the children's values to the method that the
 * domain's `DomainTypes` declare for the operator, so that the compiler checks them and infers the node's value.
 */
export function applyDomainSignature(tag: string): string {
  return `((types,values)=>types.${tag}(...values))`;
}

/**
 * A sentence for an error, on what the domain allows. Returns `undefined` if no operand's domain has typed operators.
 */
export function describeDomainSignatures(
  types: TypeQueries,
  { tag, syntax }: Operator,
  operands: readonly Operand[],
): LazyMessage | undefined {
  const cases = operands.flatMap(({ type }) => types.casesOf(type));
  const signatures = cases.map((one) => types.signaturesInDomain(one, tag)).find((found) => found !== undefined);
  if (!signatures) return undefined;
  if (signatures.length === 0) return () => `This domain has no '${syntax}'.`;

  const { checker } = types;
  const describe = ({ parameters }: ts.Signature): string => {
    const names = parameters.map((parameter) => checker.typeToString(checker.getTypeOfSymbol(parameter)));
    return `(${names.join(', ')})`;
  };
  return () => `In this domain it takes ${signatures.map(describe).join(' or ')}.`;
}

/** What each operand evaluates to. The signatures of a domain are written for these. */
export function valuesOf(types: TypeQueries, operands: readonly ts.Type[]): ts.Type[] {
  return operands.map((one) => (types.isTree(one) ? (types.propertyType(one, 'value') ?? one) : one));
}

/** Whether a domain's signature takes these operands. A generic one is assumed to, as only a real call can tell. */
export function takesValuesOf(types: TypeQueries, signature: ts.Signature, operands: readonly ts.Type[]): boolean {
  const fits = (value: ts.Type, index: number): boolean =>
    types.checker.isTypeAssignableTo(value, signature.getTypeParameterAtPosition(index));
  return !!signature.typeParameters || valuesOf(types, operands).every(fits);
}

/** If the operands' domains show that the runtime would refuse to build the node, returns a sentence on why. */
export function findDomainError(
  types: TypeQueries,
  { tag, syntax }: Operator,
  operands: readonly Operand[],
): string | undefined {
  const cases = operands.flatMap(({ type }) => types.casesOf(type));
  const trees = cases.filter((one) => types.isTree(one));
  const descriptions =
    trees.length > 0
      ? trees.map((one) => (types.namesDomain(one) ? types.traitsOf(one).treeDomain : impliedDescriptionOf(types, one)))
      : cases.map((one) => types.traitsOf(one).adaptedDomain);
  const [first, ...others] = descriptions.flatMap((description) => types.domainOf(description) ?? []);
  if (!first) return undefined;

  let common = first;
  for (const domain of others) {
    const shared = nearestCommonDomain(common, domain);
    if (!shared) return `The domains '${common.name}' and '${domain.name}' are unrelated.`;
    common = shared;
  }
  if (common.tags && !common.tags.has(tag)) return `The grammar of the domain '${common.name}' has no '${syntax}'.`;
  return undefined;
}

/** Types have no identity, so domains are compared by name. */
function nearestCommonDomain(first: DomainFacts, second: DomainFacts): DomainFacts | undefined {
  const names = withAncestors(second).map(({ name }) => name);
  return withAncestors(first).find(({ name }) => names.includes(name));
}

function withAncestors(domain: DomainFacts): DomainFacts[] {
  return domain.parent ? [domain, ...withAncestors(domain.parent)] : [domain];
}
