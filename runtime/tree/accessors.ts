import { badArgument, noSuchChild, notATerminal } from '../errors';
import { isExpr, type Expr } from './expr';

/** A node whose children are known one by one. */
export interface ExprOf<Children extends readonly Expr[]> extends Expr {
  readonly children: 0 extends 1 & Children ? readonly AnyChild[] : Children;
}

/** A child of such a node. It can be assigned to a variable that holds the node, as in a walk down the tree. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Only `any` fits every list of children.
export type AnyChild = ExprOf<any>;

type Matched = Expr & { readonly children: readonly [Expr, ...Expr[]] };

export function expectTree(where: string, tree: unknown): asserts tree is Expr {
  if (!isExpr(tree)) throw badArgument(where, 'a tree (build one in a proto scope, from a terminal)', tree);
}

/** What a terminal holds. */
export function value<Value>(tree: Expr<Value>): Value {
  expectTree('value()', tree);
  if (tree.tag !== 'terminal') throw notATerminal(tree.tag);
  return tree.value;
}

/** A node's child, counted from 0. The callee is a call's first child. */
export function child(tree: Matched, index?: number): AnyChild;
export function child(tree: Expr, index?: number): Expr;
export function child(tree: Expr, index = 0): Expr {
  expectTree('child()', tree);
  const found = typeof index === 'number' ? tree.children[index] : undefined;
  if (found === undefined) throw noSuchChild(tree.tag, index, tree.children.length);
  return found;
}

/** A node's first child. */
export function left(tree: Matched): AnyChild;
export function left(tree: Expr): Expr;
export function left(tree: Expr): Expr {
  return child(tree, 0);
}

/** A node's second child. */
export function right(tree: Matched): AnyChild;
export function right(tree: Expr): Expr;
export function right(tree: Expr): Expr {
  return child(tree, 1);
}
