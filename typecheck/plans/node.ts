import type * as ts from 'typescript';
import type { Operator } from '../../runtime/operators';
import { form, type Form, type Plan } from '../virtual/plan';
import { cannotApply, list, refusal, treeCases, type Operand } from './operand';
import type { DomainFacts, TypeQueries } from '../type-queries';

function lineage(domain: DomainFacts | undefined): DomainFacts[] {
  return domain ? [domain, ...lineage(domain.parent)] : [];
}

/** Why the node could not be built at run time, if its domains tell. */
export function objectionTo(
  types: TypeQueries,
  { tag, syntax }: Operator,
  operands: readonly Operand[],
): string | undefined {
  const traits = operands.flatMap(({ type }) => types.casesOf(type).map((one) => types.traitsOf(one)));
  const hasTree = traits.some(({ treeDomain: tree }) => tree);
  let common: DomainFacts | undefined;
  for (const domain of traits.flatMap(
    ({ treeDomain: tree, adaptedDomain: adapted }) => types.domainOf(hasTree ? tree : adapted) ?? [],
  )) {
    const shared: DomainFacts | undefined = lineage(common ?? domain).find(({ name }) =>
      lineage(domain).some((other) => other.name === name),
    );
    if (!shared) return `The domains '${common!.name}' and '${domain.name}' are unrelated.`;
    common = shared;
  }
  return common?.tags && !common.tags.has(tag)
    ? `The grammar of the domain '${common.name}' has no '${syntax}'.`
    : undefined;
}

export function asChild(types: TypeQueries, operand: Operand, plainHelper = 'leaf'): Form {
  const { type } = operand;
  const trees = treeCases(types, operand);
  if (trees !== 'all') return form`__protoOps.${trees === 'some' ? 'child' : plainHelper}(${operand.form})`;
  const [first] = types.casesOf(type);
  if (types.casesOf(type).every((one) => types.isTypedWrapper(one))) return form`__protoOps.typed(${operand.form})`;
  if (!type.isUnion() && types.isBareWrapper(first!)) return form`__protoOps.wrapped(${operand.form})`;
  return types.hasFlag(type, 'Instantiable') ? form`__protoOps.constrained(${operand.form})` : operand.form;
}

/** What an operand's typed domain allows for the operator, as a sentence. `undefined` if there is no such domain. */
export function typedRule(
  types: TypeQueries,
  { tag, syntax }: Operator,
  operands: readonly Operand[],
): (() => string) | undefined {
  const cases = operands.flatMap(({ type }) => types.casesOf(type));
  const signatures = cases.map((one) => types.signaturesInDomain(one, tag)).find(Boolean);
  if (!signatures) return undefined;
  const listOf = ({ parameters }: ts.Signature): string =>
    `(${parameters.map((parameter) => types.checker.typeToString(types.checker.getTypeOfSymbol(parameter))).join(', ')})`;
  return () =>
    signatures.length > 0
      ? `In this domain it takes ${signatures.map(listOf).join(' or ')}.`
      : `This domain has no '${syntax}'.`;
}

/** The argument that makes the compiler check a typed node, and work out its value. */
export const applyTypes = (tag: string): string => `((types,values)=>types.${tag}(...values))`;

/** The node that an operator builds, from a tree or from an instance of an adapted class. */
export function planNode(types: TypeQueries, operator: Operator, operands: readonly Operand[]): Plan {
  const objection = objectionTo(types, operator, operands);
  const rule = typedRule(types, operator, operands);
  const complaint = cannotApply(types, operator.syntax, operands, objection ?? rule);
  if (objection) return refusal(operands, complaint);

  const trees = operands.filter((operand) => treeCases(types, operand) === 'all');
  const children = operands.map((operand, index) => {
    const isAdapted =
      trees.length === 0 && types.casesOf(operand.type).every((one) => types.traitsOf(one).adaptedDomain);
    const keepsLiteral =
      (operator.tag === 'subscript' && index === 1) ||
      (rule && types.hasFlag(operand.type, 'StringLiteral') && operator.family === 'comparison');
    return asChild(types, operand, isAdapted ? 'adapted' : keepsLiteral ? 'key' : 'leaf');
  });
  const isFinished = operands.some(({ type }) => types.hasFinishingDomain(type));
  const richest = isFinished ? undefined : (trees.find(({ type }) => type.isIntersection()) ?? trees[0]);
  if (rule)
    return {
      form: form`__protoOps.typedNode('${operator.tag}',${list(children)})${applyTypes(operator.tag)}`,
      errorMessage: complaint,
      predictedType: richest?.type,
      isFinished,
    };
  return {
    form: form`__protoOps.node('${operator.tag}',${list(children)})`,
    errorMessage: complaint,
    predictedType: richest?.type,
    isFinished,
  };
}
