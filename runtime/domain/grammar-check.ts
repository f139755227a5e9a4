import { grammarMismatch } from '../errors';
import { Answers } from '../grammar/answers';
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

/** The check of each node that an operator builds in a domain. It remembers subtrees, so a chain takes linear time. */
export function grammarCheck(domainName: string, grammar: Grammar): (node: Expr) => void {
  // What was right when it was built is not asked about again, unless a terminal is written.
  const answers = new Answers(true);
  const isFree = new Map<Tag, boolean>();
  return (node) => {
    const { tag } = node;
    let free = isFree.get(tag);
    if (free === undefined) isFree.set(tag, (free = takesAll(grammar, tag)));
    if (free) return;
    const matcher = new Matcher(answers);
    if (matcher.matches(node, grammar)) return;
    // A tree with a capture or a grammar in it is a pattern for the language's trees, not one of them.
    if (
      foldUp<boolean>(node, (inner, children) => isCapture(inner) || isGrammar(inner.value) || children.includes(true))
    )
      return;
    const syntax = operatorOf(tag)?.syntax;
    const operator = syntax ? `The operator ${syntax} (${tag})` : `The tag ${tag}`;
    throw grammarMismatch(
      `${operator} builds a tree outside the domain '${domainName}'`,
      explain(matcher, node, grammar),
    );
  };
}
