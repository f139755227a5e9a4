import { op } from 'proto-ops';
import { formatNumber } from './output';

export class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}

  [op.minus](other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  [op.right.multiplies](k: number): Complex {
    return new Complex(k * this.re, k * this.im);
  }

  sin(): Complex {
    return new Complex(Math.sin(this.re) * Math.cosh(this.im), Math.cos(this.re) * Math.sinh(this.im));
  }

  toString(): string {
    return `(${formatNumber(this.re)},${formatNumber(this.im)})`;
  }
}
