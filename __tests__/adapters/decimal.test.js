'use proto';
import { Decimal as PrismaDecimal } from '@prisma/client-runtime-utils';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Decimal from 'decimal.js';
import Light from 'decimal.js-light';
import fc from 'fast-check';
import { defineOperators, op } from 'proto-ops';
import 'proto-ops/decimal';
import { codeOf, errorFrom } from '../support/errors';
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

describe.each(Object.entries({ Decimal, Light, BigNumber, Big, PrismaDecimal }))('%s', (_name, Type) => {
  const [five, tenth] = [new Type(5), new Type('0.1')];

  test('has every operator, with numbers on either side', () => {
    let total = five;
    total += 10;
    total++;
    const results = [
      five + new Type(10),
      tenth + 0.2,
      1 - tenth,
      3 * tenth,
      1 / five,
      five % 3,
      tenth ** 2,
      2 ** five,
      -five,
      +five,
      2n * five,
      total,
    ];
    expect(results.map((result) => result instanceof Type && String(result)).join(' ')).toBe(
      '15 0.3 0.9 0.3 0.2 2 0.01 32 -5 5 10 16',
    );
    expect([five < new Type(10), 10 > five, five <= 5, five >= 6, five == 5, five != new Type('5.0')]).toEqual([
      true,
      true,
      true,
      false,
      true,
      false,
    ]);
  });

  test.each(['5', '-0.50', ' 5 ', '1e3', '.5', '0x10', 'Infinity', 'NaN'])(
    'refuses %p beside +, and names both fixes',
    (text) => {
      let held = text;
      for (const action of [() => five + text, () => text + five, () => (held += five)])
        expect(errorFrom(action)).toMatchObject({
          code: 'ambiguous-text',
          message: expect.stringMatching(/To add it.*template/),
        });
    },
  );

  test.each(['', ' ', '$', '-', '5 items', '1,000'])('joins %p as a template does', (text) => {
    for (const value of [five, -new Type(0), new Type('1e-9')])
      expect([text + value, value + text]).toEqual([`${text}${value}`, `${value}${text}`]);
  });

  test('equals text and other libraries by value, and is true even at zero', () => {
    expect([tenth == '0.10', '0.10' != tenth, tenth == 'ten', five == new Big(5), five == new Decimal(6)]).toEqual([
      true,
      false,
      false,
      true,
      false,
    ]);
    expect([five - 5 ? 'true' : 'false', codeOf(() => five * '2'), codeOf(() => five | 0)]).toEqual([
      'true',
      'no-operator',
      'no-operator',
    ]);
  });
});

test("two libraries' decimals do not mix, and big.js's strict mode is kept", () => {
  const Strict = Object.assign(Big(), { strict: true });
  expect([codeOf(() => new Decimal(1) + new Big(1)), '$' + -(new Strict('2') * 3)]).toEqual(['no-operator', '$-6']);
});

test.each([Decimal, Light, BigNumber, Big].map((Class, index) => [index, Class]))(
  'library %i compares with infinities and NaN as a number does',
  (_, Class) => {
    for (const beyond of [Infinity, -Infinity, NaN]) {
      for (const compare of ['lt', 'gt', 'lte', 'gte', 'eq'].map((name) => operators[name]))
        expect([compare(new Class('1e400'), beyond), compare(beyond, new Class(-1))]).toEqual([
          compare(1, beyond),
          compare(beyond, -1),
        ]);
      expect([new Class(1) == String(beyond), new Class(1) == new Decimal(beyond)]).toEqual([false, false]);
    }
  },
);
