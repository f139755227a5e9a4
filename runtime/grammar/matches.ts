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

/** Does what `assertMatches` does, with a matcher that the caller already has. */
export function assertWith(matcher: Matcher, tree: Expr, grammar: Grammar): void {
  if (!matcher.matches(tree, grammar))
    throw grammarMismatch(explain(matcher, tree, grammar, 'The tree does not match'));
}

/**
 * Throws a `grammar-mismatch` error unless the tree matches. The message names the subtree that is wrong, the rule that
 * it breaks, and what would have been allowed there.
 */
export function assertMatches(tree: Expr, grammar: Grammar): void {
  expectTree('assertMatches()', tree);
  assertWith(new Matcher(), tree, expectGrammar('assertMatches()', grammar));
}
