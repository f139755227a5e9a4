import { proto } from 'proto-ops/macro';
import { Money } from './money.ts';

const shipping = new Money(490);
const freeShippingFrom = new Money(5000);

/** What an order costs, with its shipping. The operators inside `proto(…)` call the methods of `Money`. */
export function orderTotal(price: Money, quantity: number): Money {
  const goods = proto(price * quantity);
  return proto(goods >= freeShippingFrom ? goods : goods + shipping);
}
