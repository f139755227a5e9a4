// Brings the operands of one operator to a common kind.
//
//   price * 0.1            // `price` is 'numeric', so 0.1 is bound as an exact decimal, and not as a double.
//   born < '2000-01-01'    // `born` is a 'date', so the string is bound as a date.
//
// One operand that has a fixed type is chosen as the anchor, and each JavaScript value adapts itself to that.
import { asValue, isExact, mapTerms, mayBeNumber, type Term, type TermKind } from './term';
import type { TranslationContext } from './translation';

/** Where two of these kinds mix, the later one can hold both. */
const narrowestFirst: readonly TermKind[] = ['null', 'integer', 'bigint', 'numeric', 'real', 'unknown', 'other'];

/** A kind's position in `narrowestFirst`. The kinds that are not in it, such as 'text', rank above all of those. */
function rankOf(kind: TermKind): number {
  const index = narrowestFirst.indexOf(kind);
  return index >= 0 ? index : narrowestFirst.length;
}

/** The kind that holds both, or `undefined` if they do not mix. */
function commonKind(a: TermKind, b: TermKind): TermKind | undefined {
  if (a === 'null' || a === b) return b;
  if (b === 'null') return a;
  if (a === 'other' || b === 'other') return 'other';
  if (mayBeNumber({ kind: a }) && mayBeNumber({ kind: b })) return rankOf(a) > rankOf(b) ? a : b;
  if (a === 'unknown') return b;
  if (b === 'unknown') return a;
  return undefined;
}

/**
 * The operand whose type the values among the operands should take: the first exact number, or else the first of the
 * highest rank. An integer is never the anchor, because a fraction beside one has to stay a fraction.
 */
export function anchorOf(operands: readonly Term[]): Term | undefined {
  let anchor: Term | undefined;
  for (const operand of operands) {
    if (operand.adaptTo || rankOf(operand.kind) <= rankOf('integer')) continue;
    if (isExact(operand)) return operand;
    if (!anchor || rankOf(operand.kind) > rankOf(anchor.kind)) anchor = operand;
  }
  return anchor;
}

export interface Unified<Terms> {
  readonly kind: TermKind;
  /** The operands, in the same order, with each value adapted. */
  readonly terms: Terms;
}

/** Unifies operands that are compared, combined or chosen between. The result is `undefined` if they do not mix. */
export function unify<Terms extends readonly Term[]>(
  given: Terms,
  { dialect, peer, isCompared = false }: TranslationContext,
): Unified<Terms> | undefined {
  const operands = isCompared ? mapTerms(given, (operand) => operand.forComparison?.() ?? operand) : given;
  const ownAnchor = anchorOf(operands);
  const anchor = ownAnchor ?? peer;
  const relation = { isIndirect: !ownAnchor || operands.length > 2, isCompared };

  const terms = mapTerms(operands, (operand) => {
    const adapted = anchor && operand.adaptTo?.(anchor, relation);
    return asValue(adapted ?? operand, dialect);
  });

  let kind: TermKind = 'null';
  for (const next of terms) {
    const common = commonKind(kind, next.kind);
    if (!common) return undefined;
    kind = common;
  }
  return { kind, terms };
}
