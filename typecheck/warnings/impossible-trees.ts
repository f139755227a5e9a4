// The default domain builds any tree. This finds a node that could not be evaluated, in what builds an argument.
import type * as ts from 'typescript';
import { operatorOf } from '../../runtime/operators';
import { resolveDispatch } from '../plans/dispatch';
import type { TypeQueries } from '../type-queries';

export interface Flaw {
  readonly syntax: string;
  readonly operands: readonly string[];
}

function helperOf({ ts }: TypeQueries, node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: owner, name } = node.expression;
  return ts.isIdentifier(owner) && owner.text === '__protoOps' ? name.text : undefined;
}

const isOpen = (types: TypeQueries, type: ts.Type): boolean =>
  types.hasFlag(type, 'Any') ||
  types.hasFlag(type, 'Unknown') ||
  types.hasFlag(type, 'Never') ||
  types.hasFlag(type, 'Instantiable');

/** Whether native arithmetic can make sense of it. A Date has a conversion of its own. */
function isNumeric(types: TypeQueries, type: ts.Type): boolean {
  if (types.hasFlag(type, 'NumberLike') || types.hasFlag(type, 'BooleanLike') || types.hasFlag(type, 'BigIntLike'))
    return true;
  const converts = ({ name }: ts.Symbol): boolean => name === 'valueOf' || name.startsWith('__@toPrimitive');
  return (
    !types.hasFlag(type, 'StringLike') && !types.hasFlag(type, 'ESSymbolLike') && type.getProperties().some(converts)
  );
}

function isImpossible(types: TypeQueries, tag: string, cases: readonly ts.Type[]): boolean {
  const operator = operatorOf(tag)!;
  const [a, b] = cases as [ts.Type, ts.Type?];
  if (cases.some((one) => isOpen(types, one))) return false;
  if (tag === 'function')
    return (
      a.getCallSignatures().length === 0 &&
      types.isOrdinary(a) &&
      !a.getProperty('bind') &&
      !types.hasFlag(a, 'NonPrimitive')
    );
  const outcome = resolveDispatch(types, operator, a, b);
  if (outcome.kind !== 'native') return outcome.kind === 'refused' || (outcome.kind === 'method' && !outcome.fits);
  const texts = cases.filter((one) => types.hasFlag(one, 'StringLike')).length;
  if (/ualTo$|^logicalNot$/.test(tag) || ((tag === 'plus' || tag === 'unaryPlus') && texts > 0)) return false;
  if (operator.family === 'comparison') return texts < 2 && !cases.every((one) => isNumeric(types, one));
  return (
    !cases.every((one) => isNumeric(types, one)) ||
    new Set(cases.map((one) => types.hasFlag(one, 'BigIntLike'))).size > 1
  );
}

function flawAt(types: TypeQueries, node: ts.CallExpression, helper: string): Flaw | undefined {
  const [first, ...children] = node.arguments;
  const operator = operatorOf(
    helper === 'call' ? 'function' : helper === 'node' ? (first as ts.StringLiteral).text : '',
  );
  const computed = operator?.base && operator.arity === 2 ? operatorOf(operator.base)! : operator;
  if (!computed || !/unary|arithmetic|bitwise|comparison/.test(computed.family) !== (helper === 'call'))
    return undefined;
  const values = (helper === 'call' ? [first!] : children).map((child) =>
    types.propertyType(types.checker.getTypeAtLocation(child), 'value'),
  );
  if (values.includes(undefined)) return undefined;
  const [lefts, rights] = values.map((value) => types.casesOf(value!));
  const pairs = lefts!.flatMap((left) => rights?.map((right) => [left, right]) ?? [[left]]);
  if (!pairs.every((cases) => isImpossible(types, computed.tag, cases))) return undefined;
  return { syntax: operator!.syntax, operands: values.map((value) => types.displayName(value!)) };
}

/** The expressions that give a name or a call its value, as far as one declaration shows. A `let` may have another by now. */
function sourcesOf({ ts, checker }: TypeQueries, node: ts.Node): readonly ts.Node[] {
  if (ts.isCallExpression(node)) {
    const body = (checker.getResolvedSignature(node)?.declaration as ts.FunctionLikeDeclaration | undefined)?.body;
    if (!body || !ts.isBlock(body)) return body ? [body] : [];
    return body.statements.flatMap((statement) => (ts.isReturnStatement(statement) && statement.expression) || []);
  }
  let symbol = checker.getSymbolAtLocation(node);
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
  const value = (symbol?.valueDeclaration as ts.VariableDeclaration | undefined)?.initializer;
  if (!value || ts.isParameter(value.parent)) return [];
  const isVariable =
    ts.isVariableDeclaration(value.parent) && !(ts.getCombinedNodeFlags(value.parent) & ts.NodeFlags.Const);
  return isVariable ? [] : [value];
}

function partsOf(types: TypeQueries, node: ts.Node): readonly ts.Node[] {
  const { ts } = types;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSpreadElement(node))
    return [node.expression];
  if (ts.isBinaryExpression(node)) return [node.right];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (helperOf(types, node)) return (node as ts.CallExpression).arguments;
  if (ts.isCallExpression(node) && helperOf(types, node.expression) === 'call')
    return [node.expression, ...node.arguments];
  const isReference = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isCallExpression(node);
  return isReference && types.holdsTrees(types.checker.getTypeAtLocation(node)) ? sourcesOf(types, node) : [];
}

const clean = new WeakMap<TypeQueries, Set<ts.Node>>();

/** `argument` is a node of the view, where each operator on trees is a call of a helper. */
export function findFlaw(types: TypeQueries, argument: ts.Node): Flaw | undefined {
  if (!clean.has(types)) clean.set(types, new Set());
  const known = clean.get(types)!;
  const reached = new Set([argument]);
  for (const node of reached) {
    const helper = helperOf(types, node);
    const flaw = helper && flawAt(types, node as ts.CallExpression, helper);
    if (flaw) return flaw;
    for (const part of partsOf(types, node)) if (!known.has(part)) reached.add(part);
  }
  for (const node of reached) known.add(node);
  return undefined;
}
