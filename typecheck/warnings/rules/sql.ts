// Mistakes with the SQL expressions of Kysely and Drizzle.
import type * as ts from 'typescript';
import { isConst, originalDeclarationOf } from '../../ast';
import type { SiteOperand } from '../../plans/operand';
import { skipParentheses } from '../../sites/syntax';
import type { TypeQueries } from '../../type-queries';
import { warnings, type Warning } from '../catalogue';
import { isSqlExpression } from '../library-types';
import type { RuleContext } from '../rule';
import { maxVariablesFollowed } from '../unchecked-absence';

/** `${user.name}` in a template with no tag. It becomes a fixed string at once, and never reads the column. */
export function sqlInTemplate({ site, operands, types }: RuleContext): Warning | undefined {
  if (site.kind !== 'warningCandidate' || site.use !== 'template') return undefined;
  const [value] = operands;
  if (!types.someCase(value.type, (one) => isSqlExpression(types, one))) return undefined;
  return warnings.sqlInTemplate();
}

/**
 * `optionalFilter && age > 18`, or the same with `&&=`. `undefined && x` is native and gives `undefined`, so a missing
 * first filter drops the second one too, and the query reaches every row.
 */
export function droppedSqlCondition({ site, operands, types, toVirtual }: RuleContext): Warning | undefined {
  const isAnd = site.kind === 'operator' && site.operator.tag === 'logicalAnd';
  const isAndAssign = site.kind === 'logicalAssignment' && site.method === 'logicalAndAssign';
  const [left, right] = operands;
  if ((!isAnd && !isAndAssign) || !right) return undefined;

  if (!types.someCase(left.type, (one) => types.isNullish(one))) return undefined;
  if (!isSqlConditionIfPresent(types, left.type) || !isSqlConditionIfPresent(types, right.type)) return undefined;
  // `filter && not(filter)` really does check whether there is a filter.
  if (containsText(right.node, skipParentheses(types.ts, left.node).getText())) return undefined;

  const virtualLeft = toVirtual(left.node);
  if (!virtualLeft || isKnownToExist(types, virtualLeft)) return undefined;
  return warnings.droppedSqlCondition();
}

function isSqlConditionIfPresent(types: TypeQueries, type: ts.Type): boolean {
  const present = types.casesOf(type).filter((one) => !types.isNullish(one));
  return present.length > 0 && present.every((one) => isSqlExpression(types, one) && types.overloadsConditions(one));
}

/** Whether the node, or one inside it, has exactly this source text. */
function containsText(node: ts.Node, text: string): boolean {
  return node.getText() === text || !!node.forEachChild((child) => containsText(child, text));
}

/**
 * Whether an expression of the virtual file gives a condition, even if its type includes `undefined`. Drizzle's `and`
 * and `or` are always typed that way, but they only give `undefined` if all of their arguments are missing.
 */
function isKnownToExist(types: TypeQueries, expression: ts.Expression, depth = 0): boolean {
  const { ts, checker } = types;
  const node = skipParentheses(ts, expression);
  if (!types.someCase(checker.getTypeAtLocation(node), (one) => types.isNullish(one))) return true;
  if (depth > maxVariablesFollowed) return false;

  if (ts.isCallExpression(node)) {
    const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
    if (!ts.isIdentifier(callee)) return false;
    // This helper stands for an inner `optional && b`. That gets the error itself, and one for the chain is enough.
    if (callee.text === 'orOverloaded') return true;
    if (!['and', 'or', 'not'].includes(callee.text)) return false;
    return node.arguments.some((one) => !ts.isSpreadElement(one) && isKnownToExist(types, one, depth + 1));
  }

  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  return isConst(ts, declaration) && isKnownToExist(types, declaration.initializer, depth + 1);
}

/**
 * `user.age && user.isActive` or `!(user.age + 1)` with `proto-ops/sql`, which refuses such a query at run time. The
 * booleans of MySQL and SQLite are typed as numbers, so types alone cannot rule this out, but the source often can.
 */
export function sqlValueAsCondition(context: RuleContext): Warning | undefined {
  const { site, operands, types } = context;
  if (site.kind !== 'operator') return undefined;
  const { tag, syntax } = site.operator;
  const hasTwoConditions = tag === 'logicalAnd' || tag === 'logicalOr';
  if (!hasTwoConditions && tag !== 'logicalNot' && tag !== 'ifElse') return undefined;

  const isSqlTree = ({ type }: SiteOperand): boolean => types.domainOf(types.traitsOf(type).treeDomain)?.name === 'sql';
  if (!isSqlTree(operands[0])) return undefined;
  // `column && query.orderBy(column)` checks whether there is a column. Kysely's query builders all have `$call`.
  if (operands.some(({ type }) => types.hasProperty(type, '$call'))) return undefined;

  const conditions = operands.slice(0, hasTwoConditions ? 2 : 1);
  const value = conditions.find((operand) => isSqlTree(operand) && isKnownNotToBeBoolean(context, operand.node));
  return value && warnings.sqlValueAsCondition(syntax, types.displayName(value.type));
}

function isKnownNotToBeBoolean({ types, toVirtual }: RuleContext, expression: ts.Expression): boolean {
  const node = skipParentheses(types.ts, expression);
  if (types.ts.isBinaryExpression(node)) return /^[-+*/%]$/.test(node.operatorToken.getText());
  const kind = declaredColumnKind(types, toVirtual(expression));
  return kind !== undefined && kind !== 'boolean' && kind !== 'other';
}

/** For `user.age`, where `const user = table('user', { age: 'integer' })`, this is 'integer'. */
function declaredColumnKind({ ts, checker }: TypeQueries, column: ts.Node | undefined): string | undefined {
  if (!column || !ts.isPropertyAccessExpression(column)) return undefined;
  const table = originalDeclarationOf(ts, checker, column.expression);
  if (!table || !ts.isVariableDeclaration(table)) return undefined;
  if (!table.initializer || !ts.isCallExpression(table.initializer)) return undefined;

  const kinds = table.initializer.arguments[1];
  if (!kinds || !ts.isObjectLiteralExpression(kinds)) return undefined;
  const entry = kinds.properties.find(({ name }) => name?.getText() === column.name.text);
  if (!entry || !ts.isPropertyAssignment(entry) || !ts.isStringLiteral(entry.initializer)) return undefined;
  return entry.initializer.text;
}
