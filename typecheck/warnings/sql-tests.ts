// MySQL's and SQLite's booleans are typed as numbers, so a type cannot say that a number is no test. The source can.
import type * as ts from 'typescript';
import type { Operand } from '../plans/operand';
import type { ToVirtualNode } from '../virtual/node-finder';
import type { TypeQueries } from '../type-queries';
import type { Site } from '../sites/site';
import { skipParentheses } from '../sites/syntax';
import { warnings, type Warning } from './catalogue';

/** The kind that `table()` was given for the column that the expression names. */
function declaredKind({ ts, checker }: TypeQueries, node: ts.Node | undefined): string | undefined {
  if (!node || !ts.isPropertyAccessExpression(node)) return undefined;
  const symbol = checker.getSymbolAtLocation(node.expression);
  const declaration = (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
    ?.valueDeclaration;
  const call = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  const kinds = call && ts.isCallExpression(call) && call.arguments[1];
  const entry =
    kinds &&
    ts.isObjectLiteralExpression(kinds) &&
    kinds.properties.find(({ name }) => name?.getText() === node.name.text);
  return entry && ts.isPropertyAssignment(entry) && ts.isStringLiteral(entry.initializer)
    ? entry.initializer.text
    : undefined;
}

export function valueAsTest(
  types: TypeQueries,
  { operator }: Site & { kind: 'operator' },
  operands: readonly Operand[],
  find: ToVirtualNode,
): Warning | false {
  const { ts } = types;
  const { tag, syntax } = operator;
  const isJoin = tag === 'logicalAnd' || tag === 'logicalOr';
  if (!isJoin && tag !== 'logicalNot' && tag !== 'ifElse') return false;
  const isColumn = ({ type }: Operand): boolean => types.domainOf(types.traitsOf(type).treeDomain)?.name === 'sql';
  // `column && query.orderBy(column)` asks whether there is a column.
  if (!isColumn(operands[0]!) || operands.some(({ type }) => type.getProperty('$call'))) return false;
  const isValue = (operand: Operand): boolean => {
    const node = skipParentheses(ts, operand.node!);
    if (ts.isBinaryExpression(node)) return /^[-+*/%]$/.test(node.operatorToken.getText());
    return !/^(?:boolean|other)$/.test(declaredKind(types, find(operand.node!)) ?? 'other');
  };
  const value = operands.slice(0, isJoin ? 2 : 1).find((operand) => isColumn(operand) && isValue(operand));
  return !!value && warnings.valueAsTest(syntax, types.displayName(value.type));
}
