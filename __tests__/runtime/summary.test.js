'use proto';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { callableGenerator, capture, domain, Expr, generator, lit, makeExpr, placeholder } from 'proto-ops';
import { seeded } from '../support/seeded';

const [a, b] = [placeholder('a'), placeholder('b')];

class Variable {
  constructor(name, unit) {
    Object.assign(this, { name, unit });
  }

  toString() {
    return this.name;
  }
}

const [metres, seconds] = [new Variable('v', 'm'), new Variable('v', 's')];
const sum = a * 2 + b;

test.each([
  [
    'primitives and functions',
    lit(Math.sin)(lit('1') + 1n) * null,
    { tree: 'sin("1" + 1n) * null', where: { sin: Math.sin } },
  ],
  ['captures', capture('u') + a, { tree: 'u + a' }],
  ['an object that prints as a number', a * new Decimal(2), { tree: 'a * $1', where: { $1: new Decimal(2) } }],
  ['objects with one name', lit(metres) / lit(seconds), { tree: 'v / $2', where: { v: metres, $2: seconds } }],
  ['a small shared subtree', ((p) => p * p)(a + b), { tree: '(a + b) * (a + b)' }],
  ['a larger shared subtree', sum * sum, { tree: '$1 * $1', where: { $1: 'a * 2 + b' } }],
  ['an object at the root', lit([1]), { tree: '$1', where: { $1: [1] } }],
])('the summary shows %s', (_, tree, summary) => {
  expect(tree.toJSON()).toStrictEqual(summary);
});

test("it shows the fields of a domain's wrapper", () => {
  const labelled = Object.assign(domain({ name: 'rows' }).placeholder('x') + 1, { label: 'cost' });
  expect((labelled * 2).toJSON()).toEqual({
    domain: 'rows',
    tree: '$1 * 2',
    where: { $1: ['x + 1', { label: 'cost' }] },
  });
});

test('its size follows the distinct nodes, at any depth', () => {
  let tree = a;
  for (let step = 0; step < 20_000; step++) tree = tree * tree;
  expect(JSON.stringify(tree.toJSON()).length).toBeLessThan(30 * 20_000);
});

test('two random trees with the same summary are equal', () => {
  const leaves = [a, b, lit('a'), lit(1), lit('1'), lit(metres), lit(seconds), lit({ k: 1 }), lit({ k: 2 })];
  const steps = fc.array(fc.tuple(fc.constantFrom('minus', 'power'), fc.nat(12), fc.nat(12)), { maxLength: 3 });
  const treesBySummary = new Map();
  for (const chosen of fc.sample(steps, seeded(3000))) {
    const nodes = [...leaves];
    for (const [tag, i, j] of chosen) nodes.unshift(makeExpr(tag, nodes[i % nodes.length], nodes[j % nodes.length]));
    const summary = JSON.stringify(nodes[0].toJSON());
    expect(treesBySummary.get(summary) ?? nodes[0]).toEqual(nodes[0]);
    treesBySummary.set(summary, nodes[0]);
  }
  expect(treesBySummary.size).toBeGreaterThan(300);
});

test('JSON.stringify gives the fields of each node', () => {
  const leaf = (held) => ({ tag: 'terminal', children: [], held, domain: { name: 'default', isDefault: true } });
  expect(JSON.parse(JSON.stringify(lit(1) + 2))).toEqual({ ...leaf(), tag: 'plus', children: [leaf(1), leaf(2)] });
});

test('a wrapper can have a toJSON and a name of its own', () => {
  class Named extends Expr {
    constructor(...parts) {
      super(...parts);
      this.name = 'own';
    }

    toJSON() {
      return 'mine';
    }
  }
  for (const generate of [generator, callableGenerator]) {
    const tree = domain({ name: 'named', generator: generate(Named) }).terminal(1);
    expect([tree.name, JSON.stringify(tree)]).toEqual(['own', '"mine"']);
  }
});
