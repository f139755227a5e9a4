// `undefined && test` is native, so a missing filter drops the one after it, and the query reaches every row.
import type * as ts from 'typescript';
import type { TypeQueries } from '../type-queries';
import { skipParentheses } from '../sites/syntax';

export const isSql = (types: TypeQueries, one: ts.Type): boolean =>
  !!(one.getProperty('expressionType') ?? one.getProperty('getSQL')) && !types.isOrdinary(one);

/** Drizzle's `and` and `or` are always typed as if they might give nothing. `node` is in the view. */
function isSureToBeThere(types: TypeQueries, node: ts.Expression, steps = 0): boolean {
  const { ts, checker } = types;
  const inner = skipParentheses(ts, node);
  if (!types.casesOf(checker.getTypeAtLocation(inner)).some((one) => types.isNullish(one))) return true;
  if (steps > 8) return false;
  const isThere = (part: ts.Expression): boolean =>
    !ts.isSpreadElement(part) && isSureToBeThere(types, part, steps + 1);
  if (ts.isCallExpression(inner)) {
    const callee = ts.isPropertyAccessExpression(inner.expression) ? inner.expression.name : inner.expression;
    if (!ts.isIdentifier(callee)) return false;
    // The view of `a && b` with an optional `a`, which is reported where it stands.
    return callee.text === 'orOverloaded' || (/^(?:and|or|not)$/.test(callee.text) && inner.arguments.some(isThere));
  }
  const declaration = checker.getSymbolAtLocation(inner)?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  return !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) && isThere(declaration.initializer);
}

/** Whether `left && right` joins two tests in SQL, of which the first may be missing. `inView` is the first. */
export function dropsTest(
  types: TypeQueries,
  { left, right }: ts.BinaryExpression,
  [first, second]: readonly [ts.Type, ts.Type],
  inView: ts.Node | undefined,
): boolean {
  const isTests = (type: ts.Type): boolean => {
    const present = types.casesOf(type).filter((one) => !types.isNullish(one));
    return present.length > 0 && present.every((one) => isSql(types, one) && types.overloadsConditions(one));
  };
  if (!types.casesOf(first).some((one) => types.isNullish(one)) || !isTests(first) || !isTests(second)) return false;
  // `filter && not(filter)` asks whether there is a filter.
  const name = skipParentheses(types.ts, left).getText();
  const mentions = (node: ts.Node): boolean => node.getText() === name || !!node.forEachChild(mentions);
  return !mentions(right) && !!inView && !isSureToBeThere(types, inView as ts.Expression);
}
