import type * as ts from 'typescript';
import type { Plan } from './plan';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Text of the view that stands for text of the source with the same length. */
export interface Segment {
  readonly source: number;
  readonly view: number;
  length: number;
}

/** A further copy of an operand. */
export interface Repeat {
  readonly source: Range;
  readonly view: Range;
}

/** A site that was rewritten. */
export interface Rewrite extends Repeat {
  readonly plan: Plan;
}

const contains = ({ start, end }: Range, position: number): boolean => start <= position && position < end;

/** A marked file as the compiler gets it, and the way back to the user's text. */
export class VirtualFile {
  constructor(
    readonly text: string,
    /** In the order of the view. */
    private readonly segments: readonly Segment[],
    /** Each after those inside it. */
    private readonly rewrites: readonly Rewrite[],
    private readonly repeats: readonly Repeat[],
    readonly rangeOf: ReadonlyMap<ts.Node, Range>,
  ) {}

  /** A position at the end of a name belongs to that name, as that is where completion is asked for. */
  toVirtual(position: number): number {
    const offsetIn = ({ source }: Segment): number => position - source;
    const touching = this.segments.filter((segment) => offsetIn(segment) >= 0 && offsetIn(segment) <= segment.length);
    const endsName = (segment: Segment): boolean =>
      offsetIn(segment) === segment.length &&
      /[\p{ID_Continue}$.]/u.test(this.text.charAt(segment.view + segment.length - 1));
    const segment = touching.find(endsName) ?? touching.at(-1);
    if (segment) return segment.view + offsetIn(segment);
    return this.rewrites.find(({ source }) => contains(source, position))?.view.start ?? this.text.length;
  }

  /** The user's text that a range of the view stands for; `undefined` if either end is inside generated text. */
  toSource({ start, end }: Range): Range | undefined {
    const inner = this.segments.find(({ view, length }) => view <= start && end <= view + length);
    if (inner) return { start: inner.source + start - inner.view, end: inner.source + end - inner.view };
    const first = this.segments.find(({ view, length }) => view <= start && start < view + length);
    const last = this.segments.find(({ view, length }) => view < end && end <= view + length);
    const from = first
      ? first.source + start - first.view
      : this.rewrites.find(({ view }) => view.start === start && view.end <= end)?.source.start;
    const to = last
      ? last.source + end - last.view
      : this.rewrites.find(({ view }) => view.end === end && view.start >= start)?.source.end;
    return from === undefined || to === undefined ? undefined : { start: from, end: to };
  }

  /** Whether the user wrote the character at a position of the view. */
  isOwn(position: number): boolean {
    return this.segments.some(({ view, length }) => view <= position && position < view + length);
  }

  /** Where the expression that starts at a position of the view starts in the user's text. */
  startInSource(position: number): number | undefined {
    const rewrite = this.rewrites.findLast(({ view }) => view.start === position);
    return (rewrite?.source ?? this.toSource({ start: position, end: position + 1 }))?.start;
  }

  /** Where the source has overloaded operators. */
  get overloaded(): Range[] {
    return this.rewrites.filter(({ plan }) => !plan.isMarker).map(({ source }) => source);
  }

  repeatAt(position: number): Repeat | undefined {
    return this.repeats.find(({ view }) => contains(view, position));
  }

  /** The innermost rewritten site around a range. */
  rewriteAround({ start, end }: Range): Rewrite | undefined {
    return this.rewrites.find(({ view }) => view.start <= start && end <= view.end);
  }

  /** The rewritten site that passes just this range to a method. */
  rewriteWithArgument({ start, end }: Range): Rewrite | undefined {
    return this.rewrites.find(({ plan: { argument } }) => {
      const range = argument && this.rangeOf.get(argument);
      return (
        range !== undefined &&
        /^[\s(]*$/.test(this.text.slice(range.start, start)) &&
        range.start <= start &&
        end <= range.end &&
        /^[\s)]*$/.test(this.text.slice(end, range.end))
      );
    });
  }
}
