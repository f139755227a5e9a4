// The builders in `g` that match a node by its tag and its children, such as `g.plus(A, B)` and `g.naryExpr(tag, …)`.
import { badArgument, wrongArity } from '../errors';
import { operatorList, operatorOf, type OperatorTag, type Tag } from '../operators';
import type { Expr } from '../tree/expr';
import { any, or, type AnyGrammar } from './combinators';
import { expectGrammar, formOf, isGrammar, type Grammar } from './form';
import { makeGrammar } from './make-grammar';
import type { NodeShape, Takes } from './shape';
import { terminal, type ValuePattern } from './terminal-patterns';

/** Stands for zero or more children that each match `G`. It can only be the last argument of a node's pattern. */
export interface Vararg<G extends Grammar = Grammar> {
  readonly repeated: G;
}

type Child = Grammar | Vararg;
type TagPattern = Tag | AnyGrammar;
type TagsOf<T extends TagPattern> = T extends string ? T : OperatorTag;

/**
 * `T` if a pattern with these children matches every node that has the tag `T`, and `never` if not. A call can have any
 * number of children, so its pattern is sure to match them all only if it lists none.
 */
type AlwaysMatched<T, Children extends readonly Child[]> = Children[number] extends AnyGrammar | Vararg<AnyGrammar>
  ? T extends 'function'
    ? Children extends []
      ? T
      : never
    : T
  : never;

/** The pattern for an operator. As a transform, it rebuilds the node from its transformed children. */
type NodeGrammar<T, Children extends readonly Child[]> = Grammar<
  Expr,
  NodeShape<T, AlwaysMatched<T, Children>, Children>
>;

/** A pattern whose number of children may not be that of its operator, so no tag is sure to match. */
type AnyArityGrammar<T extends TagPattern, Children> = Grammar<Expr, NodeShape<TagsOf<T>, never, Children>>;

/** Matches all the remaining children of a node, as in `g.function(Callee, g.vararg(Argument))`. */
export function vararg<G extends Grammar>(repeated: G): Vararg<G> {
  return { repeated: expectGrammar('g.vararg()', repeated) };
}

function isVararg(child: Child | undefined): child is Vararg {
  return typeof child === 'object' && child !== null && 'repeated' in child;
}

function nodePattern<Shape>(where: string, tag: TagPattern, parts: readonly Child[]): Grammar<Expr, Shape> {
  const isWildcard = isGrammar(tag) && formOf(tag).kind === 'any';
  if (typeof tag !== 'string' && !isWildcard) throw badArgument(where, 'a tag or g.any first', tag);
  const last = parts[parts.length - 1];
  const rest = isVararg(last) ? last.repeated : undefined;
  const children = (rest ? parts.slice(0, -1) : parts).map((child) => {
    if (isVararg(child)) throw badArgument(where, 'g.vararg() to come last', child);
    return expectGrammar(where, child);
  });
  return makeGrammar({ kind: 'node', tag: typeof tag === 'string' ? tag : undefined, children, rest });
}

/** Matches a node with this tag and these children. `g.any` stands for any tag but that of a terminal. */
export function naryExpr<const T extends TagPattern, Children extends Child[] = Child[]>(
  tag: T,
  ...children: Children
): AnyArityGrammar<T, Children> {
  return nodePattern('g.naryExpr()', tag, children);
}

/** Matches a node with this tag and exactly one child. */
export function unaryExpr<const T extends TagPattern, G extends Grammar = Grammar>(
  tag: T,
  child?: G,
): AnyArityGrammar<T, [G]> {
  return nodePattern('g.unaryExpr()', tag, [child === undefined ? any : child]);
}

/** Matches a node with this tag and exactly two children. */
export function binaryExpr<const T extends TagPattern, Left extends Grammar = Grammar, Right extends Grammar = Grammar>(
  tag: T,
  left?: Left,
  right?: Right,
): AnyArityGrammar<T, [Left, Right]> {
  return nodePattern('g.binaryExpr()', tag, [left === undefined ? any : left, right === undefined ? any : right]);
}

/** Matches a terminal whose value fits the pattern, or a custom node with no children. */
export function nullaryExpr(tag: TagPattern, pattern?: ValuePattern): Grammar<Expr, Takes<never, never>> {
  const node = nodePattern<Takes<never, never>>('g.nullaryExpr()', tag, []);
  if (typeof tag === 'string') return tag === 'terminal' ? terminal(pattern) : node;
  // A custom node has no value, so it can match only if any value is accepted.
  const acceptsAnyValue = pattern === undefined || pattern === any;
  return acceptsAnyValue ? (or(terminal(), node) as never) : terminal(pattern);
}

/** One pattern for each operator. Called with no arguments, it accepts any children. */
export type OperatorPatterns = {
  readonly [T in OperatorTag]: <Children extends Child[]>(...children: Children) => NodeGrammar<T, Children>;
};

function operatorPattern(tag: OperatorTag, children: readonly Child[]): Grammar {
  const { arity } = operatorOf(tag)!;
  const where = `g.${tag}()`;
  if (children.length === 0) return nodePattern(where, tag, [vararg(any)]);
  const hasFixedLength = arity > 0 && !isVararg(children[children.length - 1]);
  if (hasFixedLength && children.length !== arity) {
    throw wrongArity(where, `${arity} grammar${arity > 1 ? 's' : ''}, or none`, children.length);
  }
  return nodePattern(where, tag, children);
}

export function operatorPatterns(): OperatorPatterns {
  return Object.fromEntries(
    operatorList.map(({ tag }) => [tag, (...children: Child[]) => operatorPattern(tag, children)]),
  ) as OperatorPatterns;
}
