import type * as ts from 'typescript';
import { operatorFor } from '../../macro/scopes/rules/operators';
import { isMarkingText, scopeLabel, stagedDirective } from '../../macro/scopes/marker-names';
import { conditionCallbackMethods } from '../../runtime/dispatch/condition-callback-methods';
import { operators, type Operator } from '../../runtime/operators';
import type { TypeScript } from '../typescript';
import { importedMarkers, markerOf } from './markers';
import { noteFlow, type StagedFunction } from './staged-flow';
import type { Site, SuspiciousUse } from './site';
import { isComma, operatorOf, skipParentheses } from './syntax';

function hasDirective(ts: TypeScript, body: ts.Node | undefined, accepts = isMarkingText): boolean {
  for (const statement of body && (ts.isBlock(body) || ts.isSourceFile(body)) ? body.statements : []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) return false;
    if (accepts(statement.expression.text)) return true;
  }
  return false;
}

const isUndefined = (ts: TypeScript, node: ts.Expression): boolean =>
  (ts.isIdentifier(node) && node.text === 'undefined') || ts.isVoidExpression(node);

function isUnused(ts: TypeScript, node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || isComma(ts, parent)) return isUnused(ts, parent);
  return (
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    (ts.isForStatement(parent) && parent.condition !== node)
  );
}

/** Whether the expression is written to or deleted, and so is no read. */
function isTarget(ts: TypeScript, node: ts.Node): boolean {
  const { parent } = node;
  const { SyntaxKind: Kind } = ts;
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isAssertionExpression(parent))
    return isTarget(ts, parent);
  if (
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent)
  )
    return isTarget(ts, parent);
  if (ts.isPropertyAssignment(parent)) return isTarget(ts, parent.parent);
  if (ts.isBinaryExpression(parent))
    return (
      parent.left === node &&
      parent.operatorToken.kind >= Kind.FirstAssignment &&
      parent.operatorToken.kind <= Kind.LastAssignment
    );
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
  return (
    ts.isDeleteExpression(parent) ||
    ((ts.isForInStatement(parent) || ts.isForOfStatement(parent)) && parent.initializer === node)
  );
}

/** The operator that a node applies, and its operands. An assignment to `o[k]` has `o` and `k` last. */
function operationAt(ts: TypeScript, node: ts.Node): [Operator | undefined, ...ts.Expression[]] | undefined {
  const withElement = (
    operator: Operator | undefined,
    ...operands: ts.Expression[]
  ): [Operator | undefined, ...ts.Expression[]] => {
    const target = operator?.family === 'assignment' ? skipParentheses(ts, operands[0]!) : undefined;
    return [
      operator,
      ...operands,
      ...(target && ts.isElementAccessExpression(target) ? [target.expression, target.argumentExpression] : []),
    ];
  };
  if (ts.isBinaryExpression(node)) {
    const operator = operatorOf(ts, node);
    if (operator?.family === 'comparison' && (isUndefined(ts, node.left) || isUndefined(ts, node.right)))
      return undefined;
    return operator?.tag === 'comma' && isUnused(ts, node) ? undefined : withElement(operator, node.left, node.right);
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    return withElement(
      operatorFor(ts.tokenToString(node.operator)!, 1, ts.isPostfixUnaryExpression(node)),
      node.operand,
    );
  }
  if (ts.isConditionalExpression(node)) return [operators.ifElse, node.condition, node.whenTrue, node.whenFalse];
  if (!ts.isElementAccessExpression(node) && !ts.isCallExpression(node)) return undefined;
  const { kind } = node.expression;
  if (ts.isOptionalChain(node) || kind === ts.SyntaxKind.SuperKeyword || kind === ts.SyntaxKind.ImportKeyword)
    return undefined;
  if (ts.isCallExpression(node)) return [operators.function, node.expression];
  return isTarget(ts, node) ? undefined : [operators.subscript, node.expression, node.argumentExpression];
}

function conditionOf(ts: TypeScript, node: ts.Node): ts.Expression | undefined {
  if (ts.isForStatement(node)) return node.condition;
  return ts.isIfStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node) ? node.expression : undefined;
}

