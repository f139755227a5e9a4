// React Compiler gives up on a component that has an assignment as a step of a comma expression inside `&&` or `?:`.
// It has nothing against one that is an argument, so in components and hooks the steps become calls.
import type * as t from '@babel/types';
import { isHookName } from '../analysis/native-calls';
import { someNode, type ChildKeys } from '../emit/copies';
import type { ModuleHeader } from '../emit/module-header';
import * as js from '../emit/syntax';

const isSignOfReact = (node: t.Node): boolean =>
  node.type === 'JSXElement' || node.type === 'JSXFragment' || (node.type === 'Identifier' && isHookName(node.name));

/** Whether the function has JSX or a hook in it. */
export const mayBeComponent = (keys: ChildKeys, node: t.Function): boolean => someNode(keys, node, isSignOfReact);

/** Turns each generated `(a, b, c)` under the node into `after(a, after(b, c))`. */
export function withoutSteps(keys: ChildKeys, header: ModuleHeader, root: t.Node): void {
  someNode(keys, root, (node) => {
    if (node.type !== 'SequenceExpression' || typeof node.start === 'number') return false;
    const call = node.expressions.reduceRight((rest, step) => js.call(header.runtime('after'), [step, rest]));
    Object.assign(node, { expressions: undefined }, call);
    return false;
  });
}
