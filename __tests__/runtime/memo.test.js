import fc from 'fast-check';
import { evaluate, g, lit, makeExpr, matches, placeholder, t } from 'proto-ops';
import { codeOf } from '../support/errors';
import { seeded } from '../support/seeded';

function doubled(tree, times) {
  let result = tree;
  for (let count = 0; count < times; count++) result = makeExpr('plus', result, result);
  return result;
}

/** A grammar that sums the terminals, with `wrap` around its body. `visits` has each terminal that it has reached. */
function summing(wrap) {
  const visits = [];
  const leaf = ({ value }, scale = 1) => {
    visits.push(value);
    return value * scale;
  };
  const add = (a, b) => a + b;
  const negated = (_, scale = 1) => -scale;
  const Sum = g.rule('Sum', () =>
    wrap(
      g.or(
        g.when(g.terminal(Number), leaf),
        g.when(g.plus(Sum, Sum), t.call(add, t.pack(Sum))),
        g.when(g.minus(Sum, Sum), t.call(add, t.apply(Sum, t.left), t.apply(Sum, t.right, negated))),
      ),
    ),
  );
  return { Sum, visits };
}

test('a shared subtree is visited once', () => {
  const { Sum, visits } = summing(t.memo);
  expect(Sum(doubled(lit(1), 50))).toBe(2 ** 50);
  expect(visits).toEqual([1]);
});

test('a memoised grammar matches the same trees, and can be a part of another', () => {
  const { Sum } = summing(t.memo);
  expect(matches(makeExpr('negate', doubled(lit(1), 3)), g.negate(Sum))).toBe(true);
  expect(codeOf(() => Sum(makeExpr('plus', 1, 'two')))).toBe('grammar-mismatch');
});

test('a pass-through keeps subtrees shared, at any depth', () => {
  const Copy = g.rule('Copy', () => t.memo(g.or(g.terminal(), g.naryExpr(g.any, g.vararg(Copy)))));
  const copy = Copy(doubled(lit(1), 20_000));
  expect(copy.children[0]).toBe(copy.children[1]);
});

test('each state and data has results of its own', () => {
  const seen = [];
  const Record = t.memo((_, state, data) => void seen.push([state, data]));
  const pairs = [
    [0, 'a'],
    [-0, 'a'],
    [0, 'b'],
    [NaN, 'a'],
  ];
  const calls = [...pairs, ...pairs].map(([state, data]) =>
    t.apply(Record, t.expr, t.constant(state), t.constant(data)),
  );
  t.call(Array, ...calls)(lit(1));
  expect(seen).toEqual(pairs);
});

test('nothing is remembered from one call to the next, even after a throw', () => {
  const variables = { x: 1 };
  const Read = t.memo(() => variables.x);
  const fail = () => {
    throw new Error('midway');
  };
  const x = placeholder('x');
  expect(() => t.call(fail, Read)(x)).toThrow('midway');
  variables.x = 2;
  expect(Read(x)).toBe(2);
  variables.x = 3;
  expect(Read(x)).toBe(3);
});

test("a user's function that calls the grammar again shares its results", () => {
  const Depth = t.memo(({ children }) => 1 + Math.max(0, ...children.map((child) => Depth(child))));
  expect(Depth(doubled(lit(1), 100))).toBe(101);
});

test('a write to a terminal drops the results', () => {
  const i = lit(0);
  const Value = t.memo((tree) => evaluate(tree));
  const valueAt = (tree, value) => {
    i.value = value;
    return Value(tree);
  };
  const Table = g.otherwise((tree) => [1, 2, 3].map((value) => valueAt(tree, value)));
  expect(Table(makeExpr('multiplies', i, i))).toEqual([1, 4, 9]);
});

test('it gives what the plain grammar gives, on random trees with shared subtrees', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('plus', 'minus'), fc.nat(), fc.nat()), { maxLength: 10 });
  const agrees = (chosen) => {
    const nodes = [lit(1), lit(10), lit(100)];
    for (const [tag, a, b] of chosen) nodes.push(makeExpr(tag, nodes[a % nodes.length], nodes[b % nodes.length]));
    const [plain, memoised] = [summing((body) => body), summing(t.memo)];
    expect(memoised.Sum(nodes.at(-1), 1)).toBe(plain.Sum(nodes.at(-1), 1));
    // There are three terminals, and the state is 1 or -1.
    expect(memoised.visits.length).toBeLessThanOrEqual(6);
  };
  fc.assert(fc.property(steps, agrees), seeded(200));
});

test('it needs a transform', () => {
  expect(codeOf(() => t.memo(3))).toBe('bad-argument');
});
