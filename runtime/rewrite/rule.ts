import { badArgument, unboundCapture } from '../errors';
import { formOf, isGrammar, type Grammar, type Untyped } from '../grammar/form';
import type { Matcher } from '../grammar/matcher';
import { defer } from '../protocol';
import type { Domain } from '../tree/domain-types';
import { isExpr, type Expr } from '../tree/expr';
import { foldUp } from '../tree/fold-up';
import { excerpt } from '../tree/infix';
import { isCapture } from './capture';
import { bind, type Bindings } from './pattern';

/** Computes a replacement from what the captures took, by name. It may return `defer` to decline. */
export type Replace = (captures: Readonly<Record<string, Expr<Untyped>>>, matched: Expr) => unknown;

/** Made by `rule()`, for `rewrite()`. */
export interface Rule {
  /** The rule as messages quote it. */
  toString(): string;
  /** @internal The node's replacement, if the rule applies. */
  apply(node: Expr, matcher: Matcher): Expr | undefined;
}

function capturesIn(tree: Expr): Set<string> {
  const names = new Set<string>();
  foldUp(tree, (node) => isCapture(node) && names.add(node.value.name));
  return names;
}

/** Patterns are mostly written with captures alone, so their nodes take the domain of the tree being rewritten. */
function instantiate(template: Expr, bindings: Bindings, target: Domain): Expr {
  return foldUp<Expr>(template, (node, children) => {
    if (node.tag === 'terminal') return isCapture(node) ? bindings.get(node.value.name)! : node;
    const domain = node.domain.isDefault ? target : node.domain;
    return domain.construct(node.tag, children, domain);
  });
}

function bindingsOf(pattern: Expr | Grammar, node: Expr, matcher: Matcher): Bindings | undefined {
  if (!isExpr(pattern)) return matcher.matches(node, pattern) ? new Map() : undefined;
  if (pattern.tag !== node.tag && pattern.tag !== 'terminal') return undefined;
  const bindings: Bindings = new Map();
  const steps = bind(pattern, node, bindings);
  let step = steps.next();
  while (!step.done) step = steps.next(matcher.matches(...step.value));
  return step.value ? bindings : undefined;
}

/**
 * Says that what matches `pattern` becomes `replacement`: a tree, a plain value, or a function of the captures.
 * @example rule(proto(x * 1), x)
 */
export function rule(
  pattern: Expr | Grammar,
  replacement: Expr | Replace | string | number | bigint | boolean | symbol | object | null,
): Rule {
  if (!isExpr(pattern) && !isGrammar(pattern))
    throw badArgument('rule()', 'a tree or a grammar as its pattern (for a named grammar, use g.rule)', pattern);
  if (replacement === undefined) throw badArgument('rule()', 'a replacement', replacement);
  const form = isGrammar(pattern) ? formOf(pattern) : undefined;
  const source = form?.kind === 'like' ? form.pattern : pattern;
  if (isExpr(replacement)) {
    const bound = isExpr(source) ? capturesIn(source) : new Set();
    for (const name of capturesIn(replacement)) if (!bound.has(name)) throw unboundCapture(name);
  }

  return {
    toString: () => `the rule for ${isExpr(source) ? excerpt(source) : 'a grammar'}`,
    apply(node, matcher) {
      const bindings = bindingsOf(source, node, matcher);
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
