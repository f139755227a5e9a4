import { domain, Expr, generator, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';

const leaf = (value) => ({ tag: 'terminal', children: [], value });
const node = (tag, a, b) => ({ tag, children: [a, b], value: undefined });
const sizeOf = (tree) => tree.children.reduce((size, child) => size + sizeOf(child), 1);

/** Keeps the trees, or the engine would not build them at all. */
function building(makeLeaf, build) {
  const [a, b, c] = [1, 2, 3].map((value) => makeLeaf(value));
  const kept = Array.from({ length: 16 }, () => a);
  return () => {
    for (let i = 0; i < 1000; i++) kept[i & 15] = build(a, b, c, i);
    return sizeOf(kept[0]);
  };
}

function workload(name, makeLeaf, byHand, withOperators) {
  return {
    row: 'trees',
    name,
    contenders: { hand: () => building(leaf, byHand), 'proto-ops': () => building(makeLeaf, withOperators) },
  };
}

const wrapped = domain({ name: 'wrapped', generator: generator(class extends Expr {}) });
const sum = [(a, b, c) => node('plus', a, node('multiplies', b, c)), proto((a, b, c) => a + b * c)];

export default [
  workload('a + b * c', terminal, ...sum),
  workload(
    'with literals',
    terminal,
    (a, b, _, i) => node('minus', node('multiplies', leaf(2), a), node('divides', b, leaf(i))),
    proto((a, b, _, i) => 2 * a - b / i),
  ),
  workload('with a wrapper', wrapped.terminal, ...sum),
];
