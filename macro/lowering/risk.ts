// Finds how likely an expression is to be left half-way, so that cleanup.ts can decide whether it needs a `finally`
// block.
import type * as t from '@babel/types';
import { someNode } from '../emit/copies';
import type { Lowering, Risk } from './lowering';

const callTypes = new Set(['CallExpression', 'OptionalCallExpression', 'NewExpression', 'TaggedTemplateExpression']);

/** The risk that evaluating these operands leaves their expression. It has to be found before they are lowered. */
export function riskOf({ childKeys, facts }: Lowering, operands: readonly t.Node[]): Risk {
  const contains = (matches: (node: t.Node) => boolean): boolean =>
    operands.some((operand) => someNode(childKeys, operand, matches));
  const isMathCall = (node: t.Node): boolean =>
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    facts.names.isGlobal(node.callee.object, 'Math');
  if (contains(({ type }) => type === 'AwaitExpression' || type === 'YieldExpression')) return 'suspends';
  return contains((node) => callTypes.has(node.type) && !isMathCall(node)) ? 'calls' : 'low';
}
