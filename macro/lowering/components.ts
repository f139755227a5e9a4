// React Compiler 1.0 gives up on two shapes that lowering makes, so components and hooks get others.
import type * as t from '@babel/types';
import { isHookName } from '../analysis/native-calls';
import { someNode, type ChildKeys } from '../emit/copies';
import type { ModuleHeader } from '../emit/module-header';
import * as js from '../emit/syntax';

function isSignOfReact(node: t.Node): boolean {
  if (node.type !== 'CallExpression') return node.type === 'JSXElement' || node.type === 'JSXFragment';
  const called = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee;
  return called.type === 'Identifier' && isHookName(called.name);
}

/** Whether the function has JSX in it, or calls a hook. A variable such as `useStrict` is no sign. */
export const mayBeComponent = (keys: ChildKeys, node: t.Function): boolean => someNode(keys, node, isSignOfReact);

/** It refuses an assignment as a step of a comma inside `&&` or `?:`. `(a, b, c)` becomes `after(a, after(b, c))`. */
function replaceSteps(header: ModuleHeader, node: t.SequenceExpression): void {
  const call = node.expressions.reduceRight((rest, step) => js.call(header.runtime('after'), [step, rest]));
  Object.assign(node, { expressions: undefined }, call);
}

/** It loses its way in a test that has several branches side by side, unless a comma holds them together. */
function asOneTest(keys: ChildKeys, test: t.Expression): t.Expression {
  let count = 0;
  const isFork = (node: t.Node): boolean => js.isBranch(node) || node.type.startsWith('Optional');
  const hasSeveral = !js.isBranch(test) && someNode(keys, test, (node) => isFork(node) && ++count > 1);
  return hasSeveral && someNode(keys, test, js.isGenerated)
    ? js.located(js.sequence([js.number(0), test]), test.loc)
    : test;
}

export function reshapeComponent(keys: ChildKeys, header: ModuleHeader, root: t.Function): void {
  someNode(keys, root, (node) => {
    if (node.type === 'SequenceExpression' && js.isGenerated(node) && node.expressions[0]!.type !== 'NumericLiteral')
      replaceSteps(header, node);
    else if (node.type === 'LogicalExpression') node.left = asOneTest(keys, node.left);
    else if (node.type === 'OptionalMemberExpression' && node.optional && !node.object.type.startsWith('Optional'))
      node.object = asOneTest(keys, node.object);
    else if (node.type === 'OptionalCallExpression' && node.callee.type === 'MemberExpression')
      node.callee.object = asOneTest(keys, node.callee.object as t.Expression);
    else if (node.type === 'OptionalCallExpression' && node.callee.type === 'CallExpression')
      node.callee = asOneTest(keys, node.callee);
    else if (node.type !== 'IfStatement' && 'test' in node && node.test) node.test = asOneTest(keys, node.test);
    return false;
  });
}
