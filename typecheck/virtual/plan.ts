import type * as ts from 'typescript';

/** From `start` up to, but not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A piece of the user's source that is copied into a form. Any sites inside it are rewritten in turn. */
export type Slot = ts.Node | Range;

/**
 * A template for the text that replaces a site: strings of generated code, with slots between them. If a slot occurs
 * twice, only its first copy is mapped back to the source.
 */
export type Form = readonly (string | Slot)[];

/** How one site is written in the virtual file. A site that has no plan is copied as it is. */
export interface Plan {
  readonly form: Form;
  /** Set for a call of `proto()` or `native()`, which is rewritten though it is not an overloaded operator. */
  readonly isMarker?: boolean;
  /** Replaces the compiler's message for an error in the generated code. It is only called if there is one. */
  readonly errorMessage?: () => string;
  /** The operand that the form passes to a method. If it does not fit, the error is reported on the whole operator. */
  readonly argument?: ts.Node;
  /**
   * Roughly the type that the form will have. The sites that use its value can then be planned in the same pass. A
   * wrong or missing prediction only costs another pass.
   */
  readonly predictedType?: ts.Type;
  /**
   * Whether the operator builds a tree in a domain with `finish`, and so is typed as the value that `finish` returns.
   */
  readonly isFinished?: boolean;
}

/**
 * Builds a form from a template literal, whose holes may be strings, slots or other forms.
 * @example form`(${left})[__protoOps.op.plus](${right})`
 */
export function form(strings: TemplateStringsArray, ...holes: (string | Slot | Form)[]): Form {
  return strings.flatMap((string, index) => [string, holes[index] ?? ''].flat()).filter((part) => part !== '');
}

/** Compares two forms of one site. Within a site, a slot's end position is enough to identify it. */
export function isSameForm(first: Form = [], second: Form = []): boolean {
  const identify = (part: string | Slot | undefined): unknown => (typeof part === 'string' ? part : part?.end);
  return first.length === second.length && first.every((part, index) => identify(part) === identify(second[index]));
}
