/**
 * What a project's types prove about one file, for the option `types`. The checker produces it from TypeScript's tree
 * and the compiler applies it to Babel's, so each expression is identified by its place in the source: see `placeOf`.
 */
export interface Proof {
  /** The expressions whose values are primitives. */
  readonly primitives: ReadonlySet<string>;
  /** The expressions whose values may be objects, but overload no condition, subscript, call or `===`. */
  readonly objects: ReadonlySet<string>;
  /** The callbacks whose results are of one of those two kinds. */
  readonly results: ReadonlySet<string>;
}

type Offset = number | null | undefined;

/** The key of an expression in a proof. A node that a plugin generated has no offsets, so its key matches nothing. */
export function placeOf(start: Offset, end: Offset): string {
  return `${start}-${end}`;
}
