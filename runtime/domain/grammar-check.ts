import { grammarMismatch } from '../errors';
import { MatchCache } from '../grammar/match-cache';
import { explain } from '../grammar/explain';
import { formOf, isGrammar, type Grammar } from '../grammar/form';
import { Matcher } from '../grammar/matcher';
import { operatorOf, type Tag } from '../operators';
import { isCapture } from '../rewrite/capture';
import type { Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';

/** Whether the grammar takes every node with this tag, whatever its children. A rule is not looked into. */
function takesAll(grammar: Grammar, tag: Tag): boolean {
  const form = formOf(grammar);
  if (form.kind === 'switch') return form.cases.has(tag) && takesAll(form.cases.get(tag)!, tag);
  return form.kind === 'any' || (form.kind === 'or' && form.parts.some((part) => takesAll(part, tag)));
}

/** A tree with a capture or a grammar in it is a pattern for the language's trees, and need not be one of them. */
function isPattern(tree: Expr): boolean {
  return foldUp<boolean>(tree, (node, children) => isCapture(node) || isGrammar(node.value) || children.includes(true));
}

/** Makes the function that checks each new node of a domain against the domain's grammar. */
export function grammarCheck(domainName: string, grammar: Grammar): (node: Expr) => void {
  // A subtree that matched when it was built is not matched again, unless a terminal is written. So a chain of
  // operators takes linear time.
  const matchCache = new MatchCache(true);
  const takesAllByTag = new Map<Tag, boolean>();
  const isAlwaysAllowed = (tag: Tag): boolean => {
    const known = takesAllByTag.get(tag);
    if (known !== undefined) return known;
    const isAllowed = takesAll(grammar, tag);
    takesAllByTag.set(tag, isAllowed);
    return isAllowed;
  };

  return (node) => {
    const { tag } = node;
    if (isAlwaysAllowed(tag)) return;
    const matcher = new Matcher(matchCache);
    if (matcher.matches(node, grammar) || isPattern(node)) return;
    const syntax = operatorOf(tag)?.syntax;
    const operator = syntax ? `The operator ${syntax} (${tag})` : `The tag ${tag}`;
    throw grammarMismatch(
      explain(matcher, node, grammar, `${operator} builds a tree outside the domain '${domainName}'`),
    );
  };
}
