/** A module for small test apps. Lowered, `a + b` prints as `3c`. If the build step was skipped, it prints as `1c2c`. */
export const money = `import { op } from 'proto-ops';
export class Money {
  readonly cents: number;
  constructor(cents: number) { this.cents = cents; }
  [op.plus](other: Money) { return new Money(this.cents + other.cents); }
  [op.multiplies](k: number) { return new Money(this.cents * k); }
  [op.less](other: Money) { return this.cents < other.cents; }
  [op.equalTo](other: Money) { return this.cents === other.cents; }
  toString() { return this.cents + 'c'; }
}
export const a = new Money(1), b = new Money(2);
`;

/** A package that was published without the build step, and whose package.json does not show that it needs one. */
export const markedPackage = {
  'node_modules/till/package.json': { name: 'till', type: 'module', exports: './index.js' },
  'node_modules/till/index.js':
    "'use proto'; import { lit } from 'proto-ops'; export const total = String(lit(1) + 2);",
};
