import { badArgument } from '../errors';
import type { OperatorTag, Tag } from '../operators';
import type { Expr } from '../tree/expr';
import {
  expectGrammar,
  expectTransform,
  isGrammar,
  type Grammar,
  type TestOptions,
  type Transform,
  type Untyped,
} from './form';
import { makeGrammar } from './make-grammar';
import type { Matched } from './matched';
import type { ResultOf, ShapeOf, Takes } from './shape';

export type AnyGrammar = Grammar<Expr, Takes<OperatorTag, OperatorTag> & { readonly isWildcard: true }>;

/** Matches every tree. As a transform, it gives the tree. */
export const any: AnyGrammar = /* @__PURE__ */ makeGrammar({ kind: 'any' });

/** Matches if one does. As a transform, it runs the first that matches. */
export function or<Parts extends Grammar[]>(...parts: Parts): Grammar<ResultOf<Parts[number]>, { or: Parts }> {
  return makeGrammar({ kind: 'or', parts: parts.map((part) => expectGrammar('g.or()', part)) });
}

/** Matches if all do. As a transform, it runs each on the tree and gives the last result. */
export function and<Parts extends Grammar[]>(
  ...parts: Parts
): Grammar<Parts extends [...unknown[], infer Last] ? ResultOf<Last> : unknown, { and: Parts }> {
  return makeGrammar({ kind: 'and', parts: parts.map((part) => expectGrammar('g.and()', part)) });
}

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

/** `when(any, transform)`, for the last alternative. */
export function otherwise<Result>(transform: Transform<Result>): Grammar<Result, Takes<OperatorTag, OperatorTag>> {
  return when(any, expectTransform('g.otherwise()', transform));
}

/** Chooses by a test of the tree. A branch that is a plain transform matches everything. */
export function ifThen<Then = Expr, Else = never>(
  condition: Transform,
  then?: Transform<Then>,
  orElse?: Transform<Else>,
  options?: TestOptions,
): Grammar<Then | Else> {
  const branch = (given: Transform): Grammar => (isGrammar(given) ? given : otherwise(given));
  return makeGrammar({
    kind: 'if',
    condition: expectTransform('g.if()', condition),
    then: branch(then ?? any),
    otherwise: branch(orElse ?? or()),
    isPure: !!options?.pure,
  });
}

/** Chooses by the tag. A tag with no case does not match. */
export function switchOn<Cases extends Partial<Record<Tag, Grammar>>>(
  cases: Cases,
): Grammar<ResultOf<Cases[keyof Cases]>, { switch: Cases }> {
  if (typeof cases !== 'object' || !cases) throw badArgument('g.switch()', 'an object of grammars by tag', cases);
  return makeGrammar({
    kind: 'switch',
    cases: new Map(Object.entries(cases).map(([tag, inner]) => [tag, expectGrammar(`g.switch() for ${tag}`, inner!)])),
  });
}

/**
 * Names a grammar, and puts off building it until it is needed, so that it can refer to itself.
 * @example const Sum = g.rule('Sum', () => g.or(g.terminal(Number), g.plus(Sum, Sum)));
 */
// With a call signature here, TypeScript would look into `define` at once and find `Sum` defined in terms of itself.
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type
export function rule<Result = unknown, Define extends Function = Function>(
  name: string,
  define: Define,
): Grammar<Result, { rule: Define }> {
  if (typeof name !== 'string') throw badArgument('g.rule()', 'a name first', name);
  if (typeof define !== 'function' || isGrammar(define))
    throw badArgument(`g.rule('${name}')`, 'a function that returns the grammar: () => G', define);
  let body: Grammar | undefined;
  return makeGrammar({
    kind: 'rule',
    name,
    body: () => (body ??= expectGrammar(`g.rule('${name}')`, define() as Grammar)),
  });
}
