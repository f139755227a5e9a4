import arrays from './arrays.mjs';
import formulas from './formulas.mjs';
import operators from './operators.mjs';
import trees from './trees.mjs';

export const workloads = [...operators, ...formulas, ...arrays, ...trees];
