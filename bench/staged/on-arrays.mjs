'use proto';
import { array, zeros } from 'proto-ops/array';
import * as np from 'proto-ops/numpy';

function fee(amount) {
  'use proto staged';
  if (amount <= 1) return amount * 0;
  let due = amount * 2;
  if (amount > 10) due -= 5;
  else due += 1;
  return due;
}

const feeByOperator = (amount) => (amount <= 1 ? amount * 0 : amount > 10 ? amount * 2 - 5 : amount * 2 + 1);
const feeByWhere = (amount) => np.where(amount <= 1, amount * 0, np.where(amount > 10, amount * 2 - 5, amount * 2 + 1));

/** For each entry, the function without statements and the staged one. */
export function pairs(length) {
  const amounts = Float64Array.from({ length }, (_, index) => (index * 7919) % 20);
  const [values, lazy, out] = [np.array(amounts), array(amounts), zeros(length)];
  const onValues = (compute) => () => compute(values)[3];
  const onLazy = (compute) => () => {
    out = compute(lazy);
    return out[3];
  };
  return { numpy: [feeByWhere, fee].map(onValues), array: [feeByOperator, fee].map(onLazy) };
}
