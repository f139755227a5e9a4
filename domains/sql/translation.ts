// The signature that the translation of every operator and function has.
import type { Dialect } from './dialects';
import type { Term } from './term';

export interface TranslationContext {
  readonly dialect: Dialect;
  /** Set when a node that is made only of values is translated again, to take the type of this term beside it. */
  readonly peer?: Term;
  /** Whether the operands are compared with each other, or the node is compared with its peer. */
  readonly isCompared?: boolean;
}

/**
 * A node's translated children. There are only as many as the tag has. The type promises three so that a translation
 * can destructure those that it knows are there.
 */
export type Operands = readonly [Term, Term, Term, ...Term[]];

/** The operands have the wrong kinds. `needs` completes the message "The plus in `…` needs …". */
export interface Mismatch {
  readonly needs: string;
}

export const isMismatch = (result: Term | Mismatch): result is Mismatch => 'needs' in result;

/** Gives the SQL for one node, from the SQL for its children. */
export type Translation = (operands: Operands, context: TranslationContext) => Term | Mismatch;
