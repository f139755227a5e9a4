import type { Tag } from '../operators';
import type { Defer } from '../protocol';
import type { Expr } from '../tree/expr';

/** Gives trees a meaning. `eval` handles one node, and calls `evaluate(child, this)` for the children that it needs. */
export interface Context<Result = unknown> {
  eval(expr: Expr): Result;
}

/**
 * Handles one node. It evaluates the children that it needs with `evaluate(child, context)`. It may return `defer` to
 * leave the node to the fall-back context.
 */
export type Handler<Result = unknown> = (expr: Expr, context: Context<Result>) => Result | Defer;
export type Handlers<Result = unknown> = Readonly<Partial<Record<Tag, Handler<Result>>>>;

/**
 * Describes how a context of ours works. With that, a chain of contexts that fall back on each other can be flattened
 * into one, and a walk can know in advance which nodes no handler is going to see. Another copy of the runtime may read
 * it through `compositionKey`, so the names of the fields must not change.
 */
export interface Composition {
  /** Tables of handlers, to be tried in order. */
  readonly handlers: readonly ReadonlyMap<Tag, Handler>[];
  /** What evaluates a node that no handler takes: one of the three built-in contexts, or a context of the user's. */
  readonly end: 'default' | 'pure' | 'null' | Context;
}

export const compositionKey: unique symbol = Symbol.for('proto-ops.context');

/**
 * Makes a context that carries its description. That is stored on the `eval` function and not on the context, so that a
 * copy with a different `eval`, as in `{ ...context, eval() {} }`, does not inherit a description that is false for it.
 */
export function composedContext<Result>(composition: Composition, evalNode: (expr: Expr) => Result): Context<Result> {
  return { eval: Object.assign(evalNode, { [compositionKey]: composition }) };
}
