import { Money } from './money.ts';
import { orderTotal } from './order.ts';

const pricePerBag = new Money(1250);
const quantity = document.querySelector('input')!;
const total = document.querySelector('output')!;

function showTotal(): void {
  total.value = quantity.validity.valid
    ? String(orderTotal(pricePerBag, quantity.valueAsNumber))
    : 'Enter a whole number of bags.';
}

quantity.addEventListener('input', showTotal);
showTotal();
