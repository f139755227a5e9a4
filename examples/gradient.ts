// Reverse-mode differentiation. The derivatives are trees too, and compile with the value into one function.
'use proto';
import { compile, foldUp, g, lit, placeholder, terminal, type Expr } from 'proto-ops';

export const [sin, cos, exp, log] = [terminal(Math.sin), terminal(Math.cos), terminal(Math.exp), terminal(Math.log)];
export const tanh = terminal(Math.tanh);

const _ = g.any;
const callOf = (f: Expr) => g.function(g.is(f.value), _);

/** Given how the result changes with a node (`d`, the state), how it changes with each child. */
const Shares = g.or(
  g.when(g.terminal(), () => []),
  g.when(g.negate(_), (_e, d: Expr) => [-d]),
  g.when(g.plus(_, _), (_e, d: Expr) => [d, d]),
  g.when(g.minus(_, _), (_e, d: Expr) => [d, -d]),
  g.when(g.multiplies(_, _), ({ children: [a, b] }, d: Expr) => (Object.is(a, b) ? [d * (a + a)] : [d * b, d * a])),
  g.when(g.divides(_, _), (e, d: Expr) => {
    const share = d / e.children[1];
    return [share, -share * e];
  }),
  g.when(g.power(_, g.terminal(Number)), ({ children: [a, n] }, d: Expr) => [
    d * n * (n.value === 2 ? a : a ** (n.value - 1)),
  ]),
  g.when(callOf(sin), (e, d: Expr) => [undefined, d * cos(e.children[1])]),
  g.when(callOf(cos), (e, d: Expr) => [undefined, -d * sin(e.children[1])]),
  g.when(callOf(exp), (e, d: Expr) => [undefined, d * e]),
  g.when(callOf(log), (e, d: Expr) => [undefined, d / e.children[1]]),
  g.when(callOf(tanh), (e, d: Expr) => [undefined, d * (1 - e * e)]),
);

/** The derivative of `formula` by each variable. Together they have a few nodes for each distinct node of `formula`. */
export function gradient(formula: Expr, variables: readonly Expr[]): Expr[] {
  const leavesFirst: Expr[] = [];
  foldUp(formula, (node) => leavesFirst.push(node));
  const slopes = new Map<Expr, Expr>([[formula, lit(1)]]);
  for (const node of leavesFirst.reverse()) {
    Shares(node, slopes.get(node) ?? lit(0)).forEach((share: Expr | undefined, index: number) => {
      const child = node.children[index];
      const earlier = slopes.get(child);
      if (share !== undefined) slopes.set(child, earlier === undefined ? share : earlier + share);
    });
  }
  return variables.map((variable) => slopes.get(variable) ?? lit(0));
}

// Fits a damped wave to forty points of one.
const [height, decay, rate] = [placeholder('height'), placeholder('decay'), placeholder('rate')];
const parameters = [height, decay, rate];
let loss = lit(0);
for (let time = 0; time < 4; time += 0.1) {
  const measured = 2 * Math.exp(-0.5 * time) * Math.cos(3 * time);
  loss += (height * exp(-decay * time) * cos(rate * time) - measured) ** 2 / 40;
}

const valueAndSlopes = compile([loss, ...gradient(loss, parameters)], parameters);
const at = (point: number[]): number[] => valueAndSlopes(...point).map(Number);

let point = [1, 0.2, 2.5];
const slopes = at(point).slice(1);
parameters.forEach((parameter, index) => {
  const [above, below] = [1e-6, -1e-6].map((step) => at(point.map((k, i) => (i === index ? k + step : k)))[0]);
  const estimate = (above - below) / 2e-6;
  console.log(`d/d ${parameter}: ${slopes[index].toFixed(6)}, by finite differences: ${estimate.toFixed(6)}`);
});

for (let step = 0; step < 2000; step++) {
  const [, ...uphill] = at(point);
  point = point.map((value, index) => value - 0.2 * uphill[index]);
}
console.log(parameters.map((parameter, index) => `${parameter} ${point[index].toFixed(3)}`).join(', '));
