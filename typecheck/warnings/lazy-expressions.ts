// Follows the expressions of `proto-ops/array` through `const` declarations, for the rules in `rules/arrays.ts`.
// Everything here reads the syntax of the user's source. It matches variables by name, and uses no types.
import type * as ts from 'typescript';
import { isConst } from '../ast';
import { skipParentheses } from '../sites/syntax';
import type { TypeScript } from '../typescript';

/** The expression that a name was given, if it is a `const` that is declared earlier in the same function. */
export function initializerOf(ts: TypeScript, node: ts.Node): ts.Expression | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const constants = constantsBefore(ts, node, { stopsAtLoop: false });
  return constants.find(({ name }) => ts.isIdentifier(name) && name.text === node.text)?.initializer;
}

/**
 * Finds a constant whose value a write changes: a lazy expression that is declared before the write, reads the array
 * that is written, and is used afterwards. If the write is in a loop and the constant is outside it, the constant is
 * assumed to be meant to follow the writes. `writesPart` is true for `a[key] = …`, where `array` is `a`.
 */
export function findChangedConstant(
  ts: TypeScript,
  write: ts.Node,
  array: ts.Expression,
  writesPart: boolean,
): ts.VariableDeclaration | undefined {
  const written = storageOf(ts, array, writesPart);
  return constantsBefore(ts, write, { stopsAtLoop: true }).find(
    (constant) =>
      !!constant.initializer && readsLazily(ts, constant.initializer, written) && isUsedAfter(ts, constant, write.end),
  );
}

/** The constants that are declared before a node, in the blocks around it within its function. The nearest is first. */
function constantsBefore(
  ts: TypeScript,
  start: ts.Node,
  { stopsAtLoop }: { stopsAtLoop: boolean },
): ts.VariableDeclaration[] {
  const constants: ts.VariableDeclaration[] = [];
  for (let node = start; node.parent && !ts.isFunctionLike(node); node = node.parent) {
    if (stopsAtLoop && ts.isIterationStatement(node, false)) break;
    const { parent } = node;
    if (!ts.isBlock(parent) && !ts.isSourceFile(parent)) continue;
    for (const statement of parent.statements) {
      if (!ts.isVariableStatement(statement) || !isConst(ts, statement.declarationList)) continue;
      constants.push(...statement.declarationList.declarations.filter(({ end }) => end <= start.pos));
    }
  }
  return constants.sort((a, b) => b.pos - a.pos);
}

/** The stored array that an expression refers to. */
interface Storage {
  /** The source text that names the array. */
  readonly name: string;
  /** Whether the expression refers to only a part of it. */
  readonly isPart: boolean;
}

/** Looks through the two kinds of view that share an array's elements: `a.T`, and a slice such as `a['1:']`. */
function storageOf(ts: TypeScript, expression: ts.Expression, isPart = false): Storage {
  const node = skipParentheses(ts, expression);
  if (ts.isPropertyAccessExpression(node) && node.name.text === 'T') return storageOf(ts, node.expression, isPart);
  const isSlice = ts.isElementAccessExpression(node) && /^['"`]/.test(node.argumentExpression.getText());
  return isSlice ? storageOf(ts, node.expression, true) : { name: node.getText(), isPart };
}

const lazyOperator = /^(?:[-+*/%&|^<>]+|[<>=!]==?)$/;
const lazyFunction =
  /^(?:abs|sign|ceil|floor|round|trunc|sqrt|cbrt|exp|expm1|log\d*p?|a?(?:sin|cos|tan)h?|atan2|hypot|pow)$/;

/** The operands of an expression that computes nothing until it is used. Any other expression has none. */
function lazyOperands(ts: TypeScript, expression: ts.Expression): readonly ts.Expression[] {
  const node = skipParentheses(ts, expression);
  if (ts.isPrefixUnaryExpression(node)) return [node.operand];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (ts.isBinaryExpression(node))
    return lazyOperator.test(node.operatorToken.getText()) ? [node.left, node.right] : [];
  return ts.isCallExpression(node) && isLazyCall(ts, node) ? node.arguments : [];
}

function isLazyCall(ts: TypeScript, call: ts.CallExpression): boolean {
  const name = /\w*$/.exec(call.expression.getText())?.[0] ?? '';
  if (name !== 'min' && name !== 'max') return lazyFunction.test(name);
  // `max(a, b)` is lazy. `max(a)` and `max(a, { axis })` are reductions, which are computed at once.
  const second = call.arguments[1];
  return !!second && !ts.isObjectLiteralExpression(second);
}

/** Whether a lazy expression reads the storage, directly or through other constants. */
function readsLazily(ts: TypeScript, root: ts.Expression, written: Storage): boolean {
  // The loop also visits the operands that it adds to the set.
  const operands = new Set(lazyOperands(ts, root));
  for (const operand of operands) {
    const read = storageOf(ts, operand);
    // Two parts of one array need not overlap, so they are given the benefit of the doubt.
    if (read.name === written.name && !(read.isPart && written.isPart)) return true;
    for (const inner of lazyOperands(ts, initializerOf(ts, operand) ?? operand)) operands.add(inner);
  }
  return false;
}

/** Whether a constant's name is read after the position, in the block that declares it. */
function isUsedAfter(ts: TypeScript, constant: ts.VariableDeclaration, position: number): boolean {
  const name = constant.name.getText();
  const containsUse = (node: ts.Node): boolean => {
    if (node.end <= position) return false;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, containsUse) ?? false;
    if (node.text !== name) return false;
    // The `e` of `object.e` or `{ e: 1 }` does not read the variable, but that of `{ e }` does.
    const isNameOfParent = 'name' in node.parent && node.parent.name === node;
    return !isNameOfParent || ts.isShorthandPropertyAssignment(node.parent);
  };
  const statement = constant.parent.parent;
  return containsUse(statement.parent);
}
