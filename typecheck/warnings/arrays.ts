// Where array code means something else than the same lines do in NumPy. This reads the user's own syntax.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import { skipParentheses } from '../sites/syntax';

type Compiler = TypeQueries['ts'];

export const isArray = (types: TypeQueries, type: ts.Type): boolean =>
  types.casesOf(type).every((one) => types.traitsOf(one).treeDomain && one.getProperty('reshape'));

/** The constants that are declared before a node in its own function, nearest first. It looks past no loop, if told so. */
function constantsBefore(ts: Compiler, start: ts.Node, leavesLoops: boolean): ts.VariableDeclaration[] {
  const found: ts.VariableDeclaration[] = [];
  for (let node = start; node.parent && !ts.isFunctionLike(node); node = node.parent) {
    if (!leavesLoops && ts.isIterationStatement(node, false)) break;
    const { parent } = node;
    for (const statement of ts.isBlock(parent) || ts.isSourceFile(parent) ? parent.statements : []) {
      if (ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Const)
        found.push(...statement.declarationList.declarations.filter(({ end }) => end <= start.pos));
    }
  }
  return found.sort((a, b) => b.pos - a.pos);
}

function valueOf(ts: Compiler, node: ts.Node): ts.Expression | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  return constantsBefore(ts, node, true).find(({ name }) => ts.isIdentifier(name) && name.text === node.text)
    ?.initializer;
}

export function isTest(ts: Compiler, given: ts.Expression): boolean {
  const node = skipParentheses(ts, given);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.ExclamationToken;
  if (ts.isBinaryExpression(node)) {
    const syntax = node.operatorToken.getText();
    return /^(?:[<>]=?|[=!]==?)$/.test(syntax) || (/^[&|^]+$/.test(syntax) && isTest(ts, node.right));
  }
  const value = valueOf(ts, node);
  return !!value && isTest(ts, value);
}

/** A stored array, by the text that names it. Two parts of one may well be apart. */
interface Place {
  readonly name: string;
  readonly isPart: boolean;
}

function placeOf(ts: Compiler, given: ts.Expression, isPart = false): Place {
  const node = skipParentheses(ts, given);
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'T') return placeOf(ts, node.expression, isPart);
  const isSlice = ts.isElementAccessExpression(node) && /^['"`]/.test(node.argumentExpression.getText());
  return isSlice ? placeOf(ts, node.expression, true) : { name: node.getText(), isPart };
}

const lazyFunction =
  /^(?:abs|sign|ceil|floor|round|trunc|sqrt|cbrt|exp|expm1|log\d*p?|a?(?:sin|cos|tan)h?|atan2|hypot|pow)$/;

/** The operands of an expression that computes nothing until it is used; none for any other. */
function lazyOperands(ts: Compiler, given: ts.Expression): readonly ts.Expression[] {
  const node = skipParentheses(ts, given);
  if (ts.isPrefixUnaryExpression(node)) return [node.operand];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node))
    return /^(?:[-+*/%&|^<>]+|[<>=!]==?)$/.test(node.operatorToken.getText()) ? [node.left, node.right] : [];
  if (!ts.isCallExpression(node)) return [];
  const name = /\w*$/.exec(node.expression.getText())![0];
  const isPairwise =
    /^m(?:in|ax)$/.test(name) && node.arguments.length > 1 && !ts.isObjectLiteralExpression(node.arguments[1]!);
  return isPairwise || lazyFunction.test(name) ? node.arguments : [];
}

function reads(ts: Compiler, root: ts.Expression, written: Place): boolean {
  const reached = new Set(lazyOperands(ts, root));
  for (const node of reached) {
    const { name, isPart } = placeOf(ts, node);
    if (name === written.name && !(isPart && written.isPart)) return true;
    for (const operand of lazyOperands(ts, valueOf(ts, node) ?? node)) reached.add(operand);
  }
  return false;
}

function isUsedAfter(ts: Compiler, { name, parent }: ts.VariableDeclaration, position: number): boolean {
  const uses = (node: ts.Node): boolean | undefined =>
    node.end > position &&
    (ts.isIdentifier(node)
      ? node.text === name.getText() &&
        ((node.parent as ts.NamedDeclaration).name !== node || ts.isShorthandPropertyAssignment(node.parent))
      : ts.forEachChild(node, uses));
  return !!uses(parent.parent.parent);
}

/**
 * The name of an expression that is made before the write, reads its target, and is used after it. One that is made
 * outside a loop is taken to be meant to follow the writes inside.
 */
export function changedBy(ts: Compiler, write: ts.Node, target: ts.Expression, isPart: boolean): string | undefined {
  const written = placeOf(ts, target, isPart);
  return constantsBefore(ts, write, false)
    .find((one) => one.initializer && reads(ts, one.initializer, written) && isUsedAfter(ts, one, write.end))
    ?.name.getText();
}
