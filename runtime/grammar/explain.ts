import type { Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { childGrammar, fitsNode, formOf, type Form, type Grammar, type NodeForm } from './form';
import type { Matcher } from './matcher';

/** One thing that would have been accepted at some place, and the rule that offers it. */
interface Option {
  readonly grammar: Grammar;
  readonly rule: string | undefined;
}

/** A grammar in a few words: enough to show what it takes at the top. */
function describe(grammar: Grammar, depth = 0): string {
  const form = formOf(grammar);
  const list = (parts: readonly Grammar[], separator: string): string =>
    parts.map((part) => describe(part, depth + 1)).join(separator);
  if (depth > 3) return '…';
  switch (form.kind) {
    case 'any':
      return depth === 0 ? 'anything' : '_';
    case 'terminal':
      return `terminal(${form.description})`;
    case 'node':
      return `${form.tag ?? 'any node'}(${list(form.children, ', ')}${form.rest ? `${form.children.length > 0 ? ', ' : ''}...${describe(form.rest, depth + 1)}` : ''})`;
    case 'or':
    case 'and':
      return form.parts.length > 0 ? list(form.parts, ` ${form.kind} `) : form.kind === 'or' ? 'nothing' : 'anything';
    case 'not':
      return formOf(form.inner).kind === 'any' ? 'nothing' : `anything but ${describe(form.inner, depth + 1)}`;
    case 'if':
      return `a tree that passes g.if(${form.condition.name || '…'})`;
    case 'switch':
      return [...form.cases.keys()].join(' or ') || 'nothing';
    case 'when':
      return describe(form.inner, depth);
    case 'rule':
      return form.name;
    case 'like':
      return `a tree like ${excerpt(form.pattern)}`;
  }
}

/** The grammars that a failed one hands the same node to; `undefined` if it decides by itself. */
function delegatesOf(matcher: Matcher, expr: Expr, form: Form): readonly Grammar[] | undefined {
  switch (form.kind) {
    case 'or':
      return form.parts.length > 0 ? form.parts : undefined;
    case 'and':
      return [form.parts.find((part) => !matcher.matches(expr, part))!];
    case 'switch':
      return form.cases.has(expr.tag) ? [form.cases.get(expr.tag)!] : undefined;
    case 'when':
      return [form.inner];
    case 'rule':
      return [form.body()];
    default:
      return undefined;
  }
}

function expand(matcher: Matcher, expr: Expr, options: readonly Option[]): Option[] {
  const seen = new Set<Grammar>();
  const visit = ({ grammar, rule }: Option): Option[] => {
    if (seen.has(grammar)) return [];
    seen.add(grammar);
    const form = formOf(grammar);
    const inner = form.kind === 'rule' ? form.name : rule;
    return (
      delegatesOf(matcher, expr, form)?.flatMap((next) => visit({ grammar: next, rule: inner })) ?? [{ grammar, rule }]
    );
  };
  return options.flatMap(visit);
}

/** Why a tree does not match. It follows the alternatives that got furthest, down to a subtree that none of them takes. */
export function explain(matcher: Matcher, root: Expr, grammar: Grammar): string {
  let expr = root;
  let expected: Option[] = [{ grammar, rule: undefined }];
  for (;;) {
    const current = expr;
    const options = expand(matcher, current, expected);
    const attempts = options.flatMap(({ grammar: option, rule }) => {
      const form = formOf(option) as NodeForm;
      if (form.kind !== 'node' || !fitsNode(form, current)) return [];
      const index = current.children.findIndex((child, at) => !matcher.matches(child, childGrammar(form, at)));
      return [{ index, rule, grammar: childGrammar(form, index) }];
    });
    if (attempts.length === 0) {
      const form = formOf(expected[0]!.grammar);
      const rule = form.kind === 'rule' ? form.name : (expected[0]!.rule ?? options[0]!.rule);
      const subtree = `the ${current.tag} ${excerpt(current)}${current === root ? '' : ` in ${excerpt(root)}`}`;
      const allowed = [...new Set(options.map((option) => describe(option.grammar)))].join(', ');
      return `${subtree} does not fit ${rule === undefined ? 'the grammar' : `the rule '${rule}'`}. Allowed there: ${allowed}.`;
    }
    const furthest = Math.max(...attempts.map(({ index }) => index));
    expected = attempts.filter(({ index }) => index === furthest);
    expr = current.children[furthest]!;
  }
}
