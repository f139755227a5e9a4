'use proto';
import { compile, defineOperators, domain, evaluate, Expr, generator, op, placeholder, terminal } from 'proto-ops';
import { arena, array, sum, zeros } from 'proto-ops/array';

/** Sends many classes and types through the runtime, so that no shared inline cache flatters a measurement. */
export function sendOtherTraffic() {
  const values = [1, 2.5, 'text', new Date(5)];
  const x = placeholder('x');
  for (let kind = 0; kind < 8; kind++) {
    const same = (a) => a;
    class Owned {
      [`field${kind}`] = kind;
      [op.plus]() {
        return this;
      }
      [op.right.plus]() {
        return this;
      }
      [op.multiplies]() {
        return this;
      }
    }
    class Foreign {
      [`field${kind}`] = kind;
    }
    defineOperators(Foreign, { plus: (a) => same(a), minus: (a) => a, multiplies: (a) => a });
    const wrapped = domain({ name: `domain ${kind}`, generator: generator(class extends Expr {}) }).terminal(kind);
    values.push(new Owned(), new Foreign(), wrapped, terminal(kind));
  }
  const doubled = compile(x + x, [x]);
  const cell = terminal(0);
  const targets = [Float64Array, Float32Array, Int32Array, Uint8Array].flatMap((Type) => [
    zeros(40, Type),
    arena(999).zeros(40, Type),
  ]);
  targets.push(array(new Array(40).fill(1)));

  for (let round = 0; round < 200; round++) {
    for (const value of values) {
      cell.value = value;
      const results = [value + value, 1 + value, value * 2, doubled(value), evaluate(cell + 1)];
      if (value instanceof Expr) results.push(2 * value - value / 3, -value, value < 1 ? value : 0);
    }
    for (const target of targets) {
      target = target * 0.5 + 1;
      target += sum(target) / 99;
    }
  }
}
