// A rewrite rule is a pattern with a replacement. This module applies one rule to one node.
import { badArgument, unboundCapture } from '../errors';
import { formOf, isGrammar, type Grammar, type Untyped } from '../grammar/form';
import type { Matcher } from '../grammar/matcher';
import { defer } from '../protocol';
import type { Domain } from '../tree/domain-types';
import { isExpr, type Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { excerpt } from '../tree/infix';
import { isCapture } from './capture';
import { matchPattern, type Bindings } from './pattern';

/** Computes a replacement from the subtrees that the captures have matched. It may return `defer` to leave the node. */
export type Replace = (captures: Readonly<Record<string, Expr<Untyped>>>, matched: Expr) => unknown;

/** Made by `rule()`, for `rewrite()`. */
export interface Rule {
  /** Describes the rule, for error messages. */
  toString(): string;
  /** @internal Returns the node's replacement, or `undefined` if the rule does not apply to it. */
  apply(node: Expr, matcher: Matcher): Expr | undefined;
}

function capturesIn(tree: Expr): Set<string> {
  const names = new Set<string>();
  foldUp(tree, (node) => {
    if (isCapture(node)) names.add(node.value.name);
  });
  return names;
}

/**
 * Copies a replacement, with the matched subtrees in place of its captures. A replacement that is built only from
 * captures is in the default domain, so such nodes are moved to `target`, the domain of the node that is being
 * replaced.
 */
function instantiate(template: Expr, bindings: Bindings, target: Domain): Expr {
  return foldUp<Expr>(template, (node, children) => {
    if (node.tag === 'terminal') return isCapture(node) ? bindings.get(node.value.name)! : node;
    const domain = node.domain.isDefault ? target : node.domain;
    return domain.construct(node.tag, children, domain);
  });
}

/** Returns `undefined` if the node does not match. */
function bindingsOf(pattern: Expr | Grammar, node: Expr, matcher: Matcher): Bindings | undefined {
  if (!isExpr(pattern)) return matcher.matches(node, pattern) ? new Map() : undefined;
  // Most rules fail on the tag, so check that before starting a walk. A terminal may be a capture, which fits any tag.
  if (pattern.tag !== node.tag && pattern.tag !== 'terminal') return undefined;
  const bindings: Bindings = new Map();
  const steps = matchPattern(pattern, node, bindings);
  let step = steps.next();
  while (!step.done) step = steps.next(matcher.matches(...step.value));
  return step.value ? bindings : undefined;
}

/**
 * Makes a rule that replaces whatever matches `pattern`. The replacement is a tree, which may use the pattern's
 * captures, or a plain value, or a function of the captures.
 * @example rule(proto(x * 1), x)
 */
export function rule(
  pattern: Expr | Grammar,
  replacement: Expr | Replace | string | number | bigint | boolean | symbol | object | null,
): Rule {
  if (!isExpr(pattern) && !isGrammar(pattern))
    throw badArgument('rule()', 'a tree or a grammar as its pattern (for a named grammar, use g.rule)', pattern);
  if (replacement === undefined) throw badArgument('rule()', 'a replacement', replacement);
  // As a grammar, `g.like(tree)` would match without binding its captures, so the tree inside it is used directly.
  const form = isGrammar(pattern) ? formOf(pattern) : undefined;
  const actualPattern = form?.kind === 'like' ? form.pattern : pattern;
  if (isExpr(replacement)) {
    const bound = isExpr(actualPattern) ? capturesIn(actualPattern) : new Set();
    for (const name of capturesIn(replacement)) {
      if (!bound.has(name)) throw unboundCapture(name);
    }
  }

  return {
    toString: () => `the rule for ${isExpr(actualPattern) ? excerpt(actualPattern) : 'a grammar'}`,
    apply(node, matcher) {
      const bindings = bindingsOf(actualPattern, node, matcher);
      if (!bindings) return undefined;
      const { domain } = node;
      let result: unknown = replacement;
      if (isExpr(replacement)) result = instantiate(replacement, bindings, domain);
      else if (typeof replacement === 'function') result = (replacement as Replace)(Object.fromEntries(bindings), node);
      if (result === undefined)
        throw badArgument('rewrite()', `${String(this)} to return a replacement, or defer`, result);
      return result === defer ? undefined : domain.asExpr(result);
    },
  };
}
