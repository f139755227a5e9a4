// Symbolic differentiation. The rules of calculus, and those that tidy the result, are written as formulas.
'use proto';
import { capture, compile, evaluate, g, placeholder, rewrite, rule, terminal, type Expr } from 'proto-ops';

export const x = placeholder('x');
export const [sin, cos, exp, log] = [terminal(Math.sin), terminal(Math.cos), terminal(Math.exp), terminal(Math.log)];

const d = placeholder<(formula: number) => number>('d');
const [u, v] = [capture('u'), capture('v')];
const [m, n] = [capture('m', g.terminal(Number)), capture('n', g.terminal(Number))];

const calculus = [
  rule(d(x), 1),
  rule(d(capture('constant', g.terminal())), 0),
  rule(d(-u), -d(u)),
  rule(d(u + v), d(u) + d(v)),
  rule(d(u - v), d(u) - d(v)),
  rule(d(u * v), d(u) * v + u * d(v)),
  rule(d(u / v), (d(u) * v - u * d(v)) / v ** 2),
  rule(d(u ** n), n * u ** (n - 1) * d(u)),
  rule(d(u ** v), u ** v * d(v * log(u))),
  rule(d(sin(u)), cos(u) * d(u)),
  rule(d(cos(u)), -sin(u) * d(u)),
  rule(d(exp(u)), exp(u) * d(u)),
  rule(d(log(u)), d(u) / u),
];

const algebra = [
  // What has only numbers in it is computed.
  rule(g.naryExpr(g.any, g.vararg(g.terminal(Number))), (_, node) => evaluate(node)),
  ...[u + 0, 0 + u, u - 0, u * 1, 1 * u, u / 1, u ** 1, -(-u)].map((pattern) => rule(pattern, u)),
  ...[u * 0, 0 * u, 0 / u, u - u].map((pattern) => rule(pattern, 0)),
  rule(u ** 0, 1),
  rule(0 - u, -u),
  rule(u + -v, u - v),
  rule(u - -v, u + v),
  rule(u + u, 2 * u),
  // Numbers move to the front of a product, where they meet.
  rule(u * n, n * u),
  rule(m * (n * u), m * n * u),
];

export function derivative(formula: Expr<number>): Expr<number> {
  return rewrite(d(formula), [...algebra, ...calculus]);
}

for (const formula of [3 * x ** 2 + 2 * x + 1, sin(x) * cos(x), exp(-(x * x)), x ** x]) {
  const slope = derivative(formula);
  const [f, step] = [compile(formula, [x]), 1e-6];
  const estimate = (f(1.5 + step) - f(1.5 - step)) / (2 * step);
  console.log(`d/dx ${formula} = ${slope}`);
  console.log(`  at 1.5: ${compile(slope, [x])(1.5).toFixed(6)}, by finite differences: ${estimate.toFixed(6)}`);
}
