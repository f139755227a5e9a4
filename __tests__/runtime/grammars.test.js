'use proto';
import { assertMatches, capture, evaluate, g, lit, makeExpr, matches, t, terminal } from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';

class Shape {}
class Circle extends Shape {}
const x = lit(1);

test.each([
  ['a primitive class', g.terminal(Number), [1, NaN], ['1', null]],
  ['BigInt', g.terminal(BigInt), [1n], [1]],
  ['Function', g.terminal(Function), [Math.sin, Shape], [{}]],
  ['a class', g.terminal(Shape), [new Shape(), new Circle()], [Shape, undefined]],
  ['g.any', g.terminal(g.any), [undefined, 0], []],
  ['g.exact', g.terminal(g.exact(Shape)), [new Shape()], [new Circle(), null]],
  ['g.is', g.terminal(g.or(g.is(NaN), g.is('a'), g.is(0))), [NaN, 'a', -0], ['0', 1]],
  ['g.where', g.terminal(g.where((k) => k > 1)), [2], [1]],
  [
    'g.convertibleTo',
    g.terminal(g.convertibleTo(Number)),
    [1, NaN, true, 2n, '3', new Date(0)],
    ['foo', '', null, undefined, [], {}, Symbol(), x],
  ],
  ['g.arrayOf', g.terminal(g.arrayOf(g.arrayOf(Number))), [[], [[1], []]], [[1], [['1']], 'ab', Array(1)]],
])('a terminal pattern of %s', (_name, grammar, accepted, refused) => {
  expect([...accepted, ...refused].map((value) => matches(terminal(value), grammar))).toEqual([
    ...accepted.map(() => true),
    ...refused.map(() => false),
  ]);
  expect(matches(-x, grammar)).toBe(false);
});

test.each([
  ['nullaryExpr', g.nullaryExpr(g.any), [x, makeExpr('now')], [-x]],
  ['nullaryExpr with a value', g.nullaryExpr('terminal', String), [lit('a')], [x, makeExpr('now')]],
  ['naryExpr', g.naryExpr(g.any, g.vararg(g.any)), [-x, x(1, 2)], [x]],
  [
    'a custom tag',
    g.binaryExpr('pair', g.any, g.terminal(String)),
    [makeExpr('pair', 1, 'a')],
    [makeExpr('pair', 1, 2), x + 'a'],
  ],
  ['vararg under any tag', g.plus(g.vararg(g.terminal())), [x + 1], [x + -x]],
  ['an operator with no arguments', g.ifElse(), [x ? 1 : -x], [x + 1]],
  ['if alone', g.if((tree) => tree.children.length > 1), [x + 1], [-x]],
  [
    'if with branches',
    g.if(({ tag }) => tag === 'terminal', g.terminal(String), g.negate(g.any)),
    [lit('a'), -x],
    [x, +x],
  ],
  ['switch', g.switch({ negate: g.any }), [-x], [x, makeExpr('constructor')]],
  ['an empty and', g.and(), [x], []],
  ['an empty or', g.or(), [], [x]],
  [
    'like',
    g.like(capture('a') * 2 + capture('a', g.negate())),
    [-x * 2 + -lit(1)],
    [x * 2 + x, -x * 3 + -x, -x * 2 + -lit(2)],
  ],
  ['like with a grammar inside', g.like(x + g.terminal(String)), [x + 'a'], [x + 1]],
])('%s', (_name, grammar, accepted, refused) => {
  expect([...accepted, ...refused].map((tree) => matches(tree, grammar))).toEqual([
    ...accepted.map(() => true),
    ...refused.map(() => false),
  ]);
});

test('a mismatch is traced to the deepest subtree, with the rule and all that it allows', () => {
  const Term = g.rule('Term', () => g.or(g.terminal(Number), g.negate(Sum)));
  const Sum = g.rule('Sum', () => g.or(Term, g.plus(Sum, Term), g.plus(Sum, g.terminal(BigInt))));
  expect(errorFrom(() => assertMatches(x + -(x + 'two') + 3, Sum))).toMatchObject({
    code: 'grammar-mismatch',
    message:
      'The tree does not match: the terminal `"two"` in `1 + -(1 + "two") + 3` does not fit the rule \'Term\'. ' +
      'Allowed there: terminal(Number), negate(Sum), terminal(BigInt).',
  });
});

