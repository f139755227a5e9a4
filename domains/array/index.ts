import './lifting';
import './staging';

export { argmax, argmin, dot, max, mean, min, sum, type Reducer } from './aggregates';
export { arena, setDefaultArena, type Arena } from './arena';
export type { ArrayExpr, Elements, Operand, Rows, Shaped } from './array-expr';
export { arange, array, copy, linspace, ones, toArray, zeros, type Creators, type Filled } from './create';
export * from './functions';
export { matmul } from './matmul';
export type { Along } from '../engine/reduce';
export { setFastMath } from '../engine/settings';
