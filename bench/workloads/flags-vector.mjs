import { op } from 'proto-ops';

export class Vec {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  [op.plus](other) {
    return new Vec(this.x + other.x, this.y + other.y);
  }
  [op.multiplies](k) {
    return new Vec(this.x * k, this.y * k);
  }
}
