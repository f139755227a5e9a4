// React Compiler 1.0 runs after us, and silently skips a component that has syntax it cannot handle. Lowering makes two
// such shapes, so after a component or a hook has been lowered, they are rewritten into forms that mean the same.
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

/**
 * Whether the function has JSX in it, or calls a hook. A variable that merely has such a name, like `useStrict`, is no
 * sign.
 */
export const mayBeComponent = (keys: ChildKeys, node: t.Function): boolean => someNode(keys, node, isSignOfReact);

/** Whether it is a sequence of steps that the lowering made. The generated `(0, x)` has none. */
const isGeneratedSteps = (node: t.SequenceExpression): boolean =>
  js.isGenerated(node) && node.expressions[0]?.type !== 'NumericLiteral';

/** The first shape is an assignment in a comma inside `&&` or `?:`. So `(a, b, c)` becomes `after(a, after(b, c))`. */
function replaceWithCalls(header: ModuleHeader, node: t.SequenceExpression): void {
  const call = node.expressions.reduceRight((rest, step) => js.call(header.runtime('after'), [step, rest]));
  Object.assign(node, { expressions: undefined }, call);
}

/**
 * The second shape is a condition with several branches side by side, such as `f(a && b, c?.d)`. `(0, …)` around it
 * helps.
 */
function groupBranches(keys: ChildKeys, condition: t.Expression): t.Expression {
  if (js.isBranch(condition)) return condition;
  let count = 0;
  const hasSeveral = someNode(keys, condition, (node) => {
    if (js.isBranch(node) || node.type.startsWith('Optional')) count++;
    return count > 1;
  });
  // A condition that we did not touch is left as the user wrote it.
  if (!hasSeveral || !someNode(keys, condition, js.isGenerated)) return condition;
  return js.located(js.sequence([js.number(0), condition]), condition.loc);
}

/** Rewrites the node if it is a sequence, or else the part of it on which it branches. */
function reshape(keys: ChildKeys, header: ModuleHeader, node: t.Node): void {
  switch (node.type) {
    case 'SequenceExpression':
      if (isGeneratedSteps(node)) replaceWithCalls(header, node);
      break;
    case 'LogicalExpression':
      node.left = groupBranches(keys, node.left);
      break;
    case 'OptionalMemberExpression':
      if (node.optional && !node.object.type.startsWith('Optional')) node.object = groupBranches(keys, node.object);
      break;
    case 'OptionalCallExpression':
      if (node.callee.type === 'MemberExpression') node.callee.object = groupBranches(keys, node.callee.object);
      else if (node.callee.type === 'CallExpression') node.callee = groupBranches(keys, node.callee);
      break;
    // React Compiler has no trouble with the condition of an `if`.
    case 'IfStatement':
      break;
    default:
      if ('test' in node && node.test) node.test = groupBranches(keys, node.test);
  }
}

export function reshapeComponent(keys: ChildKeys, header: ModuleHeader, component: t.Function): void {
  // Nothing ever matches, so this visits every node.
  someNode(keys, component, (node) => {
    reshape(keys, header, node);
    return false;
  });
}
