// What the adapter records about each operand and each result, before the dialect is known.
//
// These records are stored in placeholder chunks, which another copy of this package may read. So the names of their
// properties must not change.
import type { Column, DriverValueDecoder, SQLChunk } from 'drizzle-orm';
import type { ContentHint, Kind } from '../../domains/sql/column';

/** Converts what the driver returns to what the program gets. Every column is one. */
export type Decoder = DriverValueDecoder<unknown, unknown>;

export interface ValueInfo {
  /** It is absent for raw SQL, for `null`, and for one of Drizzle's `sql.placeholder()`s. */
  readonly kind?: Kind;
  /** What raw SQL, or a column of the kind 'other', is still known to hold. */
  readonly holds?: ContentHint;
  /** The column in whose stored form the value is. That column's encoder applies to values that stand beside it. */
  readonly column?: Column;
  readonly decoder?: Decoder;
  /** Whether it is a number that the program gets as a string of digits. */
  readonly isDigits?: boolean;
  /** For raw SQL: whether it reads a column of exact numbers. */
  readonly mayBeExact?: boolean;
  /**
   * Whether its encoding is still open. That holds for a JavaScript value, for a `sql.placeholder()`, and for a choice
   * between those. Such a value is encoded by whichever column it turns out to stand beside.
   */
  readonly isOpen?: boolean;
  /** A sample of the JavaScript values in it that no column's encoder has been applied to. */
  readonly looseValues?: readonly unknown[];
}

export interface OperandInfo extends ValueInfo {
  /** Whether the operand is one of Drizzle's objects. If so, it is a chunk of the SQL, and is not stored here. */
  readonly isChunk: boolean;
  /** The operand itself, if it is a JavaScript value. */
  readonly value?: unknown;
}

/** A column whose encoding the values beside it take. */
export interface Peer {
  readonly column: Column;
  /** Some SQL that has the column's type, and that is allowed in the part of the query where the values are. */
  readonly typed: SQLChunk;
}

/** Where the result of an operation goes, when that affects its SQL. See `placement.ts`. */
export interface Placement {
  readonly peer?: Peer;
  /** Whether the result is written to the peer. Otherwise it is compared with the peer. */
  readonly isStored?: boolean;
  /** Whether the result must be cast to text, because it reaches the program by a route that would round a number. */
  readonly asText?: boolean;
}
