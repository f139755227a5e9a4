'use proto';
import {
  compile,
  deepCopy,
  defaultDomain,
  domain,
  evaluate,
  Expr,
  g,
  generator,
  lit,
  matches,
  placeholder,
} from 'proto-ops';
import { codeOf } from '../support/errors';

class Term extends Expr {}
const Sum = g.rule('Sum', () => g.or(g.placeholder, g.terminal(Number), g.plus(Sum, Sum)));
const terms = domain({ name: 'terms', generator: generator(Term), grammar: Sum });

test("a domain's placeholder has its wrapper and its grammar", () => {
  const { placeholder: variable } = terms;
  const x = variable('x');
  expect([x instanceof Term, x + 1 instanceof Term, String(x + 1)]).toEqual([true, true, 'x + 1']);
  expect(x.domain).toBe(terms);
  expect(codeOf(() => x * 2)).toBe('grammar-mismatch');
});

test('it is a parameter of compile, and has no value until it is given one', () => {
  const x = terms.placeholder('x');
  expect(compile(x + 1, [x])(2)).toBe(3);
  expect(codeOf(() => evaluate(x + 1))).toBe('unbound-placeholder');
  x.value = 4;
  expect(evaluate(x + 1)).toBe(5);
});

test('g.placeholder matches a placeholder of any domain, until it is given a value', () => {
  const given = placeholder('given');
  given.value = 1;
  const trees = [terms.placeholder('x'), defaultDomain.placeholder('y'), deepCopy(placeholder('z'))];
  expect(trees.map(g.when(g.placeholder, ({ value }) => value.name))).toEqual(['x', 'y', 'z']);
  expect([given, lit('x'), lit({ name: 'x' })].map((tree) => matches(tree, g.placeholder))).toEqual([
    false,
    false,
    false,
  ]);
});

test('it needs a name', () => {
  expect(codeOf(() => terms.placeholder())).toBe('bad-argument');
});
