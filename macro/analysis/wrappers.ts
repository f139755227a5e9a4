import type * as t from '@babel/types';

type Wrapper =
  | t.TSAsExpression
  | t.TSSatisfiesExpression
  | t.TSNonNullExpression
  | t.TSTypeAssertion
  | t.TSInstantiationExpression
  | t.TypeCastExpression
  | t.ParenthesizedExpression;

const wrapperTypes: ReadonlySet<string> = new Set<Wrapper['type']>([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
  'ParenthesizedExpression',
]);

/**
 * Whether the node only wraps an expression in a type annotation or in parentheses. A wrapper has no effect at run
 * time: `(o.m as F)()` still calls a method of `o`, and `(x as T) = 1` still assigns to `x`.
 */
export function isWrapper(node: t.Node): node is Wrapper {
  return wrapperTypes.has(node.type);
}

/** The expression inside all of its wrappers. */
export function unwrap(node: t.Node): t.Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}
