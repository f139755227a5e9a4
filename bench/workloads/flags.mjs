// Ordinary code of the kinds that the feature flags protect. bench/feature-flags.mjs times each with a flag off and on.
'use proto';
import { Vec } from './flags-vector.mjs';

const numbers = Float64Array.from({ length: 1000 }, (_, index) => index % 7);

const source = 'f(g(x), [y, z]) '.repeat(60);

export function scanning(text = source) {
  let depth = 0;
  for (let i = 0; i < text.length; i++) if (text[i] === '(' || text[i] === '[') depth++;
  return depth;
}

export function subscripts(values = numbers) {
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - values[i - 1];
  return sum;
}

/** Nodes of several classes, as a parser or a compiler has. */
const classes = Array.from(
  { length: 8 },
  () =>
    class {
      constructor(next) {
        this.next = next;
      }
      weight() {
        return 1;
      }
    },
);
const list = Array.from(numbers).reduce((next, kind) => new classes[kind](next), null);

export function conditions() {
  let count = 0;
  for (let node = list; node; node = node.next) if (node.next && node !== list) count++;
  return count;
}

export function calls() {
  let sum = 0;
  for (let node = list; node !== undefined && typeof node?.weight === 'function'; node = node.next)
    sum += node.weight();
  return sum;
}

const twice = (x) => x * 2;

export function functionCalls() {
  let sum = 0;
  for (let i = 0; i < 1000; i++) sum += twice(i);
  return sum;
}

export function vectors(step = 0.001) {
  const gravity = new Vec(0.1, -9.8);
  let position = new Vec(0.5, 1.5);
  let velocity = new Vec(3.5, 4.5);
  for (let i = 0; i < 1000; i++) {
    velocity = velocity + gravity * step;
    position = position + velocity * step;
  }
  return position.y;
}

export function blending(weight = 0.25, rest = 0.75) {
  const target = new Vec(3.5, 4.5);
  let position = new Vec(0.5, 1.5);
  for (let i = 0; i < 1000; i++) position = position * rest + target * weight;
  return position.y;
}

export function stagedWrites(values = numbers) {
  'use proto staged';
  const totals = { small: 0, large: 0 };
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < 3) totals.small += value;
    else totals.large += value;
  }
  return totals.large - totals.small;
}

export function stagedLocals(counter = { count: 0 }) {
  'use proto staged';
  for (let node = list; node !== undefined && node !== null;) {
    const { next } = node;
    const current = node.next;
    node = next ?? current;
    counter.count++;
  }
  return counter.count;
}

function stagedClamp(value, low, high) {
  'use proto staged';
  if (value < low) return low;
  return value > high ? high : value;
}

export function stagedCalls(values = numbers) {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += stagedClamp(values[i], 1, 4);
  return total;
}
