// The default domain builds any tree, even `lit('a') * 2`, because some context may give it a meaning. It is only a
// mistake once the tree reaches `evaluate` or `compile`, which use JavaScript's meaning. So the rule starts at such a
// call, and searches backwards for the operators that built its argument.
//
// The search runs in the virtual file, where each operator on trees is a call of a helper. `lit('a') * 2` is there as
// `__protoOps.node('multiplies', lit('a'), __protoOps.leaf(2))`, and a call of a tree as `__protoOps.call(f)(x)`.
import type * as ts from 'typescript';
import { isEquality, operatorOf, operators, type Operator } from '../../../runtime/operators';
import { declaringFileOf, isConst, originalDeclarationOf } from '../../ast';
import { casePairsOf, resolveDispatch, type CasePair } from '../../plans/dispatch';
import type { TypeQueries } from '../../type-queries';
import { warnings, type Warning } from '../catalogue';
import type { RuleContext } from '../rule';

/** For each program, the nodes that have been searched in vain. Many calls may evaluate parts of one large tree. */
const searchedNodes = new WeakMap<TypeQueries, Set<ts.Node>>();

/** `evaluate(lit('a') * 2)`, and the same with `compile`. */
export function impossibleTree({ site, operands, types, toVirtual }: RuleContext): Warning | undefined {
  if (site.kind !== 'warningCandidate' || site.use !== 'evaluation') return undefined;
  const [argument, callee] = operands;
  // The site was found by the function's name, and other libraries have an `evaluate` or a `compile` too.
  const isOurFunction = /\/runtime\/(?:context|compile)\//.test(declaringFileOf(callee?.type.getSymbol()));
  const start = toVirtual(argument.node);
  if (!isOurFunction || !start) return undefined;

  const searched = searchedNodes.get(types) ?? new Set();
  searchedNodes.set(types, searched);
  // The loop also visits the nodes that it adds to the set.
  const reached = new Set<ts.Node>([start]);
  for (const node of reached) {
    const warning = checkOperation(types, node);
    if (warning) return warning;
    for (const source of sourcesOf(types, node)) if (!searched.has(source)) reached.add(source);
  }
  for (const node of reached) searched.add(node);
  return undefined;
}

// Following a tree back to where it is built.

/** For `__protoOps.name(…)`, returns the name. */
function helperNameOf({ ts }: TypeQueries, node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: owner, name } = node.expression;
  return ts.isIdentifier(owner) && owner.text === '__protoOps' ? name.text : undefined;
}

/** The expressions whose trees may end up in the value of this one. */
function sourcesOf(types: TypeQueries, node: ts.Node): readonly ts.Node[] {
  const { ts, checker } = types;
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSpreadElement(node))
    return [node.expression];
  if (ts.isBinaryExpression(node)) return [node.right];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return node.elements;

  if (ts.isCallExpression(node)) {
    if (helperNameOf(types, node)) return node.arguments;
    if (helperNameOf(types, node.expression) === 'call') return [node.expression, ...node.arguments];
    return types.holdsTrees(checker.getTypeAtLocation(node)) ? returnedExpressions(types, node) : [];
  }
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  if (!isName || !types.holdsTrees(checker.getTypeAtLocation(node))) return [];
  const initializer = lastingInitializerOf(types, node);
  return initializer ? [initializer] : [];
}

