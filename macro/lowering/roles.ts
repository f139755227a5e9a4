import type * as t from '@babel/types';
import { isBooleanOperation } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';

const resultNames: Readonly<Record<string, string>> = {
  '+': 'sum',
  '-': 'difference',
  '*': 'product',
  '/': 'quotient',
};

function nameOf(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === 'PrivateName') return nameOf(node.id);
  if (node.type === 'MemberExpression' && !node.computed) return nameOf(node.property);
  return node.type === 'Identifier' ? node.name.replace(/^[_$]+/, '') || undefined : undefined;
}

/**
 * A word for an expression's value, from which its scratch variable is named: `length` for `a.length`, `aItem` for
 * `a[i]`.
 */
export function roleOf(node: t.Node): string {
  if (node.type === 'MemberExpression' && node.computed) return nameOf(node.object)?.concat('Item') ?? 'item';
  if (node.type === 'CallExpression') return 'result';
  const name = node.type === 'BinaryExpression' ? resultNames[node.operator] : nameOf(node);
  return name ?? (node.type !== 'LogicalExpression' && isBooleanOperation(node) ? 'condition' : 'value');
}
