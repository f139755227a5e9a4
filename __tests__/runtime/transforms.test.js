'use proto';
import { domain, Expr, g, generator, lit, makeExpr, t } from 'proto-ops';
import { codeOf } from '../support/errors';

const tree = lit(1) - 2 - (lit(3) - 4);
const list = (...items) => items.map(String);
const append = (element, state) => [...state, String(element)];

test.each([
  [
    'primitives',
    t.call(list, t.expr, t.left, t.right, t.child(1), t.state, t.env('k'), t.constant(7)),
    ['1 - 2 - (3 - 4)', '1 - 2', '3 - 4', '3 - 4', 'state', '5', '7'],
  ],
  ['make', t.make(Array, t.state, t.apply(t.value, t.apply(t.left, t.left))), ['state', 1]],
  ['apply, with implicit parameters', t.apply(list, t.left), ['1 - 2', 'state', '[object Object]']],
  ['apply, with all of them', t.apply(list, t.right, t.env('k'), t.state), ['3 - 4', '5', 'state']],
  ['makeExpr', t.call(String, t.makeExpr('pair', t.right, t.state)), 'pair(3 - 4, "state")'],
  ['pack', t.call(list, t.state, t.pack, t.pack(t.left)), ['state', '1 - 2', '3 - 4', '1', '3']],
  ['lazy', t.lazy(t.env('list'), t.left), ['1 - 2']],
  ['lazy, with implicit parameters', t.lazy(t.constant(t.state)), 'state'],
  ['fold', t.fold(t.expr, t.constant([]), append), ['1 - 2', '3 - 4']],
  ['fold over an array', t.fold(t.constant([8, 9]), t.constant([]), append), ['8', '9']],
  ['reverseFold', t.reverseFold(t.expr, t.constant([]), append), ['3 - 4', '1 - 2']],
  ['foldTree', t.foldTree(t.expr, t.constant([]), append), ['1', '2', '3', '4']],
  ['reverseFoldTree', t.reverseFoldTree(t.expr, t.constant([]), append), ['4', '3', '2', '1']],
  ['if, on the state', g.if((_, state) => state.length > 0, t.state, t.data), 'state'],
])('%s', (_name, transform, expected) => {
  expect(g.otherwise(transform)(tree, 'state', { k: 5, list })).toEqual(expected);
});

test('and runs every transform on the original, and when ignores those inside it', () => {
  const seen = [];
  const record = (name) => g.otherwise((node) => (seen.push(`${name} ${node.tag}`), name));
  expect([g.and(record('a'), record('b'))(tree), g.when(record('c'), t.constant('d'))(tree), seen]).toEqual([
    'b',
    'd',
    ['a minus', 'b minus'],
  ]);
});

test('pass-through rebuilds nodes in their domain, and wraps plain results', () => {
  class Marked extends Expr {}
  const x = domain({ name: 'marked', generator: generator(Marked) }).terminal(1);
  const Scale = g.rule('Scale', () =>
    g.or(
      g.when(g.terminal(), ({ value }, k) => value * k),
      g.naryExpr(g.any, g.vararg(Scale)),
    ),
  );
  const scaled = Scale(x(2, -x), 10);
  expect([String(scaled), scaled instanceof Marked, scaled.children[0] instanceof Marked]).toEqual([
    '10(20, -10)',
    true,
    true,
  ]);
});

test('default gives nodes their meaning, and short-circuits', () => {
  const Eval = g.rule('Eval', () =>
    g.or(
      g.when(g.terminal(String), ({ value }, _, data) => data[value]()),
      g.otherwise(t.default(Eval)),
    ),
  );
  expect(Eval(lit('a') * 2 > 5 || 'missing', undefined, { a: () => 3 })).toBe(true);
  expect(codeOf(() => Eval(makeExpr('custom')))).toBe('unknown-tag');
});

test('external transforms let one grammar serve several back ends', () => {
  const Sum = g.rule('Sum', () =>
    g.or(g.when(g.terminal(), t.external('leaf')), g.when(g.minus(Sum, Sum), t.external('difference'))),
  );
  const compute = { leaf: t.value, difference: t.call((a, b) => a - b, t.pack(Sum)) };
  const lisp = new Map([
    ['leaf', t.value],
    ['difference', t.call((a, b) => `(- ${a} ${b})`, t.pack(Sum))],
  ]);
  expect([Sum(tree, 0, compute), Sum(tree, 0, lisp)]).toEqual([0, '(- (- 1 2) (- 3 4))']);
  expect([codeOf(() => Sum(tree)), codeOf(() => Sum(tree, 0, { difference: compute.difference }))]).toEqual([
    'missing-data',
    'missing-data',
  ]);
});

test('a recursive transform matches each node once', () => {
  const tested = jest.fn(() => true);
  const Count = g.rule('Count', () =>
    g.or(
      g.when(g.where(tested), t.constant(1)),
      g.when(
        g.plus(Count, Count),
        t.call((a, b) => a + b, t.pack(Count)),
      ),
    ),
  );
  expect(Count(Array.from({ length: 500 }).reduce((sum) => sum + 1, lit(1)))).toBe(501);
  expect(tested.mock.calls.length).toBeLessThan(2000);
});

test('a write during a transform is seen by the matches after it', () => {
  const leaf = lit(1);
  const Numbers = g.rule('Numbers', () => g.or(g.terminal(Number), g.negate(Numbers)));
  const spoil = g.otherwise(() => (leaf.value = 'text'));
  expect(codeOf(() => g.and(Numbers, spoil, g.otherwise(Numbers))(-leaf))).toBe('grammar-mismatch');
});

test('faults in a transform are coded', () => {
  const Forever = g.rule('Forever', () => g.otherwise(Forever));
  const faults = [t.child(2), t.value, Forever, t.fold(t.constant(1), t.state, t.state), t.apply(g.any, t.state)];
  expect(faults.map((transform) => codeOf(() => g.otherwise(transform)(tree)))).toEqual([
    'no-such-child',
    'not-a-terminal',
    'too-deep',
    'bad-argument',
    'bad-argument',
  ]);
});
