// Questions about syntax that several of the staged rules share, chiefly what a node writes to.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';

export const isLoop = (node: t.Node): node is t.Loop => /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);

export const isForInOrOf = (node: t.Node): node is t.ForInStatement | t.ForOfStatement =>
  node.type === 'ForInStatement' || node.type === 'ForOfStatement';

/** The variables and the properties that a pattern writes to: `a` and `b.c` for `[a = 1, ...b.c]`. */
export function targetsIn(pattern: t.Node | null): t.Node[] {
  if (!pattern) return [];
  const node = unwrap(pattern);
  switch (node.type) {
    case 'ArrayPattern':
      return node.elements.flatMap(targetsIn);
    case 'ObjectPattern':
      return node.properties.flatMap((one) => targetsIn(one.type === 'ObjectProperty' ? one.value : one));
    case 'AssignmentPattern':
      return targetsIn(node.left);
    case 'RestElement':
      return targetsIn(node.argument);
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => targetsIn(id));
    default:
      return [node];
  }
}

/** The variables that a function's parameters declare. */
export const parametersOf = ({ params }: t.Function): t.Identifier[] =>
  params.flatMap(targetsIn).filter((target) => target.type === 'Identifier');

/** What the node itself writes to or deletes. Writes by the nodes inside it are not included. */
export function writtenBy(node: t.Node): t.Node[] {
  if (node.type === 'AssignmentExpression' || isForInOrOf(node)) return targetsIn(node.left);
  if (node.type === 'UpdateExpression') return targetsIn(node.argument);
  if (node.type === 'UnaryExpression' && node.operator === 'delete') return targetsIn(node.argument);
  return [];
}
