import { Vec } from './vec';

const gravity = new Vec(0.1, -9.8);

export function run(size: number): number {
  const dt = 1 / size;
  let position = new Vec(0.5, 1.5);
  let velocity = new Vec(3.5, 4.5);
  for (let i = 0; i < size; i++) {
    velocity = velocity + gravity * dt;
    position = position + velocity * dt;
  }
  return position.y;
}

export function byHand(size: number): number {
  const dt = 1 / size;
  let position = new Vec(0.5, 1.5);
  let velocity = new Vec(3.5, 4.5);
  for (let i = 0; i < size; i++) {
    velocity = velocity.add(gravity.scale(dt));
    position = position.add(velocity.scale(dt));
  }
  return position.y;
}