/** What the called function returns, from the `return` statements that stand directly in its body. */
function returnedExpressions({ ts, checker }: TypeQueries, call: ts.CallExpression): ts.Node[] {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const body = declaration && 'body' in declaration ? declaration.body : undefined;
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  return body.statements.filter(ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
}

/**
 * The initialiser of a constant or a property. A `let` or a parameter may hold something else by the time it is read.
 */
function lastingInitializerOf({ ts, checker }: TypeQueries, name: ts.Node): ts.Expression | undefined {
  const declaration = originalDeclarationOf(ts, checker, name);
  if (!declaration || !ts.hasOnlyExpressionInitializer(declaration) || ts.isParameter(declaration)) return undefined;
  if (ts.isVariableDeclaration(declaration) && !isConst(ts, declaration)) return undefined;
  return declaration.initializer;
}

// Judging one operation.

/** Returns a warning if the node builds an operation that is impossible for every case of its operands' values. */
function checkOperation(types: TypeQueries, node: ts.Node): Warning | undefined {
  const operation = operationAt(types, node);
  if (!operation) return undefined;
  const { written, computed, children } = operation;

  // An `Expr<T>` evaluates to `T`, which is the type of its property `value`.
  const values = children.map((child) => types.propertyType(types.checker.getTypeAtLocation(child), 'value'));
  if (!values.every((value) => value !== undefined)) return undefined;
  const [left, right] = values;
  if (!left || !casePairsOf(types, left, right).every((pair) => isImpossible(types, computed, pair))) return undefined;

  const names = values.map((value) => types.displayName(value));
  return warnings.impossibleTree(written.syntax, names);
}

interface Operation {
  readonly written: Operator;
  /** The operator that is applied to the values. It is `+` where `+=` is written. */
  readonly computed: Operator;
  /** The trees whose values matter. For a call, that is only the callee. */
  readonly children: readonly ts.Expression[];
}

/** The operation that a helper builds, if it is a call or computes a value. `&&` and `[]` work on anything. */
function operationAt(types: TypeQueries, node: ts.Node): Operation | undefined {
  const { ts } = types;
  if (!ts.isCallExpression(node)) return undefined;
  const helper = helperNameOf(types, node);
  const [first, ...children] = node.arguments;
  if (!first) return undefined;
  if (helper === 'call') return { written: operators.function, computed: operators.function, children: [first] };

  const written = helper === 'node' && ts.isStringLiteral(first) ? operatorOf(first.text) : undefined;
  if (!written) return undefined;
  const computed = written.base && written.arity === 2 ? operators[written.base] : written;
  const computesValue = ['unary', 'arithmetic', 'bitwise', 'comparison'].includes(computed.family);
  return computesValue ? { written, computed, children } : undefined;
}

function isImpossible(types: TypeQueries, operator: Operator, pair: CasePair): boolean {
  // These types reveal too little about the value.
  if (pair.some((one) => types.hasFlag(one, 'Any', 'Unknown', 'Never', 'Instantiable'))) return false;
  const [left, right] = pair;
  if (operator.tag === 'function') return !mayBeCallable(types, left);

  const dispatch = resolveDispatch(types, operator, left, right);
  if (dispatch.kind === 'native') return !makesSenseNatively(types, operator, pair);
  if (dispatch.kind === 'method') return !dispatch.fits;
  return dispatch.kind === 'refused';
}

function mayBeCallable(types: TypeQueries, one: ts.Type): boolean {
  if (one.getCallSignatures().length > 0 || !types.isOrdinary(one)) return true;
  // The types `Function` and `object` have no call signature, though their values may be functions.
  return types.hasProperty(one, 'bind') || types.hasFlag(one, 'NonPrimitive');
}

function makesSenseNatively(types: TypeQueries, operator: Operator, cases: readonly ts.Type[]): boolean {
  if (isEquality(operator) || operator.tag === 'logicalNot') return true;
  const stringCount = cases.filter((one) => types.hasFlag(one, 'StringLike')).length;
  if ((operator.tag === 'plus' || operator.tag === 'unaryPlus') && stringCount > 0) return true;

  const areNumeric = cases.every((one) => isNumeric(types, one));
  if (operator.family === 'comparison') return stringCount === 2 || areNumeric;
  // Arithmetic between a BigInt and anything else throws.
  const bigIntCount = cases.filter((one) => types.hasFlag(one, 'BigIntLike')).length;
  return areNumeric && (bigIntCount === 0 || bigIntCount === cases.length);
}

/** Whether native arithmetic can use the value. An object needs a conversion of its own, as a `Date` has. */
function isNumeric(types: TypeQueries, one: ts.Type): boolean {
  if (types.hasFlag(one, 'NumberLike', 'BooleanLike', 'BigIntLike')) return true;
  if (types.hasFlag(one, 'StringLike', 'ESSymbolLike')) return false;
  return one.getProperties().some(({ name }) => name === 'valueOf' || name.startsWith('__@toPrimitive'));
}
