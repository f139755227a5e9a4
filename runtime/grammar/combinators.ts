// The builders in `g` that combine other grammars. Each only checks its arguments and records them in a form.
// matcher.ts defines what a form matches, and make-grammar.ts defines what it does as a transform.
import { badArgument } from '../errors';
import type { OperatorTag, Tag } from '../operators';
import type { Expr } from '../tree/expr';
import {
  expectGrammar,
  expectTransform,
  isGrammar,
  type Grammar,
  type PredicateOptions,
  type RuleOptions,
  type Transform,
  type Untyped,
} from './form';
import { makeGrammar } from './make-grammar';
import type { Matched } from './matched';
import type { ResultOf, ShapeOf, Takes } from './shape';

export type AnyGrammar = Grammar<Expr, Takes<OperatorTag, OperatorTag> & { readonly isWildcard: true }>;

/** Matches every tree. As a transform, it returns the tree unchanged. */
export const any: AnyGrammar = /* @__PURE__ */ makeGrammar({ kind: 'any' });

/** Matches a tree that any of the parts matches. As a transform, it runs the first part that matches. */
export function or<Parts extends Grammar[]>(...parts: Parts): Grammar<ResultOf<Parts[number]>, { or: Parts }> {
  return makeGrammar({ kind: 'or', parts: parts.map((part) => expectGrammar('g.or()', part)) });
}

/**
 * Matches a tree that every part matches. As a transform, it runs each part on the tree, and returns the last result.
 */
export function and<Parts extends Grammar[]>(
  ...parts: Parts
): Grammar<Parts extends [...unknown[], infer Last] ? ResultOf<Last> : unknown, { and: Parts }> {
  return makeGrammar({ kind: 'and', parts: parts.map((part) => expectGrammar('g.and()', part)) });
}

/** Matches a tree that `inner` does not match. As a transform, it returns the tree unchanged. */
export function not<G extends Grammar>(inner: G): Grammar<Expr, { not: ShapeOf<G> }> {
  return makeGrammar({ kind: 'not', inner: expectGrammar('g.not()', inner) });
}

/** Matches what `inner` does, and runs `transform` in place of any transforms inside it. */
export function when<G extends Grammar, Result = ResultOf<G>>(
  inner: G,
  transform?: (expr: Matched<G>, state: Untyped, data: Untyped) => Result,
): Grammar<Result, ShapeOf<G>> {
  expectGrammar('g.when()', inner);
  return makeGrammar({
    kind: 'when',
    inner,
    transform: expectTransform('g.when()', (transform ?? inner) as Transform),
  });
}

/** Matches every tree, and runs `transform`. It is meant as the last alternative of a `g.or`. */
export function otherwise<Result>(transform: Transform<Result>): Grammar<Result, Takes<OperatorTag, OperatorTag>> {
  return when(any, expectTransform('g.otherwise()', transform));
}

/**
 * Acts as `then` for a tree that satisfies `condition`, and as `orElse` for any other. By default, `then` matches every
 * tree and `orElse` matches none. A branch that is a plain transform, and not a grammar, matches every tree.
 */
export function ifThen<Then = Expr, Else = never>(
  condition: Transform,
  then?: Transform<Then>,
  orElse?: Transform<Else>,
  options?: PredicateOptions,
): Grammar<Then | Else> {
  const toGrammar = (branch: Transform): Grammar => (isGrammar(branch) ? branch : otherwise(branch));
  return makeGrammar({
    kind: 'if',
    condition: expectTransform('g.if()', condition),
    then: toGrammar(then ?? any),
    otherwise: toGrammar(orElse ?? or()),
    isPure: !!options?.pure,
  });
}

/** Chooses a grammar by the tag of the tree. A tree whose tag has no case does not match. */
export function switchOn<Cases extends Partial<Record<Tag, Grammar>>>(
  cases: Cases,
): Grammar<ResultOf<Cases[keyof Cases]>, { switch: Cases }> {
  if (typeof cases !== 'object' || !cases) throw badArgument('g.switch()', 'an object of grammars by tag', cases);
  return makeGrammar({
    kind: 'switch',
    cases: new Map(Object.entries(cases).map(([tag, inner]) => [tag, expectGrammar(`g.switch() for ${tag}`, inner)])),
  });
}

function messageIn(ruleName: string, options: RuleOptions = {}): RuleOptions['message'] {
  const where = `g.rule('${ruleName}')`;
  if (typeof options !== 'object' || !options) throw badArgument(where, "options such as { message: '…' }", options);
  const { message } = options;
  if (message === undefined || typeof message === 'string' || typeof message === 'function') return message;
  throw badArgument(where, 'a string or a function as its message', message);
}

/**
 * Names a grammar, and puts off building it until it is needed, so that it can refer to itself.
 * @example const Sum = g.rule('Sum', () => g.or(g.terminal(Number), g.plus(Sum, Sum)));
 */
// `Define` is only a `Function`. If it had a call signature, TypeScript would infer the return type of `define` at
// once, and report that `Sum` is defined in terms of itself.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export function rule<Result = unknown, Define extends Function = Function>(
  name: string,
  define: Define,
  options?: RuleOptions,
): Grammar<Result, { rule: Define }> {
  if (typeof name !== 'string') throw badArgument('g.rule()', 'a name first', name);
  if (typeof define !== 'function' || isGrammar(define))
    throw badArgument(`g.rule('${name}')`, 'a function that returns the grammar: () => G', define);
  const message = messageIn(name, options);
  let defined: Grammar | undefined;
  const body = (): Grammar => {
    defined ??= expectGrammar<Grammar>(`g.rule('${name}')`, define());
    return defined;
  };
  return makeGrammar({ kind: 'rule', name, body, message });
}
