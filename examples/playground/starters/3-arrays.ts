'use proto';
import { array, zeros } from 'proto-ops/array';

const a = array([1, 2, 3]);
const b = array([30, 20, 10]);
const out = zeros(3);

const formula = a > 1 ? a * b : -b;
out = formula; // One loop, with no temporary arrays.
console.log(out);

formula;
