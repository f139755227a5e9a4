import { Vec } from './vec';

const points = Array.from({ length: 1000 }, (_, i) => new Vec(Math.sin(i), Math.cos(i)));

const blend = (a: Vec, b: Vec, t: number): Vec => a + (b - a) * t;
const blendByHand = (a: Vec, b: Vec, t: number): Vec => a.add(b.subtract(a).scale(t));

export function run(): number {
  let point = points[0];
  for (const next of points) point = blend(point, next, 0.3);
  return point.x;
}

export function byHand(): number {
  let point = points[0];
  for (const next of points) point = blendByHand(point, next, 0.3);
  return point.x;
}
