// The parts of a member expression such as `a.b.c`.
import type * as t from '@babel/types';
import { unwrap } from './wrappers';

/** The start of a chain of properties: `a` for `a.b[c].d`. */
export function rootOf(expression: t.Node): t.Node {
  const node = unwrap(expression);
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}

/** The name of the property in `object.name`. Any other node has none, and nor does `object.#name`. */
export function propertyNameOf(node: t.Node): string | undefined {
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
  return node.property.name;
}
