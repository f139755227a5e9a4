// Words the reason why a tree does not match a grammar. The matcher gives only yes or no, so this module walks down the
// tree again. At each node it follows the alternatives that accepted the most children, as a parser reports the
// furthest point that it reached, and it stops at a subtree whose own tag or value no alternative accepts.
import type { Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { childGrammar, fitsNode, formOf, type Form, type Grammar, type NodeForm } from './form';
import type { Matcher } from './matcher';

/** A grammar that would have been accepted at some place, with the name of the innermost rule that contains it. */
interface Alternative {
  readonly grammar: Grammar;
  readonly rule: string | undefined;
}

/** The first child of a node that one alternative rejects, and what that alternative expects there. */
interface ChildFailure extends Alternative {
  readonly index: number;
}

function describeNode({ tag, children, rest }: NodeForm, depth: number): string {
  const parts = children.map((child) => describe(child, depth + 1));
  if (rest) parts.push(`...${describe(rest, depth + 1)}`);
  return `${tag ?? 'any node'}(${parts.join(', ')})`;
}

/** Describes a grammar in a few words, which are enough to show what it accepts at the top of a tree. */
function describe(grammar: Grammar, depth = 0): string {
  if (depth > 3) return '…';
  const form = formOf(grammar);
  switch (form.kind) {
    case 'any':
      return depth === 0 ? 'anything' : '_';
    case 'terminal':
      return `terminal(${form.description})`;
    case 'node':
      return describeNode(form, depth);
    case 'or':
    case 'and':
      if (form.parts.length === 0) return form.kind === 'or' ? 'nothing' : 'anything';
      return form.parts.map((part) => describe(part, depth + 1)).join(` ${form.kind} `);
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

/**
 * For a grammar that rejects a node, the grammars inside it that are the cause. `undefined` means the grammar itself.
 */
function causesOfFailure(matcher: Matcher, expr: Expr, form: Form): readonly Grammar[] | undefined {
  switch (form.kind) {
    case 'or':
      return form.parts.length > 0 ? form.parts : undefined;
    case 'and':
      return [form.parts.find((part) => !matcher.matches(expr, part))!];
    case 'switch': {
      const chosen = form.cases.get(expr.tag);
      return chosen && [chosen];
    }
    case 'when':
      return [form.inner];
    case 'rule':
      return [form.body()];
    default:
      return undefined;
  }
}

/** Replaces each rule, `g.or` and other combination with the basic grammars inside it that rejected the node. */
function expandAlternatives(matcher: Matcher, expr: Expr, alternatives: readonly Alternative[]): Alternative[] {
  const visited = new Set<Grammar>();
  const expand = ({ grammar, rule }: Alternative): Alternative[] => {
    if (visited.has(grammar)) return [];
    visited.add(grammar);
    const form = formOf(grammar);
    const causes = causesOfFailure(matcher, expr, form);
    if (!causes) return [{ grammar, rule }];
    const innerRule = form.kind === 'rule' ? form.name : rule;
    return causes.flatMap((cause) => expand({ grammar: cause, rule: innerRule }));
  };
  return alternatives.flatMap(expand);
}

/** Returns `undefined` if the alternative rejects the node itself, and not one of its children. */
function findChildFailure(matcher: Matcher, expr: Expr, { grammar, rule }: Alternative): ChildFailure | undefined {
  const form = formOf(grammar);
  if (form.kind !== 'node' || !fitsNode(form, expr)) return undefined;
  const index = expr.children.findIndex((child, position) => !matcher.matches(child, childGrammar(form, position)));
  return { index, rule, grammar: childGrammar(form, index) };
}

/** `expected` is the first grammar that was expected at the subtree, and `allowed` is the expansion of them all. */
function describeMismatch(subtree: Expr, root: Expr, expected: Alternative, allowed: readonly Alternative[]): string {
  const form = formOf(expected.grammar);
  const rule = form.kind === 'rule' ? form.name : (expected.rule ?? allowed[0]?.rule);
  const place = subtree === root ? '' : ` in ${excerpt(root)}`;
  const violated = rule === undefined ? 'the grammar' : `the rule '${rule}'`;
  const descriptions = [...new Set(allowed.map(({ grammar }) => describe(grammar)))].join(', ');
  return `the ${subtree.tag} ${excerpt(subtree)}${place} does not fit ${violated}. Allowed there: ${descriptions}.`;
}

/** Call this only for a tree that does not match the grammar. */
export function explain(matcher: Matcher, root: Expr, grammar: Grammar): string {
  let expr = root;
  let expected: Alternative[] = [{ grammar, rule: undefined }];
  for (;;) {
    const allowed = expandAlternatives(matcher, expr, expected);
    const failures = allowed.flatMap((alternative) => findChildFailure(matcher, expr, alternative) ?? []);
    if (failures.length === 0) return describeMismatch(expr, root, expected[0]!, allowed);
    const furthest = Math.max(...failures.map(({ index }) => index));
    expected = failures.filter(({ index }) => index === furthest);
    expr = expr.children[furthest]!;
  }
}
