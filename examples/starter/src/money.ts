import { op } from 'proto-ops';

/** An amount in whole cents. Each `op` method gives an operator its meaning for this class. */
export class Money {
  readonly cents: number;

  constructor(cents: number) {
    this.cents = cents;
  }

  /** `money + money` */
  [op.plus](other: Money): Money {
    return new Money(this.cents + other.cents);
  }

  /** `money * 3`, rounded to the nearest cent. */
  [op.multiplies](factor: number): Money {
    return new Money(Math.round(this.cents * factor));
  }

  /** `money >= money` */
  [op.greaterEqual](other: Money): boolean {
    return this.cents >= other.cents;
  }

  toString(): string {
    return `$${(this.cents / 100).toFixed(2)}`;
  }
}
