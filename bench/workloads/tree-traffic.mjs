// Sends many domains and array types through the runtime too. From then on, every operator may be overloaded.
'use proto';
import { compile, domain, evaluate, Expr, generator, placeholder, terminal } from 'proto-ops';
import { array, sum, zeros } from 'proto-ops/array';
import { results, values } from './class-traffic.mjs';

for (let kind = 0; kind < 8; kind++) {
  const wrapped = domain({ name: `domain ${kind}`, generator: generator(class extends Expr {}) }).terminal(kind);
  values.push(wrapped, terminal(kind));
}
const x = placeholder('x');
const doubled = compile(x + x, [x]);
const cell = terminal(0);
const targets = [Float64Array, Float32Array, Int32Array, Uint8Array].map((Type) => zeros(40, Type));
targets.push(array(new Array(40).fill(1)));

for (let round = 0; round < 200; round++) {
  for (const value of values) {
    cell.value = value;
    results[round] = [value + value, 1 + value, value * 2, doubled(value), evaluate(cell + 1), value === cell, !value];
    if (value instanceof Expr) results[round].push(2 * value - value / 3, -value, value < 1 ? value : 0, value[0]);
  }
  for (const target of targets) {
    target = target * 0.5 + 1;
    target += sum(target) / 99;
  }
}
