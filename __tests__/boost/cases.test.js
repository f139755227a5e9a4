import { assertMatches, display, flatten, g, matches, t } from 'proto-ops';
import { expressions, grammars } from '../fixtures/boost/cases.json';
import { codeOf } from '../support/errors';
import { load, lower } from '../support/lower';

const trees = load(
  lower(
    `const { lit, terminal } = require('proto-ops');
    const { proto } = require('proto-ops/macro');
    const a = terminal(1), b = terminal(2), c = terminal(3), s = terminal('foo'), t = terminal('bar');
    module.exports = [${expressions.map(({ source }) => `proto((${source}))`).join(',\n')}];`,
    { route: 'macro' },
  ),
);

const shown = (tree) => `${display(tree)}\n`;
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

function build({ rules, start }) {
  const tagOf = (tag) => (tag === '_' ? g.any : tag);
  const transform = ([kind, first, ...rest]) =>
    ({
      _expr: () => t.expr,
      _child: () => t.child(first),
      apply: () => t.apply(named[first], transform(rest[0])),
      makeExpr: () => t.makeExpr(first, ...rest.map(transform)),
    })[kind]();
  const grammar = ([kind, ...args]) => {
    const [first, ...rest] = args;
    if (kind === '_') return g.any;
    if (kind === 'ref') return named[first];
    if (kind === 'terminal') return g.terminal({ number: Number, string: String }[first]);
    if (kind === 'node') return g[first](...rest.map(grammar));
    if (kind === 'switch') return g.switch(mapValues(first, grammar));
    if (kind === 'when') return g.when(grammar(first), transform(rest[0]));
    return kind.endsWith('Expr') ? g[kind](tagOf(first), ...rest.map(grammar)) : g[kind](...args.map(grammar));
  };
  const named = mapValues(rules, (body, name) => g.rule(name, () => grammar(body)));
  return named[start];
}

const Leaves = g.rule('Leaves', () =>
  g.or(
    g.when(g.terminal(), t.constant(1)),
    g.otherwise(t.fold(t.expr, t.constant(0), (child, count) => count + Leaves(child))),
  ),
);

test.each(expressions.map((expected, index) => ({ ...expected, tree: trees[index] })))(
  '$source is the tree that Boost builds',
  (expected) => {
    expect(shown(expected.tree)).toBe(expected.display);
    expect(flatten(expected.tree).map(shown)).toEqual(expected.flatten ?? [expected.display]);
    expect(Leaves(expected.tree)).toBe(expected.leaves);
  },
);

test.each(grammars)('grammar %# matches and transforms as in Boost', (expected) => {
  const grammar = build(expected);
  expect(trees.map((tree) => Number(matches(tree, grammar))).join('')).toBe(expected.matches);
  expect(mapValues(expected.transformed ?? {}, (_, index) => shown(grammar(trees[index])))).toEqual(
    expected.transformed ?? {},
  );
  for (const tree of trees.filter((_, index) => expected.matches[index] === '0')) {
    expect([codeOf(() => grammar(tree)), codeOf(() => assertMatches(tree, grammar))]).toEqual([
      'grammar-mismatch',
      'grammar-mismatch',
    ]);
  }
});
