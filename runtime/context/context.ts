import type { Expr } from '../tree/expr';

/** Gives trees a meaning. `eval` handles one node, and calls `evaluate(child, this)` for the children that it needs. */
export interface Context<Result = unknown> {
  eval(expr: Expr): Result;
}
