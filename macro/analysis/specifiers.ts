// Bundlers read `import('./locale/' + name + '.js')` and its kin to learn which files to include.
import type * as t from '@babel/types';
import { unwrap } from './wrappers';

const isName = (node: t.Node, name: string): boolean => node.type === 'Identifier' && node.name === name;

/** Whether the first argument names a module or an asset. */
export function takesSpecifier({ type, callee, arguments: args }: t.CallExpression | t.NewExpression): boolean {
  if (type === 'NewExpression')
    return isName(callee, 'URL') && args[1]?.type === 'MemberExpression' && args[1].object.type === 'MetaProperty';
  const owner = callee.type === 'MemberExpression' ? callee.object : callee;
  return callee.type === 'Import' || isName(owner, 'require') || owner.type === 'MetaProperty';
}

/** Whether the expression is text, or a `+` chain with text in it. */
export function isConcatenation(expression: t.Node): boolean {
  let node = unwrap(expression);
  const isText = ({ type }: t.Node): boolean => type === 'StringLiteral' || type === 'TemplateLiteral';
  // Only the last few links are looked at, so that a long chain is not walked once for each.
  for (let links = 0; links < 8 && node.type === 'BinaryExpression' && node.operator === '+'; links++) {
    if (isText(unwrap(node.right))) return true;
    node = unwrap(node.left);
  }
  return isText(node);
}
