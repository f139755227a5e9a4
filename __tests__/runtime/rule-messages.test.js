'use proto';
import { assertMatches, domain, g, lit, placeholder } from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';

const [x, y] = [placeholder('x'), placeholder('y')];
const Constant = g.terminal(Number);
const worded = (message, define) => g.rule('Worded', define, { message });
const messageFor = (tree, grammar) => errorFrom(() => assertMatches(tree, grammar)).message;

const Linear = worded('Not linear', () =>
  g.or(g.placeholder, Constant, g.plus(Linear, Linear), g.multiplies(Constant, Linear), g.multiplies(Linear, Constant)),
);

test.each([
  [x * y, 'Not linear (at `x * y`)'],
  [x / 2, 'Not linear (at `x / 2`)'],
  [1 + 2 * (x * y), 'Not linear (at `x * y` in `1 + 2 * (x * y)`)'],
  [x * y * 2, 'Not linear (at `x * y` in `x * y * 2`)'],
])('the message quotes the smallest subtree that breaks the rule, in %s', (tree, message) => {
  expect(messageFor(tree, Linear)).toBe(message);
});

test('a domain and a transform use the message too, with the usual code', () => {
  const v = domain({ name: 'linear', grammar: Linear }).placeholder('v');
  expect(errorFrom(() => v * v)).toMatchObject({ code: 'grammar-mismatch', message: 'Not linear (at `v * v`)' });
  expect(errorFrom(() => Linear(x * y))).toMatchObject({
    code: 'grammar-mismatch',
    message: 'Not linear (at `x * y`)',
  });
});

test('a function gets the subtree, and gives the whole message', () => {
  const Short = worded(
    ({ tag }) => `Remove the ${tag}.`,
    () => g.or(g.terminal(), g.plus(Short, Short)),
  );
  expect(messageFor(x + -y, Short)).toBe('Remove the negate.');
});

test('the innermost rule that explains every failed alternative is the one that is used', () => {
  const Bound = worded('A bound needs <=', () => g.lessEqual(Linear, Constant));
  const Equation = worded('An equation needs ==', () => g.equalTo(Linear, Constant));
  const Constraint = worded('Not a constraint', () => g.or(Bound, Equation));
  expect(messageFor(x * y <= 1, Constraint)).toBe('Not linear (at `x * y` in `x * y <= 1`)');
  expect(messageFor(x <= y, Constraint)).toBe('A bound needs <= (at `x <= y`)');
  expect(messageFor(x + 1, Constraint)).toBe('Not a constraint (at `x + 1`)');
  expect(messageFor(x + 1, g.or(Bound, Equation))).toContain('Allowed there: lessEqual(');
});

const hasConstant = ({ children }) => children.some(({ value }) => typeof value === 'number');
const isProduct = ({ tag }) => Object.is(tag, 'multiplies');

test.each([
  ['its children', worded('Scale by a number', () => g.multiplies(Constant, g.any))],
  ['g.and', worded('Scale by a number', () => g.and(g.multiplies(), g.if(hasConstant)))],
  ['g.switch', g.switch({ multiplies: worded('Scale by a number', () => g.if(hasConstant)) })],
  [
    'g.if',
    g.if(
      isProduct,
      worded('Scale by a number', () => g.if(hasConstant)),
    ),
  ],
])('a rule for one operator, which fails through %s, is not blamed for other operators', (_, Product) => {
  const Term = g.rule('Term', () => g.or(g.terminal(), g.plus(Term, Term), Product));
  expect(messageFor(lit(1) + x * y, Term)).toBe('Scale by a number (at `x * y` in `1 + x * y`)');
  expect(messageFor(lit(1) + x / y, Term)).toContain("the divides `x / y` in `1 + x / y` does not fit the rule 'Term'");
});

test.each([['Not linear'], [{ message: 3 }], [null]])('the options %j are refused', (options) => {
  expect(codeOf(() => g.rule('Linear', () => g.any, options))).toBe('bad-argument');
});

test('a rule that makes up most of a language is blamed for an operator that the language lacks', () => {
  const Language = g.or(Linear, g.lessEqual(Linear, Linear));
  expect([x ** 2, 1 / x].map((tree) => messageFor(tree, Language))).toEqual([
    'Not linear (at `x ** 2`)',
    'Not linear (at `1 / x`)',
  ]);
});
