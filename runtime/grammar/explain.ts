// Words the reason why a tree does not match a grammar. The matcher gives only yes or no, so this module walks down the
// tree again. At each node it follows the alternatives that accepted the most children, as a parser reports the
// furthest point that it reached, and it stops at a subtree whose own tag or value no alternative accepts.
//
// If those alternatives, or most of them, lie inside a rule that has a message, the error is that message. Otherwise it lists them.
import type { Expr } from '../tree/expr';
import { excerpt } from '../tree/infix';
import { describe } from './describe';
import { childGrammar, fitsNode, formOf, type Form, type Grammar, type RuleOptions } from './form';
import type { Matcher } from './matcher';

/** A rule with a message, which has rejected a subtree. */
interface BrokenRule {
  readonly message: NonNullable<RuleOptions['message']>;
  readonly subtree: Expr;
  /** The nearest rule with a message that this one lies inside. */
  readonly outer: BrokenRule | undefined;
  /** How many such rules it lies inside. */
  readonly depth: number;
}

/** A grammar that would have been accepted at some place. */
interface Alternative {
  readonly grammar: Grammar;
  /** The name of the innermost rule that contains it. */
  readonly rule: string | undefined;
  /** The innermost rule that contains it and has a message. */
  readonly broken: BrokenRule | undefined;
  /** Whether the node passed some check on the way here: the tag of a `g.switch`, a `g.if`, or a part of a `g.and`. */
  readonly isPartlyMatched: boolean;
}

/** The first child of a node that one alternative rejects, and what that alternative expects there. */
interface ChildFailure extends Alternative {
  readonly index: number;
}

/** Whether the grammar is `g.or()`, which is also what `g.if` has in place of a missing else branch. */
function matchesNothing(grammar: Grammar): boolean {
  const form = formOf(grammar);
  return form.kind === 'or' && form.parts.length === 0;
}

/** For a grammar that rejects a node, the grammars inside it that are the cause. With none, it is the cause itself. */
function causesOfFailure(matcher: Matcher, expr: Expr, form: Form): readonly Grammar[] {
  switch (form.kind) {
    case 'or':
      return form.parts;
    case 'and': {
      const failed = form.parts.find((part) => !matcher.matches(expr, part));
      return failed ? [failed] : [];
    }
    case 'if': {
      const branch = matcher.branchOf(expr, form);
      return matchesNothing(branch) || matcher.matches(expr, branch) ? [] : [branch];
    }
    case 'switch': {
      const chosen = form.cases.get(expr.tag);
      return chosen ? [chosen] : [];
    }
    case 'when':
      return [form.inner];
    case 'rule':
      return [form.body()];
    default:
      return [];
  }
}

/** The alternative for `cause`, which is one of the grammars directly inside `outer`. */
function enter(outer: Alternative, expr: Expr, cause: Grammar): Alternative {
  const form = formOf(outer.grammar);
  const inner = { ...outer, grammar: cause };
  switch (form.kind) {
    case 'rule': {
      const { name, message } = form;
      if (message === undefined) return { ...inner, rule: name };
      const depth = outer.broken ? outer.broken.depth + 1 : 0;
      return { ...inner, rule: name, broken: { message, subtree: expr, outer: outer.broken, depth } };
    }
    case 'and':
      return cause === form.parts[0] ? inner : { ...inner, isPartlyMatched: true };
    case 'if':
      return cause === form.then ? { ...inner, isPartlyMatched: true } : inner;
    case 'switch':
      return { ...inner, isPartlyMatched: true };
    default:
      return inner;
  }
}

/** Replaces each rule, `g.or` and other combination with the basic grammars inside it that rejected the node. */
function expandAlternatives(matcher: Matcher, expr: Expr, alternatives: readonly Alternative[]): Alternative[] {
  const visited = new Set<Grammar>();
  const expand = (alternative: Alternative): Alternative[] => {
    const { grammar } = alternative;
    if (visited.has(grammar)) return [];
    visited.add(grammar);
    const causes = causesOfFailure(matcher, expr, formOf(grammar));
    if (causes.length === 0) return [alternative];
    return causes.flatMap((cause) => expand(enter(alternative, expr, cause)));
  };
  return alternatives.flatMap(expand);
}

