import { expect, test } from '@jest/globals';
import { Money } from './money.ts';
import { orderTotal } from './order.ts';

test('a small order pays for shipping', () => {
  expect(orderTotal(new Money(1250), 3)).toEqual(new Money(4240));
});

test('shipping is free from $50.00', () => {
  expect(orderTotal(new Money(1250), 4)).toEqual(new Money(5000));
});
