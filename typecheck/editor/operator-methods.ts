// The methods that an overloaded operator reaches, and where they are declared.
import type * as ts from 'typescript';
import { operators, type Operator } from '../../runtime/operators';
import { resolveDispatch } from '../plans/dispatch';
import { hasMethod, type Operand } from '../plans/operand';
import type { TypeQueries } from '../type-queries';
import type { TypeScript } from '../typescript';
import type { Site } from '../sites/site';

export type OperatorSite = Site & { readonly kind: 'operator' };

export interface Method {
  /** Its path under `op`. */
  readonly name: string;
  readonly receiver: ts.Type;
  readonly symbol: ts.Symbol;
  readonly signature: ts.Signature;
  /** What it is given. */
  readonly args: readonly ts.Type[];
}

/** The signs of the operator, as the user sees them. */
export function tokensOf(ts: TypeScript, { node }: Site): ts.Node[] {
  if (ts.isBinaryExpression(node)) return [node.operatorToken];
  if (ts.isConditionalExpression(node)) return [node.questionToken, node.colonToken];
  return node
    .getChildren()
    .filter((child) => child.kind >= ts.SyntaxKind.FirstPunctuation && child.kind <= ts.SyntaxKind.LastPunctuation);
}

function methodsNamed(types: TypeQueries, name: string, [first, ...rest]: readonly Operand[]): Method[] {
  const args = rest.map(({ type }) => type);
  return types.casesOf(first!.type).flatMap((receiver) => {
    const signatures = types.signaturesOf(receiver, name);
    const signature = signatures.find((one) => !args[0] || types.acceptsArgument(one, args[0])) ?? signatures[0];
    return signature ? { name, receiver, symbol: types.traitsOf(receiver).methods.get(name)!, signature, args } : [];
  });
}

/** For a tree, the signature that its domain's types give the operator. */
function domainMethods(types: TypeQueries, { tag }: Operator, cases: readonly ts.Type[]): Method[] {
  const receiver = cases.find((one) => types.signaturesInDomain(one, tag)?.length);
  if (!receiver) return [];
  const values = cases.map((one) => (types.traitsOf(one).treeDomain ? types.propertyType(one, 'value')! : one));
  const signatures = types.signaturesInDomain(receiver, tag)!;
  const fits = (one: ts.Signature): boolean =>
    !!one.typeParameters ||
    values.every((value, index) => types.checker.isTypeAssignableTo(value, one.getTypeParameterAtPosition(index)));
  const whole = types.domainTypesOf(receiver)!;
  const described = (whole.isIntersection() && whole.types.find((one) => one.getProperty(tag))) || whole;
  return [
    {
      name: tag,
      receiver: described,
      symbol: described.getProperty(tag)!,
      signature: signatures.find(fits) ?? signatures[0]!,
      args: values,
    },
  ];
}

function dispatched(types: TypeQueries, operator: Operator, [a, b]: readonly Operand[]): Method[] {
  const pairs = types
    .casesOf(a!.type)
    .flatMap((left) => (b ? types.casesOf(b.type).map((right) => [left, right]) : [[left]]));
  return pairs.flatMap((pair) => {
    const outcome = resolveDispatch(types, operator, pair[0]!, pair[1]);
    if (outcome.kind !== 'method') return outcome.kind === 'node' ? domainMethods(types, operator, pair) : [];
    const { method: name, isOnRight } = outcome.candidate;
    const [receiver, ...args] = (isOnRight ? pair.toReversed() : pair) as [ts.Type];
    return {
      name,
      receiver,
      symbol: types.traitsOf(receiver).methods.get(name)!,
      signature: outcome.signatures[0]!,
      args,
    };
  });
}

/** `rebinds` says that an assignment never changes its target in place. */
export function methodsAt(
  types: TypeQueries,
  { operator }: OperatorSite,
  operands: readonly Operand[],
  rebinds: boolean,
): Method[] {
  const { tag, family, base, arity } = operator;
  if (family === 'control' || family === 'access') return methodsNamed(types, tag, operands);
  if (family !== 'assignment') return dispatched(types, operator, operands);
  const own = operands.slice(0, arity);
  if (!rebinds && hasMethod(types, own[0]!, tag)) return methodsNamed(types, tag, own);
  const step = own[1] ?? { form: [], type: types.checker.getNumberType() };
  const computing = base ? dispatched(types, operators[base], [own[0]!, step]) : [];
  return operands.length > arity
    ? [...computing, ...methodsNamed(types, 'setSubscript', [...operands.slice(arity), step])]
    : computing;
}

/** The clause by which the type, or one that it extends, got the member from a mapped type such as `Overloads`. */
function clauseGiving(types: TypeQueries, type: ts.Type, symbol: ts.Symbol): ts.Node | undefined {
  const { ts, checker } = types;
  const has = (one: ts.Type): boolean =>
    one.getProperties().some(({ escapedName }) => escapedName === symbol.escapedName);
  const inner = (one: ts.Type): ts.Node | undefined => clauseGiving(types, one, symbol);
  if (type.isIntersection()) return type.types.filter(has).map(inner).find(Boolean);
  const clauses = (type.getSymbol()?.declarations ?? []).flatMap((one) =>
    ts.isInterfaceDeclaration(one) || ts.isClassLike(one)
      ? (one.heritageClauses ?? []).flatMap((clause) => [...clause.types])
      : [],
  );
  const clause = clauses.find((one) => has(checker.getTypeAtLocation(one)));
  return clause && (inner(checker.getTypeAtLocation(clause)) ?? clause);
}

/** The name of the method, or the adapter's declaration of it. */
export function declarationOf(types: TypeQueries, { receiver, symbol, signature }: Method): ts.Node | undefined {
  const { ts } = types;
  const declarations = symbol.declarations ?? [];
  const own = declarations.find((one) => one === signature.declaration) ?? declarations[0];
  return (own && ts.getNameOfDeclaration(own)) ?? clauseGiving(types, receiver, symbol) ?? signature.declaration;
}
