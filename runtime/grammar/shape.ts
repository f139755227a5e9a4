// Types only. The shape of a grammar is a type that records how it was put together, as its form does at run time. From
// a domain's grammar, these types work out which operators can be at the top of a tree, so that the checker can refuse
// the others.
import type { OperatorTag } from '../operators';
import type { Grammar } from './form';

export type ShapeOf<G> = G extends Grammar<unknown, infer Shape> ? Shape : unknown;
export type ResultOf<G> = G extends (...args: never[]) => infer Result ? Result : never;

/**
 * An upper and a lower bound on the tags that a grammar accepts. For a tag in `may`, some nodes match. For a tag in
 * `always`, all do. The lower bound is needed for `g.not`, which may accept any tag that its operand does not always.
 */
export interface Takes<May, Always> {
  readonly may: May;
  readonly always: Always;
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- The last type parameter is
   there only to be inferred. As no member uses it, patterns that differ only in it can be assigned to each other. */
export interface TerminalShape<_Value> extends Takes<never, never> {}
export interface NodeShape<May, Always, _Children> extends Takes<May, Always> {}
/* eslint-enable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars */

type Bound = 'may' | 'always';
type Opposite = { may: 'always'; always: 'may' };
type Unknown = { may: OperatorTag; always: never };

/**
 * One bound on the tags of a shape. The length of the tuple `Depth` counts the levels of nesting. A shape that is
 * unknown, or too deep to follow, is taken to allow any operator, which leaves the decision to the check at run time.
 */
type Tags<Shape, B extends Bound, Depth extends unknown[]> = Depth['length'] extends 12
  ? Unknown[B]
  : Shape extends Takes<unknown, unknown>
    ? Shape[B] & OperatorTag
    : Shape extends { or: infer Parts extends readonly unknown[] }
      ? Tags<ShapeOf<Parts[number]>, B, [...Depth, 0]>
      : Shape extends { and: infer Parts extends readonly unknown[] }
        ? Exclude<OperatorTag, Missing<Parts[number], B, [...Depth, 0]>>
        : Shape extends { not: infer Inner }
          ? Exclude<OperatorTag, Tags<Inner, Opposite[B], [...Depth, 0]>>
          : Shape extends { switch: infer Cases }
            ? { [T in keyof Cases]: T & Tags<ShapeOf<Cases[T]>, B, [...Depth, 0]> }[keyof Cases]
            : Shape extends { rule: infer Define }
              ? Tags<ShapeOf<ResultOf<Define>>, B, [...Depth, 0]>
              : Unknown[B];

/** The tags that at least one part lacks. A `g.and` accepts all the others. */
type Missing<Part, B extends Bound, Depth extends unknown[]> = Part extends unknown
  ? Exclude<OperatorTag, Tags<ShapeOf<Part>, B, Depth>>
  : never;

/** The operators that a grammar of this shape can take at the top of a tree. */
export type AllowedTags<Shape> = Tags<Shape, 'may', []>;