/** Whether the call may give a tree its JavaScript meaning. Only the checker can tell whose function it is. */
function mayEvaluate(
  ts: TypeScript,
  { expression, arguments: args }: ts.CallExpression,
  renamed: ReadonlyMap<string, string>,
): boolean {
  const callee = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  const name = ts.isIdentifier(callee) && (renamed.get(callee.text) ?? callee.text);
  return name === 'compile' ? args.length > 0 : name === 'evaluate' && args.length === 1;
}

function renamedImports(ts: TypeScript, file: ts.SourceFile): Map<string, string> {
  const specifiers = file.statements.flatMap((statement) => {
    const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
    return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
  });
  return new Map(specifiers.map(({ name, propertyName = name }) => [name.text, propertyName.text]));
}

function doubtAt(ts: TypeScript, node: ts.Node, renamed: ReadonlyMap<string, string>): Site | undefined {
  const doubt = (use: SuspiciousUse, operand: ts.Expression, at = operand): Site => ({
    kind: 'warningCandidate',
    use,
    node: at,
    operands: [operand],
  });
  if (ts.isTemplateSpan(node))
    return ts.isTaggedTemplateExpression(node.parent.parent) ? undefined : doubt('template', node.expression);
  if (ts.isSwitchStatement(node)) return doubt('switch', node.expression);
  if (ts.isCallExpression(node))
    return mayEvaluate(ts, node, renamed)
      ? {
          kind: 'warningCandidate',
          use: 'evaluation',
          node: node.arguments[0]!,
          operands: [node.arguments[0]!, node.expression],
        }
      : undefined;
  if (!ts.isBinaryExpression(node)) return undefined;
  const { left, right } = node;
  const syntax = ts.tokenToString(node.operatorToken.kind)!;
  if (/^\?\?=?$/.test(syntax)) return doubt('absence', left, node);
  if (!/^[!=]==?$/.test(syntax) || isUndefined(ts, left) === isUndefined(ts, right)) return undefined;
  return doubt('absence', isUndefined(ts, left) ? right : left, node);
}

function joinAt(ts: TypeScript, node: ts.Node, inScope: boolean): Site | undefined {
  const syntax = ts.isBinaryExpression(node) && ts.tokenToString(node.operatorToken.kind);
  if (syntax !== '&&=' && syntax !== '||=') return undefined;
  const { left, right } = node as ts.BinaryExpression;
  const method = syntax === '&&=' ? 'logicalAndAssign' : 'logicalOrAssign';
  return { kind: 'logicalAssignment', method, inScope, node: node as ts.Expression, operands: [left, right] };
}

function callbackAt(ts: TypeScript, node: ts.Node): Site | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression: list } = node.expression;
  const [callback] = node.arguments;
  if (!callback || ts.isSpreadElement(callback) || !conditionCallbackMethods.includes(name.text)) return undefined;
  return { kind: 'callback', method: name.text, node: callback, operands: [callback, list] };
}

function isMathCall(ts: TypeScript, node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  return node.expression.expression.getText() === 'Math' && !node.arguments.some(ts.isSpreadElement);
}

/** The sites that only a staged function has. */
function stagedSiteAt(ts: TypeScript, node: ts.Node): Site | undefined {
  const at = (expression: ts.Expression): Pick<Site, 'node' | 'operands'> => ({
    node: expression,
    operands: [expression],
  });
  if (ts.isReturnStatement(node)) return node.expression && { kind: 'return', ...at(node.expression) };
  if (ts.isSwitchStatement(node)) return { kind: 'condition', ...at(node.expression) };
  if (ts.isThrowStatement(node)) return { kind: 'escape', keyword: 'throw', ...at(node.expression) };
  if (ts.isAwaitExpression(node)) return { kind: 'escape', keyword: 'await', ...at(node) };
  return ts.isYieldExpression(node) ? { kind: 'escape', keyword: 'yield', ...at(node) } : undefined;
}

