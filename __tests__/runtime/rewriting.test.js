'use proto';
import {
  capture,
  compile,
  defer,
  domain,
  evaluate,
  Expr,
  g,
  generator,
  lit,
  placeholder,
  rewrite,
  rule,
} from 'proto-ops';
import { codeOf, errorFrom } from '../support/errors';

const [u, v] = [capture('u'), capture('v')];
const [x, y] = [placeholder('x'), placeholder('y')];
const identities = [rule(u * 1, u), rule(u + 0, u), rule(u - u, 0)];

test('rules apply from the leaves up, until none does', () => {
  const kept = -y;
  const tree = (x * 1 + (y * 2 - y * 2)) / kept;
  const result = rewrite(tree, identities);
  expect([String(result), Object.is(result.children[1], kept), String(tree)]).toEqual([
    'x / -y',
    true,
    '(x * 1 + (y * 2 - y * 2)) / -y',
  ]);
  expect(rewrite(kept, identities)).toBe(kept);
});

test('a capture used twice needs equal subtrees, and placeholders equal only themselves', () => {
  expect(
    [x - y, x - placeholder('x'), x + 1 - (x + 2), x + 1 - (x + 1)].map((tree) => rewrite(tree, identities).tag),
  ).toEqual(['minus', 'minus', 'minus', 'terminal']);
  expect(codeOf(() => evaluate(x + 1))).toBe('unbound-placeholder');
});

test('a replacement is rewritten in turn, and the first rule wins', () => {
  const w = capture('w');
  const distribute = rule(u * (v + w), u * v + u * w);
  expect(String(rewrite(x * (y + 1 + 1), [distribute, ...identities, rule(u * 1, 9)]))).toBe('x * y + x + x');
});

test('a function computes the replacement, or declines', () => {
  const [m, n] = ['m', 'n'].map((name) => capture(name, g.terminal(Number)));
  const divide = rule(g.like(m / n), (captured) =>
    captured.n.value === 0 ? defer : captured.m.value / captured.n.value,
  );
  const fold = rule(g.plus(g.terminal(Number), g.terminal(Number)), (_, node) => evaluate(node));
  expect(String(rewrite(lit(6) / 2 + 1 - lit(1) / 0, [divide, fold]))).toBe('4 - 1 / 0');
});

test('the result stays in the domain of the tree', () => {
  class Marked extends Expr {}
  const z = domain({ name: 'marked', generator: generator(Marked) }).terminal(5);
  const results = [z - z, -z].map((tree) => rewrite(tree, [...identities, rule(-u, 0 - u), rule(~u, lit(1))]));
  expect([...results, rewrite(~z, rule(~u, lit(1)))].map((tree) => tree instanceof Marked)).toEqual([true, true, true]);
});

test.each([
  ['cycle', [rule(u + v, v + u)]],
  ['grow', [rule(u + v, u + v + 0)]],
  ['grow from a leaf', [rule(x, -x)]],
  ['undo each other', [rule(u + v, u - v), rule(u - v, u + v)]],
])('rules that %s are stopped and named', (_name, rules) => {
  const error = errorFrom(() => rewrite(x + y, rules));
  expect(error.code).toBe('no-fixed-point');
  for (const named of rules) expect(error.message).toContain(String(named));
});

test('maxSteps sets the limit', () => {
  expect(codeOf(() => rewrite(x * 1 * 1, identities, { maxSteps: 1 }))).toBe('no-fixed-point');
  expect(rewrite(x * 1 * 1, identities, { maxSteps: 2 })).toBe(x);
});

test('deep and much-shared trees are rewritten and compared', () => {
  const grow = (count, step) => Array.from({ length: count }).reduce(step, x);
  expect(
    rewrite(
      grow(100_000, (tree) => tree * 1),
      identities,
    ),
  ).toBe(x);
  expect(rewrite(grow(100_000, (tree) => -tree) - grow(100_000, (tree) => -tree), identities).value).toBe(0);
  expect(rewrite(grow(50, (tree) => tree * tree) - grow(50, (tree) => tree * tree), identities).value).toBe(0);
});

test('misuse is coded', () => {
  const actions = [
    () => rule(u * 0, v),
    () => rule('name', () => g.any),
    () => rewrite(x, [u]),
    () =>
      rewrite(
        -x,
        rule(-u, () => {}),
      ),
  ];
  expect(actions.map(codeOf)).toEqual(['unbound-capture', 'bad-argument', 'bad-argument', 'bad-argument']);
});

test('a terminal in a replacement stays itself, so that it can be a parameter', () => {
  const tree = -domain({ name: 'other' }).terminal(7) + 1;
  expect(compile(rewrite(tree, rule(-u, x)), [x])(100)).toBe(101);
});
