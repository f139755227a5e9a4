// Drizzle builds SQL before the dialect is known. So an operation is a marker followed by its SQL operands, where
// Drizzle can still rename them, and a hook in Drizzle's last step puts the dialect's text in their place.
import { is, SQL, type Column, type DriverValueDecoder, type SQLChunk } from 'drizzle-orm';
import type { Holding, Kind } from '../../domains/sql/column';
import { ProtoError } from '../../runtime/index';
import { supportedVersions } from './internals';

export type Decoder = DriverValueDecoder<unknown, unknown>;

/** What is known of a value in the query. */
export interface Known {
  readonly kind?: Kind;
  readonly holds?: Holding;
  /** The column whose encoding it has. */
  readonly column?: Column;
  readonly decoder?: Decoder;
  /** Whether Drizzle gives it as text, though it is a number. */
  readonly isDigits?: boolean;
  /** For raw SQL: whether it reads an exact column. */
  readonly mayBeExact?: boolean;
  /** Whether it is a value, or a choice between values. It then takes the encoding of what it stands beside. */
  readonly isOpen?: boolean;
  /** Some of the values in it that have met no column's encoder. */
  readonly looseValues?: readonly unknown[];
}

export type Operand = Known & { readonly isChunk: boolean; readonly value?: unknown };

/** A column whose encoding the values beside it take. */
export interface Peer {
  readonly column: Column;
  /** SQL that has the column's type, and is allowed where the values are. */
  readonly typed: SQLChunk;
}

/** Where an operation stands in a query. A marker with the tag 'placed' says this of its one operand. */
export interface Placement {
  readonly peer?: Peer;
  /** Whether it is written to its peer, and not compared with it. */
  readonly isStored?: boolean;
  /** Whether it goes to the driver by a way that would round a number. */
  readonly asText?: boolean;
}

const markerKey = Symbol.for('proto-ops.drizzle.marker');

export class Marker {
  readonly [markerKey] = true;
  readonly chunkCount: number;

  constructor(
    readonly tag: string,
    readonly operands: readonly Operand[],
    readonly result: Known,
    readonly placement: Placement = {},
  ) {
    this.chunkCount = operands.filter(({ isChunk }) => isChunk).length;
  }

  /** Drizzle asks for this only if it has no hook. */
  getSQL(): SQL {
    throw new ProtoError(
      'unsupported-dialect',
      `This query is built by another copy of Drizzle than its columns, or by a version other than ${supportedVersions}. ` +
        'Load the schema and the driver from one copy, in the same module format.',
    );
  }
}

export const isMarker = (chunk: unknown): chunk is Marker =>
  typeof chunk === 'object' && chunk !== null && markerKey in chunk;

export interface Operation {
  readonly marker: Marker;
  readonly operands: readonly (Operand & { readonly chunk?: SQLChunk })[];
}

/**
 * Each operand is one level down. In a selection, Drizzle 0.45 drops the table's name from a column at the top, and a
 * correlated subquery would then read its own column of that name.
 */
export const sqlOf = (marker: Marker, chunks: readonly SQLChunk[]): SQL =>
  new SQL([marker, ...chunks.map((chunk) => new SQL([chunk]))]);

/** `chunks` starts with a marker, which is followed by its operands. */
export function operationOf([first, ...rest]: readonly SQLChunk[]): Operation {
  const marker = first as Marker;
  const unwrapped = (chunk: SQLChunk): SQLChunk => (is(chunk, SQL) ? chunk.queryChunks[0] : chunk);
  return {
    marker,
    operands: marker.operands.map((operand) =>
      operand.isChunk ? { ...operand, chunk: unwrapped(rest.shift()) } : operand,
    ),
  };
}

/** The operation that the chunk is, unless something has been appended to it. */
export function operationIn(chunk: unknown): Operation | undefined {
  if (!is(chunk, SQL)) return undefined;
  const [first]: unknown[] = chunk.queryChunks;
  return isMarker(first) && chunk.queryChunks.length === 1 + first.chunkCount
    ? operationOf(chunk.queryChunks)
    : undefined;
}
