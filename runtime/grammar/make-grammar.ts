// What makes a grammar a transform.
import { expectTree } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import { descend } from '../tree/recursion';
import { childGrammar, formKey, formOf, type Form, type Grammar } from './form';
import { Matcher } from './matcher';
import { assertWith } from './matches';

/** Serves the outermost call and all the calls inside it, or each level would match its whole subtree again. */
let sharedMatcher: Matcher | undefined;

/** Transforms a tree that is known to match. */
function run(matcher: Matcher, start: Grammar, expr: Expr, state: unknown, data: unknown): unknown {
  for (let grammar = start; ;) {
    const form = formOf(grammar);
    matcher.given(state, data);
    switch (form.kind) {
      case 'rule':
        grammar = form.body();
        break;
      case 'switch':
        grammar = form.cases.get(expr.tag) ?? reject(matcher, expr, grammar);
        break;
      case 'or':
        grammar = form.parts.find((part) => matcher.matches(expr, part)) ?? reject(matcher, expr, grammar);
        break;
      case 'if':
        grammar = form.condition(expr, state, data) ? form.then : form.otherwise;
        assertWith(matcher, expr, grammar);
        break;
      case 'when':
        return form.transform(expr, state, data);
      case 'and':
        return form.parts.reduce<unknown>((_, part) => run(matcher, part, expr, state, data), expr);
      case 'node': {
        const { tag, domain } = expr;
        const children = expr.children.map((child, index) =>
          descend('A transform', () => run(matcher, childGrammar(form, index), child, state, data)),
        );
        // Unchecked, as a transform's result need not be in the language that it came from.
        return domain.construct(tag, children.map(domain.asExpr), domain);
      }
      default:
        return expr;
    }
  }
}

/** For a tree that matched until an earlier transform wrote to one of its terminals. */
function reject(matcher: Matcher, expr: Expr, grammar: Grammar): Grammar {
  assertWith(matcher, expr, grammar);
  return grammar;
}

export function makeGrammar<Result = unknown, Shape = unknown>(form: Form): Grammar<Result, Shape> {
  const grammar = ((expr: Expr, state?: unknown, data?: unknown): unknown => {
    expectTree('A grammar', expr);
    const outer = sharedMatcher;
    const matcher = (sharedMatcher ??= new Matcher());
    try {
      assertWith(matcher.given(state, data), expr, grammar);
      return descend('A transform', () => run(matcher, grammar, expr, state, data));
    } finally {
      sharedMatcher = outer;
    }
  }) as Grammar<Result, Shape>;
  return Object.defineProperty(grammar, formKey, { value: form });
}
