import { grammarMismatch } from '../errors';
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { explain } from './explain';
import { expectGrammar, type Grammar } from './form';
import { Matcher } from './matcher';

/** Whether the grammar describes the tree. */
export function matches(tree: Expr, grammar: Grammar): boolean {
  expectTree('matches()', tree);
  return new Matcher().matches(tree, expectGrammar('matches()', grammar));
}

export function assertWith(matcher: Matcher, tree: Expr, grammar: Grammar): void {
  if (!matcher.matches(tree, grammar))
    throw grammarMismatch('The tree does not match', explain(matcher, tree, grammar));
}

/** Throws `grammar-mismatch`, with the subtree, the rule and what was allowed there, unless the tree matches. */
export function assertMatches(tree: Expr, grammar: Grammar): void {
  expectTree('assertMatches()', tree);
  assertWith(new Matcher(), tree, expectGrammar('assertMatches()', grammar));
}
