// `import * as np from 'proto-ops/numpy'`: arrays that are values, with NumPy's names and meanings.
import './methods';
import './operators';
import './lifting';
import './staging';

export { ComplexArray } from './core/complex';
export type { DType } from './core/dtypes';
export { NDArray, NDArray as ndarray } from './core/ndarray';
export type { Item, ItemTest, Key, Operand } from './core/types';
export { fft } from './fft/index';
export { linalg, polyfit } from './linalg/index';
export { load, save, to_npy } from './npy';
export { random, type Generator, type RandomState } from './random/generator';
export * from './routines/data-types';
export * from './routines/elementwise';
export * from './routines/small-helpers';
export * from './routines/statistics';
export * from './routines/series';
export {
  all,
  amax,
  amin,
  any,
  argmax,
  argmin,
  average,
  count_nonzero,
  max,
  mean,
  median,
  min,
  nanargmax,
  nanargmin,
  nanmax,
  nanmean,
  nanmedian,
  nanmin,
  nanpercentile,
  nanprod,
  nanquantile,
  nanstd,
  nansum,
  nanvar,
  percentile,
  prod,
  ptp,
  quantile,
  std,
  sum,
  var,
} from './routines/aggregates';
export {
  arange,
  array,
  asarray,
  astype,
  copy,
  empty,
  empty_like,
  fromfunction,
  fromiter,
  full,
  full_like,
  geomspace,
  indices,
  linspace,
  logspace,
  meshgrid,
  ones,
  ones_like,
  zeros,
  zeros_like,
} from './routines/creation';
export {
  append,
  array_split,
  column_stack,
  concat,
  concatenate,
  delete,
  dsplit,
  dstack,
  hsplit,
  hstack,
  insert,
  pad,
  repeat,
  resize,
  roll,
  split,
  stack,
  tile,
  unstack,
  vsplit,
  vstack,
} from './routines/joining';
export {
  diag,
  diagflat,
  diagonal,
  eye,
  fill_diagonal,
  identity,
  trace,
  tri,
  tril,
  tril_indices,
  triu,
  triu_indices,
  vander,
} from './routines/matrices';
export { cross, dot, inner, kron, matmul, outer, tensordot, vdot, vecdot } from './routines/products';
export {
  argwhere,
  compress,
  copyto,
  digitize,
  extract,
  flatnonzero,
  isin,
  ix_,
  nonzero,
  put,
  put_along_axis,
  ravel_multi_index,
  searchsorted,
  select,
  take,
  take_along_axis,
  unravel_index,
  where,
} from './routines/searching';
export {
  atleast_1d,
  atleast_2d,
  atleast_3d,
  broadcast_arrays,
  broadcast_shapes,
  broadcast_to,
  expand_dims,
  flip,
  fliplr,
  flipud,
  lib,
  matrix_transpose,
  moveaxis,
  ndim,
  permute_dims,
  ravel,
  reshape,
  rot90,
  shape,
  size,
  squeeze,
  swapaxes,
  transpose,
} from './routines/shapes';
export {
  argpartition,
  argsort,
  intersect1d,
  lexsort,
  partition,
  setdiff1d,
  setxor1d,
  sort,
  union1d,
  unique,
  unique_all,
  unique_counts,
  unique_inverse,
  unique_values,
} from './routines/sorting';
export * from './unsupported';

export const e = Math.E;
export const pi = Math.PI;
export const euler_gamma = 0.5772156649015329;
export const inf = Infinity;
export const nan = NaN;
export const newaxis = null;
