/** What the project's types prove, by a node's place in the source. */
export interface Proof {
  readonly primitives: ReadonlySet<string>;
  /** The other values that overload no condition, subscript, call or `===`. */
  readonly objects: ReadonlySet<string>;
  /** The functions whose results are one or the other. */
  readonly results: ReadonlySet<string>;
}

export const placeOf = (start: unknown, end: unknown): string => `${start}-${end}`;
