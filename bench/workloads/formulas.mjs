import { compile, op, placeholder, terminal } from 'proto-ops';
import { proto } from 'proto-ops/macro';
import { ownCode } from './own-code.mjs';

class Complex {
  constructor(re, im) {
    this.re = re;
    this.im = im;
  }
  [op.plus](z) {
    return new Complex(this.re + z.re, this.im + z.im);
  }
  [op.multiplies](z) {
    return new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re);
  }
  add(z) {
    return new Complex(this.re + z.re, this.im + z.im);
  }
  times(z) {
    return new Complex(this.re * z.re - this.im * z.im, this.re * z.im + this.im * z.re);
  }
}

const [x, y] = [placeholder('x'), placeholder('y')];
const [sqrt, exp] = [terminal(Math.sqrt), terminal(Math.exp)];
const numbers = Float64Array.from({ length: 1000 }, (_, i) => 1.5 + Math.sin(i));
const points = Array.from(numbers, (re, i) => new Complex(re, i + 0.5));

const formulas = {
  'percent change': [(a, b) => ((b - a) / b) * 100, proto(((y - x) / y) * 100)],
  polynomial: [(a, b) => ((3 * a + 2.5) * a - 7) * a + b / 3, proto(((3 * x + 2.5) * x - 7) * x + y / 3)],
  'bell curve': [(a, b) => Math.exp(-(a ** 2) / 2) / Math.sqrt(6.28 * b), proto(exp(-(x ** 2) / 2) / sqrt(6.28 * y))],
  'z * z + c on a class': [(z, c) => z.times(z).add(c), proto(x * x + y), points],
  'a cubic on a class': [(z, c) => z.times(z).add(c).times(z).add(c.times(c)), proto((x * x + y) * x + y * y), points],
};

export default function workload(_row, name) {
  const [byHand, tree, inputs = numbers] = formulas[name];
  const summing = (formula) =>
    ownCode(
      `() => {
        let total = 0;
        for (let i = 1; i < inputs.length; i++) total += formula(inputs[i - 1], inputs[i])${inputs === points ? '.re' : ''};
        return total;
      }`,
      { formula, inputs },
    );
  const peers = () => {
    const compiled = globalThis.peer('mathjs').compile(String(tree).replaceAll('**', '^'));
    return inputs === numbers ? { mathjs: summing((a, b) => compiled.evaluate({ x: a, y: b })) } : {};
  };
  return { baselines: () => [summing(byHand)], own: () => summing(compile(tree, [x, y])), peers };
}
