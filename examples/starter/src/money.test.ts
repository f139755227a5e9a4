import { expect, test } from '@jest/globals';
import { proto } from 'proto-ops/macro';
import { Money } from './money.ts';

test('* binds more tightly than +, as it does for numbers', () => {
  expect(proto(new Money(10) + new Money(20) * 2)).toEqual(new Money(50));
});

test('a product is rounded to whole cents', () => {
  expect(String(proto(new Money(999) * 0.2))).toBe('$2.00');
});
