import { domain, Expr, generator, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';
import { ownCode } from './own-code.mjs';

const leaf = (value) => ({ tag: 'terminal', children: [], value });
const node = (tag, a, b) => ({ tag, children: [a, b], value: undefined });
const sizeOf = (tree) => tree.children.reduce((size, child) => size + sizeOf(child), 1);

/** Keeps the trees, or the engine would not build them at all. */
function building(makeLeaf, build) {
  const [a, b, c] = [1, 2, 3].map((value) => makeLeaf(value));
  const kept = Array.from({ length: 16 }, () => a);
  const text = '() => { for (let i = 0; i < 1000; i++) kept[i & 15] = build(a, b, c, i); return sizeOf(kept[0]); }';
  return ownCode(text, { a, b, c, kept, build, sizeOf });
}

const wrapped = domain({ name: 'wrapped', generator: generator(class extends Expr {}) });
const sum = [(a, b, c) => node('plus', a, node('multiplies', b, c)), proto((a, b, c) => a + b * c)];

const trees = {
  'a + b * c': [terminal, ...sum],
  'with literals': [
    terminal,
    (a, b, _, i) => node('minus', node('multiplies', leaf(2), a), node('divides', b, leaf(i))),
    proto((a, b, _, i) => 2 * a - b / i),
  ],
  'with a wrapper': [wrapped.terminal, ...sum],
};

export default function workload(_row, name) {
  const [makeLeaf, byHand, withOperators] = trees[name];
  return { baselines: () => [building(leaf, byHand)], own: () => building(makeLeaf, withOperators) };
}
