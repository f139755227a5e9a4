import type * as ts from 'typescript';

/** A stretch of the source that goes into a form as it is, with the sites in it rewritten in turn. */
export type Slot = ts.Node | { readonly start: number; readonly end: number };

/** Generated text, and the operands between it. A slot that comes twice is mapped back only the first time. */
export type Form = readonly (string | Slot)[];

/** How the view spells one site. */
export interface Plan {
  readonly form: Form;
  readonly isMarker?: boolean;
  /** What to tell the user if the compiler objects to the form. */
  readonly errorMessage?: () => string;
  /** The operand that the form passes to a method. */
  readonly argument?: ts.Node;
  /** Roughly the type that the form will have, so that the sites which depend on it need not wait a round. */
  readonly predictedType?: ts.Type;
  /** Whether its type is that of what a domain's `finish` returns. */
  readonly isFinished?: boolean;
}

export function isSameForm(first: Form | undefined, second: Form | undefined): boolean {
  const keyOf = (part: string | Slot): string | number => (typeof part === 'string' ? part : part.end);
  return (
    first?.length === second?.length && (first ?? []).every((part, index) => keyOf(part) === keyOf(second![index]!))
  );
}

/** Builds a form from a template whose holes are slots or other forms. */
export function form(texts: TemplateStringsArray, ...holes: (string | Slot | Form)[]): Form {
  return texts.flatMap((text, index) => [text, holes[index] ?? ''].flat()).filter((part) => part !== '');
}
