// Where a variable gets its first value, and where it is read and written. accumulators.ts asks this of each candidate.
import type * as ts from 'typescript';
import type { TypeScript } from '../typescript';
import type { Facts } from './facts';
import { isAssignment, isUnary, isUpdate, isWrapper } from './syntax';

export type Variable = ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement;

export interface Uses {
  /** The block, loop or function in which the variable can be named. */
  readonly scope: ts.Node;
  readonly reads: readonly ts.Identifier[];
  /** The places where it is the target of an assignment, of `++` or `--`, or of a loop. */
  readonly targets: readonly ts.Identifier[];
  readonly isExported: boolean;
}

/**
 * The expression from which the compiler infers the variable's type: the `0` of `let a = 0`, of `let [a] = [0]`, of
 * `let { a } = { a: 0 }`, or of a parameter `a = 0`. There is none if the variable has an annotation.
 */
export function initializerOf(ts: TypeScript, variable: Variable): ts.Expression | undefined {
  if (!ts.isBindingElement(variable)) {
    const isProperty = ts.isParameterPropertyDeclaration(variable, variable.parent);
    return (variable.type ?? ts.getJSDocType(variable)) || isProperty ? undefined : variable.initializer;
  }
  const pattern = variable.parent;
  const whole = ts.isParameter(pattern.parent) ? undefined : initializerOf(ts, pattern.parent);
  if (!whole || variable.initializer || variable.dotDotDotToken) return undefined;
  if (ts.isArrayBindingPattern(pattern)) {
    const hasPlainElements = ts.isArrayLiteralExpression(whole) && !whole.elements.some(ts.isSpreadElement);
    const element = hasPlainElements ? whole.elements[pattern.elements.indexOf(variable)] : undefined;
    return element && !ts.isOmittedExpression(element) ? element : undefined;
  }
  if (!ts.isObjectLiteralExpression(whole) || whole.properties.some(ts.isSpreadAssignment)) return undefined;
  const key = (variable.propertyName ?? variable.name).getText();
  return whole.properties.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === key)?.initializer;
}

export function usesOf({ ts, names }: Facts, variable: Variable, name: ts.Identifier): Uses {
  const scope = scopeOf(ts, variable);
  const reads: ts.Identifier[] = [];
  const targets: ts.Identifier[] = [];
  let isExported = (ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Export) !== 0;
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    if (node.text !== name.text || names.declarationOf(node) !== variable) return;
    if (ts.isExportSpecifier(node.parent)) isExported = true;
    else if (namesAVariable(ts, node)) (isTarget(ts, node) ? targets : reads).push(node);
  };
  visit(scope);
  return { scope, reads, targets, isExported };
}

function scopeOf(ts: TypeScript, variable: Variable): ts.Node {
  const isBlockScoped = (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped) !== 0;
  const isScope = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (isBlockScoped && (ts.isBlock(node) || ts.isIterationStatement(node, false)));
  return ts.findAncestor(variable, isScope) ?? variable.getSourceFile();
}

/** Whether the identifier is an expression, and not a label, a JSX tag or the name of a property or a declaration. */
function namesAVariable(ts: TypeScript, node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return !['name', 'propertyName', 'label', 'tagName'].some((key) => Reflect.get(parent, key) === node);
}

function isTarget(ts: TypeScript, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.left === node && isAssignment(ts, parent);
  if (isUnary(ts, parent)) return isUpdate(ts, parent);
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node && isTarget(ts, parent.parent);
  if (ts.isPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return isTarget(ts, parent.parent);
  const mayBePattern = isWrapper(ts, parent) || ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent);
  return mayBePattern && isTarget(ts, parent);
}
