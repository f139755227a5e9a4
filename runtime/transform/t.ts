import { apply, call, lazy, make, makeExpr, pack } from './calls';
import { fold, foldTree, reverseFold, reverseFoldTree } from './folds';
import { memo } from './memo';
import { child, constant, data, defaultMeaning, env, expr, external, left, right, state, value } from './primitives';

/**
 * The parts that transforms are made of. Any function of `(expr, state, data)` is a transform too.
 * @example g.when(g.plus(Sum, Sum), t.call((a, b) => a + b, t.pack(Sum)));
 */
export const t = {
  expr,
  value,
  left,
  right,
  child,
  state,
  data,
  env,
  constant,
  call,
  make,
  apply,
  makeExpr,
  pack,
  lazy,
  external,
  memo,
  default: defaultMeaning,
  fold,
  reverseFold,
  foldTree,
  reverseFoldTree,
} as const;
