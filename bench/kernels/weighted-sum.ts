import { Vec } from './vec';

const points = Array.from({ length: 1000 }, (_, i) => new Vec(Math.cos(i), Math.sin(i)));
const weights = points.map((_, i) => 1 / (i + 1.5));

export function run(): number {
  let total = new Vec(0.5, 0.5);
  for (let i = 0; i < points.length; i++) total += weights[i] * points[i];
  return total.x;
}

export function byHand(): number {
  let total = new Vec(0.5, 0.5);
  for (let i = 0; i < points.length; i++) total = total.add(points[i].scale(weights[i]));
  return total.x;
}
