// Types that record how a grammar was put together, and work out from that which tags it takes at the top.
import type { OperatorTag } from '../operators';
import type { Grammar } from './form';

export type ShapeOf<G> = G extends Grammar<unknown, infer Shape> ? Shape : unknown;
export type ResultOf<G> = G extends (...args: never[]) => infer Result ? Result : never;

/** `may`: some node with that tag matches. `always`: every one does. */
export interface Takes<May, Always> {
  readonly may: May;
  readonly always: Always;
}

/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- Only inference reads the
   last type argument, so one pattern can stand in a variable or an array that was made for another. */
export interface TerminalShape<_Value> extends Takes<never, never> {}
export interface NodeShape<May, Always, _Children> extends Takes<May, Always> {}
/* eslint-enable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars */

type Bound = 'may' | 'always';
type Opposite = { may: 'always'; always: 'may' };
type Unknown = { may: OperatorTag; always: never };

/** An unknown shape, or one nested too deeply to follow, counts as allowing anything. The run-time check remains. */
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

type Missing<Part, B extends Bound, Depth extends unknown[]> = Part extends unknown
  ? Exclude<OperatorTag, Tags<ShapeOf<Part>, B, Depth>>
  : never;

/** The operators that a grammar of this shape can take at the top of a tree. */
export type AllowedTags<Shape> = Tags<Shape, 'may', []>;