/** The parts of a site whose types a staged function needs too. */
function stagedOperands(ts: TypeScript, node: ts.Node): readonly ts.Expression[] {
  if (isMathCall(ts, node)) return node.arguments;
  const sides = ts.isBinaryExpression(node) && node.operatorToken.getText() === '=' ? [node.left, node.right] : [];
  return sides.every(ts.isArrayLiteralExpression) ? sides.flatMap(({ elements }) => elements) : [];
}

const isStagedText = (text: string): boolean => text === stagedDirective;
const newStaged = (owner: ts.Node): StagedFunction => ({ owner, declarations: [], assignments: [], jumps: [] });

/** The sites of a file, each after those inside it. The file must have parent pointers. */
export function findSites(ts: TypeScript, file: ts.SourceFile): Site[] {
  const names = importedMarkers(ts, file);
  const renamed = renamedImports(ts, file);
  const sites: Site[] = [];

  const visit = (node: ts.Node, outerScope: boolean, isOptedOut: boolean, outer?: StagedFunction): void => {
    if (
      ts.isEnumDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))
    )
      return;
    const marker = ts.isCallExpression(node) ? markerOf(ts, names, node) : undefined;
    const opensScope =
      (ts.isLabeledStatement(node) && node.label.text === scopeLabel) ||
      (ts.isFunctionLike(node) && hasDirective(ts, (node as ts.FunctionDeclaration).body));
    const inScope = marker ? marker === 'proto' : opensScope || outerScope;
    const opensStaged =
      ts.isFunctionLike(node) && (!!outer || hasDirective(ts, (node as ts.FunctionDeclaration).body, isStagedText));
    const staged = !inScope ? undefined : opensStaged ? newStaged(node) : outer;
    ts.forEachChild(node, (child) => {
      const isOutside = ts.isComputedPropertyName(child);
      visit(
        child,
        isOutside ? outerScope : inScope,
        marker ? marker === 'native' : isOptedOut,
        isOutside ? outer : staged,
      );
    });

    const count = sites.length;
    addSites(node, marker, inScope, isOptedOut, staged);
    if (!staged) return;
    noteFlow(ts, node, staged);
    for (let index = count; index < sites.length; index++) sites[index] = { ...sites[index]!, staged };
  };

  function addSites(
    node: ts.Node,
    marker: unknown,
    inScope: boolean,
    isOptedOut: boolean,
    staged?: StagedFunction,
  ): void {
    if (ts.isVariableDeclaration(node) && ts.isIdentifier(node.name) && node.initializer && !node.type)
      sites.push({ kind: 'declaration', node: node.initializer, operands: [node.name, node.initializer] });
    if (marker) {
      const call = node as ts.CallExpression;
      if (!call.typeArguments)
        sites.push({ kind: 'marker', node: call, operands: [call.expression, call.arguments[0]!] });
    } else if (inScope) {
      const [operator, ...operands] = operationAt(ts, node) ?? [];
      if (operator)
        sites.push({
          kind: 'operator',
          node: node as ts.Expression,
          operator,
          operands: staged ? [...operands, ...stagedOperands(ts, node)] : operands,
          isUnused: (operator.family === 'assignment' || !!staged) && isUnused(ts, node),
        });
      const test = conditionOf(ts, node);
      if (test && !(ts.isCallExpression(test) && markerOf(ts, names, test) === 'native'))
        sites.push({ kind: 'condition', node: test, operands: [test] });
      const other =
        (staged && stagedSiteAt(ts, node)) ??
        callbackAt(ts, node) ??
        joinAt(ts, node, true) ??
        doubtAt(ts, node, renamed);
      if (other) sites.push(other);
    } else if (!isOptedOut) {
      // A template or `??` means the same outside a scope.
      const doubt = joinAt(ts, node, false) ?? doubtAt(ts, node, renamed);
      if (doubt) sites.push(doubt);
    }
  }

  visit(file, hasDirective(ts, file), false, hasDirective(ts, file, isStagedText) ? newStaged(file) : undefined);
  return sites;
}
