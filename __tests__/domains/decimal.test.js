'use proto';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { defineOperators, op } from 'proto-ops';
import 'proto-ops/decimal';
import { codeOf } from '../support/errors';
import { seeded } from '../support/seeded';

const operators = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  times: (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  pow: (a, b) => a ** b,
  lt: (a, b) => a < b,
  gt: (a, b) => a > b,
  lte: (a, b) => a <= b,
  gte: (a, b) => a >= b,
  eq: (a, b) => a == b,
};
const number = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.double({ min: -99, max: 99 }));
const decimal = fc
  .oneof(
    number,
    fc.bigInt({ min: 0n, max: 10n ** 25n }).map((digits) => `0.${digits}`),
  )
  .map((value) => new Decimal(value));

test.each(Object.entries(operators))('the operator for %s agrees with the method, on either side', (method, apply) => {
  fc.assert(
    fc.property(decimal, fc.oneof(decimal, number), (a, b) => {
      expect([apply(a, b), apply(b, a), a != b, -a]).toEqual([
        a[method](b),
        new Decimal(b)[method](a),
        !a.eq(b),
        a.neg(),
      ]);
    }),
    seeded(60),
  );
});

test('a number takes the precision of a cloned constructor, and another copy of the library works at first sight', () => {
  let Other;
  jest.isolateModules(() => (Other = require('decimal.js')));
  let count = new Other(1);
  count++;
  expect([1 / new (Decimal.clone({ precision: 3 }))(3), count, new Decimal(1) + count, 2n * count].map(String)).toEqual(
    ['0.333', '2', '3', '4'],
  );
});

test('strings join, and nothing else is taken for a number', () => {
  const d = new Decimal('0.5');
  expect([
    d + '!',
    d === new Decimal('0.5'),
    d == null,
    codeOf(() => d * '2'),
    codeOf(() => d + null),
    codeOf(() => d | 0),
  ]).toEqual(['0.5!', false, false, 'no-operator', 'no-operator', 'no-operator']);
});

test("a brand leaves plain objects and a class's own methods alone, until undone", () => {
  class Marked {
    isMarked = true;
    [op.minus]() {
      return 'own';
    }
  }
  const brand = { key: 'isMarked', value: true };
  const undo = defineOperators(brand, { minus: () => 'defined', negate: () => 'defined' });
  expect([-new Marked(), new Marked() - 1, -{ isMarked: true }, -{}]).toEqual(['defined', 'own', NaN, NaN]);
  undo();
  expect(codeOf(() => -new Marked())).toBe('no-operator');
});