test('left recursion is an error, directly, mutually or through new rules', () => {
  const Direct = g.rule('Direct', () => g.or(Direct, g.terminal()));
  const Even = g.rule('Even', () => g.not(Odd));
  const Odd = g.rule('Odd', () => g.and(g.any, g.when(Even, t.expr)));
  const fresh = () => g.rule('Fresh', fresh);
  for (const grammar of [Direct, Even, fresh()]) expect(codeOf(() => matches(x, grammar))).toBe('left-recursion');
  expect(errorFrom(() => Direct(x)).message).toContain("'Direct'");
  const Loop = g.rule('Loop', () => g.if((tree) => matches(tree, Loop)));
  expect(codeOf(() => matches(x, Loop))).toBe('too-deep');
});

test('matching is not exponential in the alternatives', () => {
  const tested = jest.fn(() => true);
  const Chain = g.rule('Chain', () =>
    g.or(g.where(tested), ...[String, Boolean, Number].map((type) => g.plus(Chain, g.terminal(type)))),
  );
  const chain = Array.from({ length: 200 }).reduce((sum) => sum + 1, x);
  expect(matches(chain, Chain)).toBe(true);
  expect(tested.mock.calls.length).toBeLessThanOrEqual(3);
});

test('a chain of 100,000 nodes is matched, and its mismatch explained', () => {
  const Sum = g.rule('Sum', () => g.or(g.terminal(Number), g.plus(Sum, Sum)));
  const first = lit(0);
  const chain = Array.from({ length: 100_000 }).reduce((sum) => sum + 1, first);
  expect(matches(chain, Sum)).toBe(true);
  expect(Sum).toThrow(/needs a tree/);
  expect(evaluate(Sum(chain))).toBe(100_000);
  expect(t.foldTree(t.expr, t.constant(0), (leaf, sum) => sum + leaf.value)(chain)).toBe(100_000);
  first.value = 'text';
  expect(errorFrom(() => assertMatches(chain, Sum)).message).toContain('the terminal `"text"`');
});

test.each([
  ['wrong-arity', () => g.plus(g.any), /takes 2 grammars/],
  ['bad-argument', () => g.plus(Number, Number), /use g\.terminal/],
  ['bad-argument', () => g.or(undefined), /use g\.rule/],
  ['bad-argument', () => g.not(x), /use g\.like/],
  ['bad-argument', () => g.terminal(5), /use g\.is/],
  ['bad-argument', () => g.terminal((k) => k), /use g\.where/],
  ['bad-argument', () => g.function(g.vararg(g.any), g.any), /come last/],
  ['bad-argument', () => g.when(g.any, 5), /use t\.constant/],
  ['bad-argument', () => g.rule('R', g.any), /\(\) => G/],
  [
    'bad-argument',
    () =>
      matches(
        x,
        g.rule('R', () => {}),
      ),
    /g\.rule\('R'\) needs a grammar/,
  ],
])('misuse %# throws %s', (code, action, message) => {
  expect(errorFrom(action)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('recursion through a terminal pattern is stopped', () => {
  const Nested = g.rule('Nested', () => g.or(g.terminal(Number), g.arrayOf(Nested)));
  const cyclic = [];
  cyclic.push(cyclic);
  expect([matches(lit([1, [2]]), Nested), codeOf(() => matches(lit(cyclic), Nested))]).toEqual([true, 'too-deep']);
});

test('the test of g.if gets the state and data of the call', () => {
  const Chosen = g.or(
    g.if(t.env('wantsNumbers'), g.when(g.terminal(Number), t.value)),
    g.otherwise(t.constant('other')),
  );
  const both = g.otherwise((tree) => [true, false].map((wantsNumbers) => Chosen(tree, 0, { wantsNumbers })));
  expect(both(x)).toEqual([1, 'other']);
});
