// Code just outside a scope can take an overloaded comparison from inside it for true, as in
// `columns.every(proto((column) => column > 0))`. These few places are checked although they are not marked.
import type * as t from '@babel/types';
import { unwrap } from '../analysis/wrappers';
import type { Markers } from '../scopes/find-markers';
import { checkedCallbackRule } from './callbacks';
import type { Lowering, Rule } from './lowering';

const overlap = (a: t.Node, b: t.Node): boolean => a.start! < b.end! && b.start! < a.end!;

/**
 * The rule for `array.every(callback)` outside any scope, where the callback is marked, either there or where it is
 * declared.
 */
export function ruleOutsideScope(lowering: Lowering, node: t.Node, { scopes }: Markers): Rule | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') return undefined;
  const rule = checkedCallbackRule(lowering, node);
  const [argument] = node.arguments;
  if (!rule || !argument) return undefined;
  const callback = unwrap(argument);
  const definition = lowering.facts.names.bindingOf(callback)?.path.node ?? callback;
  return scopes.some((scope) => overlap(scope, definition)) ? rule : undefined;
}
