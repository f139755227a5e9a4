// Types only. They work out what is known of a tree once it has matched a grammar, so that in
// `g.when(g.terminal(Number), (tree) => tree.value + 1)`, `tree.value` has the type `number`.
import type { AnyChild, ExprOf } from '../tree/accessors';
import type { Expr } from '../tree/expr';
import type { Grammar } from './form';
import type { NodeShape, ShapeOf, TerminalShape } from './shape';

/** The type of a terminal's value if it fits the pattern, which is a class or a grammar. `never` means no pattern. */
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

/** A terminal whose value has a known type. A transform may still assign a value of any other type to it. */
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

/** The type of a tree that matches `G`. A rule gives plain `Expr`, because it may be the rule that is being defined. */
export type Matched<G> = G extends unknown ? MatchedBy<ShapeOf<G>> : never;

/** `0 extends 1 & Shape` is true only if `Shape` is `any`, which would otherwise take every branch. */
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
