'use proto';
import Decimal from 'decimal.js';
import 'proto-ops/decimal';

const price = new Decimal('0.10');
const tax = new Decimal('0.06');

console.log('With numbers:', 0.1 * 3 + 0.06);
price * 3 + tax;