/** Returns `undefined` if the alternative rejects the node itself, and not one of its children. */
function findChildFailure(matcher: Matcher, expr: Expr, alternative: Alternative): ChildFailure | undefined {
  const form = formOf(alternative.grammar);
  if (form.kind !== 'node' || !fitsNode(form, expr)) return undefined;
  const index = expr.children.findIndex((child, position) => !matcher.matches(child, childGrammar(form, position)));
  return { ...alternative, index, grammar: childGrammar(form, index), isPartlyMatched: false };
}

/** The innermost rule that is, or lies around, both of these. */
function commonRule(first: BrokenRule | undefined, second: BrokenRule | undefined): BrokenRule | undefined {
  let a = first;
  let b = second;
  while (a && b && a !== b) {
    if (a.depth > b.depth) a = a.outer;
    else b = b.outer;
  }
  return a === b ? a : undefined;
}

const outermostRule = (rule: BrokenRule | undefined): BrokenRule | undefined =>
  rule?.outer ? outermostRule(rule.outer) : rule;

/** The rule whose message explains why these alternatives failed, if there is one. */
function ruleToBlame(allowed: readonly Alternative[]): BrokenRule | undefined {
  const closest = allowed.filter(({ isPartlyMatched }) => isPartlyMatched);
  const candidates = closest.length > 0 ? closest : allowed;
  const rules = candidates.map(({ broken }) => broken);
  // In `g.or(Linear, g.lessEqual(Linear, Linear))` no rule holds them all, but `Linear` is most of the language.
  const outermost = rules.map(outermostRule);
  const holdsMost = (rule: BrokenRule | undefined): boolean =>
    2 * outermost.filter((other) => other === rule).length > outermost.length;
  return rules.reduce(commonRule) ?? outermost.find(holdsMost);
}

function quote(subtree: Expr, root: Expr): string {
  return subtree === root ? excerpt(subtree) : `${excerpt(subtree)} in ${excerpt(root)}`;
}

function ownMessage({ message, subtree }: BrokenRule, root: Expr): string {
  return typeof message === 'function' ? message(subtree) : `${message} (at ${quote(subtree, root)})`;
}

/** `expected` is the first grammar that was expected at the subtree, and `allowed` is the expansion of them all. */
function listAllowed(subtree: Expr, root: Expr, expected: Alternative, allowed: readonly Alternative[]): string {
  const form = formOf(expected.grammar);
  const rule = form.kind === 'rule' ? form.name : (expected.rule ?? allowed[0]?.rule);
  const violated = rule === undefined ? 'the grammar' : `the rule '${rule}'`;
  const descriptions = [...new Set(allowed.map(({ grammar }) => describe(grammar)))].join(', ');
  return `the ${subtree.tag} ${quote(subtree, root)} does not fit ${violated}. Allowed there: ${descriptions}.`;
}

/** The message for a tree that does not match. It opens with `subject`, unless a rule has a message of its own. */
export function explain(matcher: Matcher, root: Expr, grammar: Grammar, subject: string): string {
  let expr = root;
  let expected: Alternative[] = [{ grammar, rule: undefined, broken: undefined, isPartlyMatched: false }];
  for (;;) {
    const allowed = expandAlternatives(matcher, expr, expected);
    const failures = allowed.flatMap((alternative) => findChildFailure(matcher, expr, alternative) ?? []);
    if (failures.length === 0) {
      const broken = ruleToBlame(allowed);
      return broken ? ownMessage(broken, root) : `${subject}: ${listAllowed(expr, root, expected[0]!, allowed)}`;
    }
    const furthest = Math.max(...failures.map(({ index }) => index));
    expected = failures.filter(({ index }) => index === furthest);
    expr = expr.children[furthest]!;
  }
}
