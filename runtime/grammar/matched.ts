// What a tree is known to be once it has matched a grammar.
import type { AnyChild, ExprOf } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import type { Grammar } from './form';
import type { NodeShape, ShapeOf, TerminalShape } from './shape';

/** What a terminal holds if it fits the pattern, which is a class or a grammar. */
export type ValueOf<Pattern> = [Pattern] extends [never]
  ? unknown
  : Pattern extends Grammar
    ? Matched<Pattern>['value']
    : Pattern extends NumberConstructor
      ? number
      : Pattern extends StringConstructor
        ? string
        : Pattern extends BooleanConstructor
          ? boolean
          : Pattern extends BigIntConstructor
            ? bigint
            : Pattern extends SymbolConstructor
              ? symbol
              : Pattern extends ObjectConstructor
                ? object
                : Pattern extends { prototype: infer Instance }
                  ? Instance
                  : unknown;

/** A terminal whose value is known, until a transform writes another. */
export interface TerminalOf<Value> extends Expr<Value> {
  get value(): Value;
  set value(value: unknown);
}

type MatchedChild<G> = Expr extends Matched<G> ? AnyChild : Matched<G> & AnyChild;

type MatchedChildren<Children> = Children extends readonly [infer First, ...infer Rest]
  ? First extends { readonly repeated: infer G }
    ? MatchedChild<G>[]
    : [MatchedChild<First>, ...MatchedChildren<Rest>]
  : Children extends readonly []
    ? []
    : AnyChild[];

type MatchedAll<Parts> = Parts extends readonly [infer First, ...infer Rest] ? Matched<First> & MatchedAll<Rest> : Expr;

/** A rule is not looked into, as it may be the one that is being defined. */
export type Matched<G> = G extends unknown ? MatchedBy<ShapeOf<G>> : never;

type MatchedBy<Shape> = 0 extends 1 & Shape
  ? Expr
  : Shape extends TerminalShape<infer Value>
    ? unknown extends Value
      ? Expr
      : TerminalOf<Value>
    : Shape extends NodeShape<unknown, unknown, infer Children>
      ? [Children] extends [[]]
        ? Expr
        : unknown extends Children
          ? Expr
          : ExprOf<Readonly<MatchedChildren<Children>>>
      : Shape extends { or: infer Parts extends readonly [unknown, ...unknown[]] }
        ? Matched<Parts[number]>
        : Shape extends { and: infer Parts }
          ? MatchedAll<Parts>
          : Expr;
