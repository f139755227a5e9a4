import type { Tag } from '../operators';
import { defaultDomain } from './domain';
import type { Expr } from './expr';

/**
 * A leaf that holds `value`. In a scope, operators on it build a tree.
 * @example const x = terminal(2); evaluate(proto(x * 3)); // 6
 */
export function terminal<Value>(value: Value): Expr<Value> {
  return defaultDomain.terminal(value) as Expr<Value>;
}

/** `terminal`, for a literal that starts a tree: `lit(1) + 2`. */
export const lit = terminal;

/**
 * A terminal that stands for a value to come, as a parameter of `compile` does. It prints as its name,
 * and equals no other terminal in a pattern.
 */
export function placeholder<Value = number>(name: string): Expr<Value> {
  return defaultDomain.placeholder(name) as Expr<Value>;
}

/** A tree as it is; anything else as a terminal. */
export function asExpr<Value>(value: Value): Value extends Expr ? Value : Expr<Value>;
export function asExpr(value: unknown): Expr {
  return defaultDomain.asExpr(value);
}

/** A node with any tag, in the domain of its children. Plain children become terminals. */
export function makeExpr(tag: Tag, ...children: unknown[]): Expr {
  return defaultDomain.makeExpr(tag, ...children);
}
