import { compile, placeholder, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';
import { peer } from '../peer.mjs';

const [x, y] = [placeholder('x'), placeholder('y')];
const [sqrt, exp] = [terminal(Math.sqrt), terminal(Math.exp)];

const inputs = Float64Array.from({ length: 1000 }, (_, i) => 1.5 + Math.sin(i));

const summing = (formula) => () => {
  let total = 0;
  for (let i = 1; i < inputs.length; i++) total += formula(inputs[i - 1], inputs[i]);
  return total;
};

function workload(name, byHand, tree) {
  const mathjs = () => {
    const compiled = peer('mathjs').compile(String(tree).replaceAll('**', '^'));
    return summing((a, b) => compiled.evaluate({ x: a, y: b }));
  };
  return {
    row: 'compiled',
    name,
    contenders: { hand: () => summing(byHand), 'proto-ops': () => summing(compile(tree, [x, y])), mathjs },
  };
}

export default [
  workload('percent change', (a, b) => ((b - a) / b) * 100, proto(((y - x) / y) * 100)),
  workload('polynomial', (a, b) => ((3 * a + 2.5) * a - 7) * a + b / 3, proto(((3 * x + 2.5) * x - 7) * x + y / 3)),
  workload(
    'bell curve',
    (a, b) => Math.exp(-(a ** 2) / 2) / Math.sqrt(6.28 * b),
    proto(exp(-(x ** 2) / 2) / sqrt(6.28 * y)),
  ),
];
