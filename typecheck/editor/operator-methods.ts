// Finds the methods that an overloaded operator reaches, and where they are declared. There can be several: one for
// each case of a union, or both `[op.plus]` and `[op.setSubscript]` for `m[k] += v`.
import type * as ts from 'typescript';
import { operators, type Operator } from '../../runtime/operators';
import { casePairsOf, resolveDispatch, type CasePair } from '../plans/dispatch';
import { takesValuesOf, valuesOf } from '../plans/node';
import { literalOne, type Operand, type Operands } from '../plans/operand';
import type { TypeQueries } from '../type-queries';

export interface Method {
  /** Its path under `op`, or the operator's tag for a method of a domain's `DomainTypes`. */
  readonly name: string;
  readonly receiver: ts.Type;
  readonly symbol: ts.Symbol;
  /** The overload that the arguments select. */
  readonly signature: ts.Signature;
  readonly argumentTypes: readonly ts.Type[];
}

/** `alwaysRebinds` is for an assignment to a staged function's own variable, which never calls an in-place method. */
export function methodsReachedBy(
  types: TypeQueries,
  operator: Operator,
  operands: Operands,
  alwaysRebinds: boolean,
): Method[] {
  const { tag, family, base, arity } = operator;
  if (family === 'control' || family === 'access') return methodsOfFirstOperand(types, tag, operands);
  if (family !== 'assignment') return dispatchedMethods(types, operator, operands);

  const [target] = operands;
  const ownOperands = operands.slice(0, arity);
  if (!alwaysRebinds && types.everyCaseHasMethod(target.type, tag))
    return methodsOfFirstOperand(types, tag, ownOperands);

  const value = ownOperands[1] ?? literalOne(types);
  const computing = base ? dispatchedMethods(types, operators[base], [target, value]) : [];
  // An assignment to `o[k]` has `o` and `k` as further operands.
  const element = operands.slice(arity);
  if (element.length === 0) return computing;
  return [...computing, ...methodsOfFirstOperand(types, 'setSubscript', [...element, value])];
}

/** For an operator that only its first operand can overload. The other operands are the arguments. */
function methodsOfFirstOperand(types: TypeQueries, name: string, [first, ...rest]: readonly Operand[]): Method[] {
  if (!first) return [];
  const argumentTypes = rest.map(({ type }) => type);
  const [firstArgument] = argumentTypes;
  return types.casesOf(first.type).flatMap((receiver) => {
    const overloads = types.signaturesOf(receiver, name);
    const fitting = firstArgument && overloads.find((one) => types.acceptsArgument(one, firstArgument));
    const signature = fitting ?? overloads[0];
    const symbol = types.traitsOf(receiver).methods.get(name);
    return symbol && signature ? { name, receiver, symbol, signature, argumentTypes } : [];
  });
}

/** For a unary or binary operator. */
function dispatchedMethods(types: TypeQueries, operator: Operator, [left, right]: Operands): Method[] {
  return casePairsOf(types, left.type, right?.type).flatMap((pair) => {
    const dispatch = resolveDispatch(types, operator, pair[0], pair[1]);
    if (dispatch.kind === 'node') return domainMethod(types, operator, pair) ?? [];
    if (dispatch.kind !== 'method') return [];

    const { method: name, isOnRight } = dispatch.candidate;
    const [receiver, ...argumentTypes] = isOnRight ? pair.toReversed() : pair;
    const symbol = receiver && types.traitsOf(receiver).methods.get(name);
    return symbol ? { name, receiver, symbol, signature: dispatch.signature, argumentTypes } : [];
  });
}

/**
 * Building a node calls no method. The nearest thing is the signature that the domain's `DomainTypes` declare for it.
 */
function domainMethod(types: TypeQueries, { tag }: Operator, pair: CasePair): Method | undefined {
  for (const operand of pair) {
    const overloads = types.signaturesInDomain(operand, tag) ?? [];
    const [firstOverload] = overloads;
    const domainTypes = types.domainTypesOf(operand);
    if (!firstOverload || !domainTypes) continue;

    // In an intersection, show only the interface that the user wrote.
    const parts = domainTypes.isIntersection() ? domainTypes.types : [];
    const receiver = parts.find((part) => types.hasProperty(part, tag)) ?? domainTypes;
    const symbol = receiver.getProperty(tag);
    const signature = overloads.find((one) => takesValuesOf(types, one, pair)) ?? firstOverload;
    return symbol && { name: tag, receiver, symbol, signature, argumentTypes: valuesOf(types, pair) };
  }
  return undefined;
}

/**
 * Where "go to definition" leads: the method's name, or the clause of an adapter's declaration that adds the method.
 */
export function declarationOf(types: TypeQueries, { receiver, symbol, signature }: Method): ts.Node | undefined {
  const declarations = symbol.declarations ?? [];
  const declaration = declarations.find((one) => one === signature.declaration) ?? declarations[0];
  const name = declaration && types.ts.getNameOfDeclaration(declaration);
  return name ?? baseClauseAdding(types, receiver, symbol) ?? signature.declaration;
}

/**
 * A member of a mapped type has no declaration. For `interface Big extends Overloads<'plus', …>`, this finds the
 * `Overloads<'plus', …>`, also where it belongs to a base of the type.
 */
function baseClauseAdding(types: TypeQueries, type: ts.Type, member: ts.Symbol): ts.Node | undefined {
  const { ts, checker } = types;
  const hasMember = (one: ts.Type): boolean =>
    one.getProperties().some(({ escapedName }) => escapedName === member.escapedName);
  if (type.isIntersection()) {
    const clauses = type.types.filter(hasMember).map((part) => baseClauseAdding(types, part, member));
    return clauses.find((clause) => clause !== undefined);
  }

  const clause = (type.getSymbol()?.declarations ?? [])
    .filter((declaration) => ts.isInterfaceDeclaration(declaration) || ts.isClassLike(declaration))
    .flatMap((declaration) => declaration.heritageClauses ?? [])
    .flatMap((heritage) => [...heritage.types])
    .find((base) => hasMember(checker.getTypeAtLocation(base)));
  if (!clause) return undefined;
  return baseClauseAdding(types, checker.getTypeAtLocation(clause), member) ?? clause;
}
