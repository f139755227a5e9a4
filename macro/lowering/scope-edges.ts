// Code just outside a scope that would take one of its results for true.
import type * as t from '@babel/types';
import { isBooleanOperation } from '../analysis/native-operators';
import { unwrap } from '../analysis/wrappers';
import type { Markers } from '../scopes/find-markers';
import { testingRule } from './callbacks';
import type { Lowering, Rule } from './context';

/** Whether the expression is a comparison, a `!`, or a `&&` or `||` that ends in one. */
export function isBareTest(expression: t.Node): boolean {
  const node = unwrap(expression);
  return isBooleanOperation(node) && (node.type !== 'LogicalExpression' || isBareTest(node.right));
}

const overlap = (a: t.Node, b: t.Node): boolean => a.start! < b.end! && b.start! < a.end!;

/** The rule for `list.every(proto((k) => …))`, and for a callback that is marked where it is declared. */
export function ruleAtEdge(lowering: Lowering, node: t.Node, { scopes }: Markers): Rule | false {
  if (node.type !== 'CallExpression' && node.type !== 'OptionalCallExpression') return false;
  const rule = testingRule(lowering, node);
  if (!rule) return false;
  const callback = unwrap(node.arguments[0]!);
  const definition = lowering.facts.names.bindingOf(callback)?.path.node ?? callback;
  return scopes.some((scope) => overlap(scope, definition)) && rule;
}
