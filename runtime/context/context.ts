import type { Tag } from '../operators';
import type { Defer } from '../protocol';
import type { Expr } from '../tree/expr';

/** Gives trees a meaning. `eval` handles one node, and calls `evaluate(child, this)` for the children that it needs. */
export interface Context<Result = unknown> {
  eval(expr: Expr): Result;
}

/** Handles one node. It evaluates children with `evaluate(child, context)`, and may return `defer` to decline. */
export type Handler<Result = unknown> = (expr: Expr, context: Context<Result>) => Result | Defer;
export type Handlers<Result = unknown> = Readonly<Partial<Record<Tag, Handler<Result>>>>;

export const composition: unique symbol = Symbol.for('proto-ops.context');

/** A built-in context taken apart: tables of handlers to try in order, and what happens when all decline. */
export interface Composition {
  readonly handlers: readonly ReadonlyMap<Tag, Handler>[];
  readonly end: 'default' | 'pure' | 'null' | Context;
}

export function composed<Result>(parts: Composition, evalNode: (expr: Expr) => Result): Context<Result> {
  return { eval: Object.assign(evalNode, { [composition]: parts }) };
}
