import { Complex } from './vec';

const c = new Complex(-0.8, 0.156);

function escapeTime(start: Complex): number {
  let z = start;
  let steps = 0;
  for (; steps < 60 && z.re * z.re + z.im * z.im < 4; steps++) z = z * z + c;
  return steps;
}

function escapeTimeByHand(start: Complex): number {
  let z = start;
  let steps = 0;
  for (; steps < 60 && z.re * z.re + z.im * z.im < 4; steps++) z = z.times(z).add(c);
  return steps;
}

export function run(): number {
  let total = 0;
  for (let column = 0; column < 50; column++) total += escapeTime(new Complex(column / 20 - 1.24, 0.1));
  return total;
}

export function byHand(): number {
  let total = 0;
  for (let column = 0; column < 50; column++) total += escapeTimeByHand(new Complex(column / 20 - 1.24, 0.1));
  return total;
}
