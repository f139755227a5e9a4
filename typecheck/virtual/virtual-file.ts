import type * as ts from 'typescript';
import type { Plan, Range } from './plan';

export type { Range };

/** A run of characters that was copied from the source, so that positions in it map one to one. */
export interface Segment {
  readonly sourceStart: number;
  readonly virtualStart: number;
  length: number;
}

/** A range of the source, and the range of the virtual file that stands for it. */
export interface Mapping {
  readonly source: Range;
  readonly virtual: Range;
}

/** A site that was replaced by its plan's form. */
export interface Rewrite extends Mapping {
  readonly plan: Plan;
}

const contains = ({ start, end }: Range, position: number): boolean => start <= position && position < end;

const virtualEndOf = ({ virtualStart, length }: Segment): number => virtualStart + length;

const sourcePositionIn = (segment: Segment, virtualPosition: number): number =>
  segment.sourceStart + virtualPosition - segment.virtualStart;

/** The text that the compiler is given in place of a marked file, and the mapping between that and the source. */
export class VirtualFile {
  constructor(
    readonly text: string,
    /** In the order of the virtual file. Any text between them is generated. */
    private readonly segments: readonly Segment[],
    /** An inner rewrite comes before the ones around it, so the first that matches a position is the innermost. */
    private readonly rewrites: readonly Rewrite[],
    /** The second and later copies of operands that a form writes more than once. They have no segments. */
    private readonly repeats: readonly Mapping[],
    /** Where each operator and each operand of the source is in the virtual file. */
    readonly rangeOf: ReadonlyMap<ts.Node, Range>,
  ) {}

  /** Maps a position of the source. One that is in no segment maps to the start of the rewrite around it. */
  toVirtual(position: number): number {
    const touching = this.segments.filter(
      ({ sourceStart, length }) => sourceStart <= position && position <= sourceStart + length,
    );
    // Between two segments, prefer the first if it ends in a name or a dot, because completion is requested there.
    const endsInName = (segment: Segment): boolean =>
      position === segment.sourceStart + segment.length &&
      /[\p{ID_Continue}$.]/u.test(this.text.charAt(virtualEndOf(segment) - 1));
    const segment = touching.find(endsInName) ?? touching.at(-1);
    if (segment) return segment.virtualStart + position - segment.sourceStart;
    return this.rewrites.find(({ source }) => contains(source, position))?.virtual.start ?? this.text.length;
  }

  /** Maps a range of the virtual file. Returns `undefined` if either end is in the middle of generated text. */
  toSource(range: Range): Range | undefined {
    const whole = this.segments.find((one) => one.virtualStart <= range.start && range.end <= virtualEndOf(one));
    if (whole) return { start: sourcePositionIn(whole, range.start), end: sourcePositionIn(whole, range.end) };
    const start = this.#sourceStartOf(range);
    const end = this.#sourceEndOf(range);
    return start === undefined || end === undefined ? undefined : { start, end };
  }

  /** Whether the character at a position of the virtual file was copied from the source, and not generated. */
  isFromSource(position: number): boolean {
    return this.#segmentAt(position) !== undefined;
  }

  /** Maps the start of an expression. If several rewrites start at the position, it takes the outermost. */
  expressionStartInSource(position: number): number | undefined {
    const rewrite = this.rewrites.findLast(({ virtual }) => virtual.start === position);
    if (rewrite) return rewrite.source.start;
    return this.toSource({ start: position, end: position + 1 })?.start;
  }

  /** The ranges of the source that are overloaded operators. */
  get overloadedRanges(): Range[] {
    return this.rewrites.filter(({ plan }) => !plan.isMarker).map(({ source }) => source);
  }

  /** The repeated operand that a position of the virtual file is in, if any. */
  repeatAt(position: number): Mapping | undefined {
    return this.repeats.find(({ virtual }) => contains(virtual, position));
  }

  /** The innermost rewrite around a range of the virtual file. */
  rewriteAround({ start, end }: Range): Rewrite | undefined {
    return this.rewrites.find(({ virtual }) => virtual.start <= start && end <= virtual.end);
  }

  /** The rewrite whose plan's `argument` is this range of the virtual file, apart from parentheses around it. */
  rewriteWithArgument({ start, end }: Range): Rewrite | undefined {
    return this.rewrites.find(({ plan }) => {
      const argument = plan.argument && this.rangeOf.get(plan.argument);
      if (!argument || start < argument.start || argument.end < end) return false;
      const before = this.text.slice(argument.start, start);
      const after = this.text.slice(end, argument.end);
      return /^[\s(]*$/.test(before) && /^[\s)]*$/.test(after);
    });
  }

  #segmentAt(position: number): Segment | undefined {
    return this.segments.find((segment) => segment.virtualStart <= position && position < virtualEndOf(segment));
  }

  /** A range may start in copied text, or together with a rewrite that it holds whole. */
  #sourceStartOf({ start, end }: Range): number | undefined {
    const segment = this.#segmentAt(start);
    if (segment) return sourcePositionIn(segment, start);
    return this.rewrites.find(({ virtual }) => virtual.start === start && virtual.end <= end)?.source.start;
  }

  /** A range may end in copied text, or together with a rewrite that it holds whole. */
  #sourceEndOf({ start, end }: Range): number | undefined {
    const segment = this.#segmentAt(end - 1);
    if (segment) return sourcePositionIn(segment, end);
    return this.rewrites.find(({ virtual }) => virtual.end === end && virtual.start >= start)?.source.end;
  }
}

export interface RewrittenFile {
  readonly source: ts.SourceFile;
  readonly virtualFile: VirtualFile;
  /** Gives a sentence on how to fix the compiler's error at a position of the source, if there is one to add. */
  readonly adviceAt: ((position: number) => string | undefined) | undefined;
}

/** Gives a file's source and its virtual file by name, or `undefined` if nothing in that file is rewritten. */
export type VirtualFileLookup = (fileName: string) => RewrittenFile | undefined;
