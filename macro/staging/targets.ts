// Questions about syntax that several of the staged rules share, chiefly what a node writes to.
import type * as t from '@babel/types';
import type { Facts } from '../analysis/facts';
import { isWrapper, unwrap } from '../analysis/wrappers';

/** Whether the code inside the node runs at some other time than the code around it. */
export const isClosure = ({ type }: t.Node): boolean =>
  /Function(?:Declaration|Expression)$|Method$|^ClassBody$/.test(type);

/** Whether the node is a type of TypeScript or Flow, and so does not exist at run time. */
export const isTypeSyntax = (node: t.Node): boolean => /^TS|^Type|TypeAnnotation$/.test(node.type) && !isWrapper(node);

/** Whether the node is a property of the global `Math` or `Number`. */
export const isMathMember = ({ names }: Facts, node: t.Node): boolean =>
  node.type === 'MemberExpression' &&
  !node.computed &&
  (names.isGlobal(node.object, 'Math') || names.isGlobal(node.object, 'Number'));

export const isMathCall = (facts: Facts, node: t.Node): boolean =>
  node.type === 'CallExpression' && isMathMember(facts, unwrap(node.callee));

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
