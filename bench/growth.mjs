// The time and memory that one walk takes on one tree, in a process of its own: `node --expose-gc growth.mjs SHAPE SIZE WALK`.
import { compile, evaluate, flatten, g, makeExpr, matches, t, terminal } from 'proto-ops';

const [shape, size, walk] = process.argv.slice(2);
const x = terminal(0.1);
const steps = {
  shared: (e) => makeExpr('minus', makeExpr('multiplies', e, e), 0.7),
  mixed: (e, k) => makeExpr(k % 2 ? 'minus' : 'plus', e, k),
  leaning: (e, k) => makeExpr('plus', k, e),
};

const Numerals = g.rule('Numerals', () =>
  g.or(
    g.when(g.terminal(Number), (e) => (e.value = String(e.value))),
    g.when(g.plus(Numerals, Numerals), t.fold(t.expr, t.state, Numerals)),
  ),
);

const Value = g.rule('Value', () =>
  g.or(g.when(g.terminal(Number), t.value), g.when(g.binaryExpr(g.any, Value, Value), t.default(Value))),
);
const walks = {
  evaluate: (nodes) => evaluate(nodes.at(-1)),
  compile: (nodes) => compile(nodes.at(-1), [x])(0.1),
  transform: (nodes) => Value(nodes.at(-1)),
  flatten: (nodes) => flatten(nodes.at(-1), ['plus', 'minus']),
  assignments(nodes) {
    const total = terminal(0);
    return evaluate(nodes.map((node) => makeExpr('plusAssign', total, node)).reduce((a, b) => makeExpr('comma', a, b)));
  },
  inPlace: (nodes) => (Numerals(nodes.at(-1)), (x.value = 0.1)),
  matches: (nodes) => nodes.every((node) => matches(node, Value)),
};

function chain(length) {
  const nodes = [x];
  for (let k = 0; k < length; k++) nodes.push(steps[shape](nodes[k], k));
  return nodes;
}

// The engine warms up first, or the smaller tree would be charged for that.
for (let round = 0; round < 5; round++) walks[walk](chain(2000 + round));
globalThis.gc();
const before = process.memoryUsage.rss();
const nodes = chain(Number(size));
const start = performance.now();
walks[walk](nodes);
const time = performance.now() - start;
console.log(JSON.stringify({ time, memory: (process.resourceUsage().maxRSS * 1024 - before) / 1e6 }));
