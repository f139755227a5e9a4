import { compile, placeholder } from 'proto-ops';
import { proto } from 'proto-ops/macro';
import { gradient, tanh } from '../../examples/gradient.ts';
import { ownCode } from './own-code.mjs';

const [x, y] = [placeholder('x'), placeholder('y')];

/** Each value and its two derivatives as a person would write them, and the formula. */
const models = {
  Rosenbrock: [
    (a, b) => {
      const miss = 1 - a;
      const gap = b - a * a;
      return [miss * miss + 100 * gap * gap, -2 * miss - 400 * a * gap, 200 * gap];
    },
    proto((1 - x) ** 2 + 100 * (y - x * x) ** 2),
  ],
  'a neuron': [
    (a, b) => {
      const output = Math.tanh(a * 0.7 + b);
      const miss = output - 0.25;
      const slope = 2 * miss * (1 - output * output);
      return [miss * miss, slope * 0.7, slope];
    },
    proto((tanh(x * 0.7 + y) - 0.25) ** 2),
  ],
  '30 shared steps': [
    (a, b) => {
      let z = a;
      let byA = 1;
      let byB = 0;
      for (let step = 0; step < 30; step++) {
        byA *= 2 * z;
        byB = 2 * z * byB - 1;
        z = z * z - b;
      }
      return [z, byA, byB];
    },
    Array.from({ length: 30 }).reduce(
      proto((z) => z * z - y),
      x,
    ),
  ],
};

export default function workload(_row, name) {
  const [byHand, formula] = models[name];
  const inputs = Float64Array.from({ length: 1000 }, (_, i) => 0.3 + 0.2 * Math.sin(i));
  // The two round differently, so the totals are compared to nine digits.
  const summing = (differentiate) =>
    ownCode(
      `() => {
        let total = 0;
        for (let i = 1; i < inputs.length; i++) {
          const results = differentiate(inputs[i - 1], inputs[i]);
          total += results[0] + results[1] + results[2];
        }
        return total.toPrecision(9);
      }`,
      { differentiate, inputs },
    );
  return {
    baselines: () => [summing(byHand)],
    own: () => summing(compile([formula, ...gradient(formula, [x, y])], [x, y])),
  };
}
